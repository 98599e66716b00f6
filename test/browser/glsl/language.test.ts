import { expectAsWebGl, plain, probe } from './compare.js';

describe('GLSL expressions draw as in WebGL', () => {
  const counter = 'float count = 0.0; bool bump(bool result) { count += 0.125; return result; }';
  probe(
    'short-circuits with side effects',
    `bool a = x > 7 && bump(y > 7), b = y > 3 || bump(x > 3), c = bump(x > 2) ^^ bump(y > 2);
     if (false && bump(true) || true || bump(true)) colour.rgb = vec3(count, a, b != c);`,
    counter,
  );
  probe(
    'conditionals with side effects and matrices',
    `float a = 0.1; float b = x > 7 ? a++ : y > 7 ? (a += 0.5) : --a;
     mat2 m = x > 3 && y > 3 ? mat2(0.5) : mat2(0.25);
     colour = vec4(fract(a), fract(b), 0, m[1][1]);`,
  );
  probe(
    'arguments from left to right',
    `int i = x; ivec3 v = ivec3(i++, i++, ++i); colour = vec4(0, bump(y > 7), count, float(v.x + v.y * 2 + v.z) / 80.0); colour.r = (i++, float(i) / 32.0);`,
    counter,
  );
  it('operands from left to right, and a choice of structs', () =>
    expectAsWebGl(
      plain('colour.rgb = vec3(uv.x * 0.5 + uv.y * 0.5, 0.125, x > y ? 0.2 : 0.7);'),
      plain(
        'float a = uv.x; colour.rgb = vec3((a + (a = uv.y)) * 0.5, count + float(bump(false)) + count, (x > y ? One(0.2) : One(0.7)).a);',
        `${counter} struct One { float a; };`,
      ),
    ));
  probe(
    'out and inout arguments',
    `vec4 v = vec4(uv, 0.3, 0.9); float list[3] = float[](0.1, 0.2, 0.3); int i = x % 2;
     swap(v.x, v.w); turn(v.zy); give(list[i++], shared_); give(shared_, v.z);
     colour = vec4(v.x * v.w, v.y, v.z + list[0] * 0.1, list[1] * float(i) * 0.5);`,
    `float shared_ = 0.6; void swap(inout float a, inout float b) { float t = a; a = b; b = t; }
     void turn(inout vec2 v) { v = v.yx * vec2(0.5, 1); } void give(out float to, float from) { from *= 0.5; to = from; }`,
  );
  probe(
    'swizzle writes',
    `vec4 v = vec4(uv, 0.25, 0.5); v.wx = v.xw; v.zy *= 0.5; v.bgr.xy += 0.125; v.stp.p -= 0.05; v.yx++; v.xy -= 1.0;
     vec3 w = vec3(0); w[x % 3] = 0.25; colour = v; colour.zyx += w.xyz = w.yzx;`,
  );
  probe(
    'an index that is evaluated once',
    `float a[4] = float[4](0.0, 0.1, 0.2, 0.3); int i = x % 3; a[i++] += 0.5; a[i]++; colour = vec4(a[0], a[1], a[2], a[3]) * 0.5;`,
  );
  probe(
    'integer arithmetic',
    `uint u = uint(x) * 2654435761u + 0xFFFFFFF0u; u ^= u >> 15; u = -u; ivec2 v = (ivec2(x, y) << 2 | 1) & ~8; v %= 13; v /= 2;
     int low = -2147483647 - 1; colour = vec4(float(u & 255u) / 255.0, vec2(v) / 8.0, float((low >> 28) + 010 + (1 << 31 >> 31) + 3) / 4.0);`,
  );
  probe(
    'constructors',
    `mat3 m = mat3(uv, 0.1, vec4(0.2, uv.yx, 0.3), 0.4, true); mat4 wide = mat4(m); mat2 cut = mat2(m); vec4 flat_ = vec4(cut);
     colour = vec4(vec3(wide[1]) * wide[3][3], float(flat_.wzyx)) + vec4(bvec2(x % 2, 0.5), ivec2(vec4(1.9, -0.9, 0, 0))) * 0.125;
     colour.r += mat2x3(uv.x)[1].y * 0.25 + mat3x2(mat2(0.5))[2].y;`,
  );
  probe(
    'matrix arithmetic',
    `mat2 m = mat2(uv, 0.25, 0.5); m = (1.0 - m) / 2.0 + m * m - -m / mat2(2, 4, 8, 4); m *= mat2(0, 1, 1, 0); m++; m -= 1.0;
     vec2 v = uv; v *= m; mat3x2 n = outerProduct(uv, vec3(0.2, 0.4, 0.6));
     colour = vec4(v * 0.5, (n * vec3(0.5)).x, (uv * n).z + (matrixCompMult(m, m) * n)[2].y * 0.25 + transpose(n)[1].x);`,
  );
  probe(
    'inverses and determinants',
    `mat2 a = mat2(2, uv, 3); mat3 b = mat3(2, uv, 0.3, 3, uv.yx, 0.1, 4); mat4 c = mat4(b); c[3] = vec4(uv, 0.5, 2); c[0].w = 0.7;
     colour = vec4((inverse(a) * vec2(1, 2)).x, (inverse(b) * vec3(1, 2, 3)).y, (inverse(c) * vec4(1, 2, 3, 1)).z, determinant(c) / 64.0);`,
  );
  probe(
    'equality of vectors, matrices, arrays and structs',
    `Item a = Item(ivec2(x / 8, 1), mat2(1.0), float[2](0.0, float(y / 8))), b = Item(ivec2(0, 1), mat2(1.0), float[2](0.0, 0.0));
     colour = vec4(a == b, a.list != b.list, a.v == b.v, 1) * 0.5 + vec4(mat2(x / 4) != b.m, bvec2(x, y) == bvec2(true), 0, 0) * 0.25;`,
    'struct Item { ivec2 v; mat2 m; float list[2]; };',
  );
  probe(
    'constants that WGSL would refuse',
    `float zero = 0.0; if (x > 99) colour = vec4(1.0 / 0.0, normalize(vec2(0)), 1e38 * 1e38) + sqrt(-1.0) + log(0.0) + float(x / 0);
     colour.rg = vec2(smoothstep(0.8, 0.2, uv.x), min(uv.y / zero, 0.5));`,
  );
  probe(
    'constant expressions in sizes and tables',
    `float a[COUNT]; for (int i = 0; i < a.length(); i++) a[i] = TAPS[i % TAPS.length()].x * HALF.s; colour.rgb = vec3(a[x % COUNT], TAPS[y % 3]);`,
    `const ivec2 GRID = ivec2(2, 3); const int COUNT = max(GRID.x * GRID.y, 4) + int(pow(2.0, 1.0));
     const vec2 TAPS[] = vec2[](vec2(0.1, 0.9), vec2(0.5), normalize(vec2(3, 4))); const struct Half { float s; } HALF = Half(0.5);`,
  );
  probe('a long sum', `colour.r = ${Array(200).fill('uv.x / 200.0').join(' + ')};`);
  probe(
    "names that are WGSL's own",
    `float let = uv.x, fn = uv.y, _ = 0.5, f32 = 0.25, uniforms = 0.5; vec2 vec2f = vec2(let, fn); colour = vec4(loop(vec2f), _ * f32, uniforms);`,
    'struct var { vec2 target; }; vec2 loop(vec2 array) { var self = var(array); return self.target; }',
  );
});

describe('GLSL functions draw as in WebGL', () => {
  probe(
    'rounding and remainders of negative numbers',
    `float v = float(x) * 0.5 - 4.0, whole; float part = modf(v + 0.25, whole);
     colour = vec4(mod(vec2(v, -v), 3.0) / 3.0, (roundEven(v) + trunc(v) + ceil(v) + sign(v)) / 32.0 + 0.5, part * 0.25 + whole / 16.0 + 0.5);`,
  );
  probe(
    'scalars among vectors',
    `colour = vec4(clamp(uv, 0.25, 0.75) * step(0.5, uv), mix(min(uv, 0.5), max(uv, 0.5), 0.3) * smoothstep(0.1, 0.9, uv));
     colour.a += float(clamp(x, 2, 5) + abs(-y) + sign(x - 4)) / 64.0;`,
  );
  probe(
    'geometry',
    `vec3 n = normalize(vec3(uv, 1)), i = normalize(vec3(0.3, -0.2, -1));
     colour = vec4(reflect(i, n).x, refract(i, n, 0.7).y, faceforward(n, i, n).z * cross(n, i).x, distance(n, i) / 4.0) * 0.4 + 0.5;`,
  );
  probe(
    'geometry of scalars',
    `float v = uv.x - 0.5; colour = vec4(normalize(v) * length(v), dot(v, uv.y), reflect(v, 0.5), refract(v, 1.0, 0.5) * faceforward(0.5, v, 1.0)) * 0.4 + 0.5;`,
  );
  probe(
    'angles and powers',
    `colour = vec4(atan(uv.y - 0.5, uv.x - 0.5) / 7.0 + 0.5, pow(uv.x, 2.2) * inversesqrt(1.0 + uv.y), tanh(uv.x) * exp2(-uv.y), radians(uv.x * 50.0));`,
  );
  probe(
    'vector relations',
    `bvec2 low = lessThan(uv, vec2(0.5)), same = equal(ivec2(x, y), ivec2(3)); colour = vec4(mix(vec2(0.2), uv, not(low)), any(same), all(notEqual(low, same)));`,
  );
  probe(
    'bits and packing',
    `colour = vec4(unpackUnorm2x16(packUnorm2x16(uv)).y, unpackHalf2x16(packHalf2x16(uv)).x, intBitsToFloat(floatBitsToInt(uv.x) & 0x7f800000),
       isinf(uintBitsToFloat(0x7f800000u + uint(x & 1))) ? 0.5 : 1.0);`,
  );
  probe(
    'overloads, prototypes and arrays as values',
    `colour = vec4(pick(x), pick(uv.x), pick(uv), twice(float[2](uv.x, uv.y))[1]);`,
    `float pick(int); float pick(float v) { return v * 0.5; } float pick(vec2 v) { return pick(int(v.y * 8.0)); }
     float pick(int v) { if (v > 4) return 0.9; else return 0.1; } float[2] twice(float v[2]) { v[1] *= 0.5; return v; }`,
  );
  probe(
    'macros',
    `colour = vec4(SAME(SQUARE)(uv.x), uv.y, LEVEL, SQUARE(SQUARE(uv.y)));`,
    `#define SQUARE(v) ((v) * \\\n (v))\n#define SAME(f) f\n#define N 3
     #if N == 1\n#elif defined(N) && (N << 1) % 4 == 2 && !defined M\n#define LEVEL 0.75\n#else\n#error no\n#endif`,
  );
});

describe('GLSL statements draw as in WebGL', () => {
  probe(
    'switch with fall-through',
    `for (int i = 0; i < 2; i++) {
       switch (x + i) { case 0: case 1: colour.r += 0.1; case 2: float shared_; shared_ = 0.2; colour.g += shared_; break;
         default: colour.b += 0.1; case 5: shared_ = 0.3; colour.r += shared_; if (y > 7) break; case 3 + 4: if (y < 3) continue; colour.g += 0.4; }
       colour.b += 0.2;
     }
     switch (uint(y)) { case 1u: return; case 2u: colour.a = 0.5; }`,
  );
  probe(
    'loops of each kind',
    `int i, n = 0; for (i = 0; i < x; i++, n += 2) { if (i % 3 == 0) continue; if (i > y) break; colour.r += 0.05; }
     do { if (++i == 4) continue; colour.g += 0.05; } while (i < 8);
     while (n-- > 20) colour.b += 0.05; for (;;) { if (++n > y) break; colour.a -= 0.03; } while (bool more = i++ < 10) colour.b += 0.02;`,
  );
  probe(
    'scopes that shadow',
    `float v = uv.x; { float v = v * 0.5; colour.r = v; for (int v = 0; v < 2; v++) colour.g += 0.25; } colour.b = v; float level = level + 0.25; colour.a = level;`,
    'float level = 0.5;',
  );
  probe(
    'a chain of conditions with side effects',
    `int n = 0; if (x == n++) colour.r = 1.0; else if (x == n++) colour.g = 1.0; else if (y > 7) if (x > 7) colour.b = 1.0; else colour.b = 0.5; else colour.a = 0.5; colour.r += float(n) / 8.0;`,
  );
  probe(
    'a long chain of conditions',
    Array.from({ length: 70 }, (_, at) => `if (x + y * 4 == ${at}) colour.r = ${at}.0 / 70.0; else`).join(' ') +
      ' colour.g = 1.0;',
  );
  probe(
    'discard in a function and in a loop',
    `cut(x); for (int i = 0; i < 4; i++) { if (y == i * 3) discard; } colour.rg = uv;`,
    'void cut(int x) { if (x % 3 == 0) discard; }',
  );
  it('a loop that only discard ends', () =>
    expectAsWebGl(plain('if (y == 3) discard; colour.rg = uv;'), plain('while (y == 3) discard; colour.rg = uv;')));
});
