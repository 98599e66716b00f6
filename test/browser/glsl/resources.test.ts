import { expectAsWebGl, fragmentOf, HEADER, probe, VERTEX } from './compare.js';

const ramp = (length: number) => Array.from({ length }, (_, at) => ((at * 7) % 11) / 11);

describe('GLSL uniforms draw as in WebGL', () => {
  probe(
    'matrices of every shape',
    `colour = vec4(a * uv, (b * vec3(uv, 0.5)).z, (c * vec4(uv, 0.2, 0.1)).w) * 0.3 + vec4(d * uv, (e * vec4(uv, uv)).y) * 0.2 + c[x % 4][y % 4] * 0.2;`,
    'uniform mat2 a; uniform mat3 b; uniform mat4 c; uniform mat2x3 d; uniform mat4x2 e;',
    { uniforms: { a: ramp(4), b: ramp(9), c: ramp(16), d: ramp(6), e: ramp(8) } },
  );
  probe(
    'arrays, by item and whole',
    `colour = vec4(weights[x % 5], offsets[y % 3].y, turns[x % 2][y % 2].x, sum(weights) * 0.2 + bones[y % 2][2].w * 0.3);`,
    `uniform float weights[5]; uniform vec2 offsets[3]; uniform mat2 turns[2]; uniform mat3x4 bones[2];
     float sum(float list[5]) { return list[0] + list[1] + list[4]; }`,
    { uniforms: { weights: ramp(5), offsets: ramp(6), turns: ramp(8), bones: ramp(24) } },
  );
  probe(
    'booleans and integers',
    `colour = vec4(on && flags[x % 3] ? 0.8 : 0.1, float(steps.y + x) / 16.0, float(mask >> uint(y) & 1u), list[y % 2]);`,
    'uniform bool on, list[2]; uniform bvec3 flags; uniform ivec2 steps; uniform uint mask;',
    { uniforms: { on: [1], list: [0, 2], flags: [1, 0, 1], steps: [1, -3], mask: [0xa5a5] } },
  );
  probe(
    'structs within arrays',
    `Light light = lights[x % 2]; colour = vec4(light.tint * lights[y % 2].fade.list[x / 8], light.fade.list[1]);`,
    'struct Fade { float list[2]; }; struct Light { vec3 tint; Fade fade; }; uniform Light lights[2];',
    {
      uniforms: {
        'lights[0].tint': [1, 0.5, 0.2],
        'lights[0].fade.list': [0.9, 0.6],
        'lights[1].tint': [0.1, 0.7, 1],
        'lights[1].fade.list': [0.3, 0.8],
      },
    },
  );
});

describe('GLSL textures draw as in WebGL', () => {
  const flat = { kind: '2d' } as const;
  const one = ['uniform sampler2D map;', { textures: { map: flat } }] as const;
  probe(
    'a loop that samples',
    `for (int i = 0; i < x % 4 + 1; i++) colour += textureLod(map, uv + float(i) * 0.1, 0.0) * 0.2;`,
    ...one,
  );
  probe(
    'a branch that samples',
    `colour.rg = uv; if (gl_FragCoord.x > 8.0) for (int i = 0; i < 2; i++) colour = texture(map, uv);`,
    ...one,
  );
  probe(
    'levels, biases and gradients',
    `colour = vec4(textureLod(map, uv, 1.0).r, texture(map, uv, 3.0).g, textureGrad(map, uv, vec2(0.5, 0), vec2(0, 0.5)).b, textureProjLod(map, vec3(uv, 2), 1.0).a);`,
    ...one,
  );
  probe(
    'projection and offsets',
    `colour = vec4(textureProj(map, vec3(uv, 2)).r, textureProj(map, vec4(uv, 9, 1.5)).g, textureOffset(map, uv, ivec2(1, -1)).b, textureLodOffset(map, uv, 1.0, ivec2(1, 0)).a);`,
    ...one,
  );
  probe(
    'texels and sizes',
    `colour = vec4(texelFetch(map, ivec2(x, y) % textureSize(map, 1), 1).rg, texelFetchOffset(map, ivec2(x, y) % 3, 0, ivec2(1, 0)).b, 1);`,
    ...one,
  );
  probe(
    'cubes, volumes and arrays',
    `colour = vec4(texture(cube, vec3(uv - 0.5, -1)).r, texture(volume, vec3(uv, 0.3)).g, texture(layers, vec3(uv, float(y) / 5.3)).b,
       texelFetch(layers, ivec3(1, 2, x % textureSize(layers, 0).z), 0).a);`,
    'uniform samplerCube cube; uniform sampler3D volume; uniform sampler2DArray layers;',
    { textures: { cube: { kind: 'cube' }, volume: { kind: '3d' }, layers: { kind: '2d-array', layers: 3 } } },
  );
  probe(
    'shadow and integer samplers',
    `colour = vec4(texture(depth, vec3(uv, uv.x)), textureProj(depth, vec4(uv, uv.y, 0.5)), vec2(texture(numbers, uv).r, texelFetch(numbers, ivec2(x % 4, 1), 0).g) / 255.0);`,
    'uniform sampler2DShadow depth; uniform usampler2D numbers;',
    { textures: { depth: { kind: 'depth' }, numbers: { kind: 'uint' } } },
  );
  const several = { 'maps[0]': flat, 'maps[1]': flat, 'layer.map': flat };
  probe(
    'samplers as arguments, in arrays and in structs',
    `colour = vec4(outer(maps[0]).r, outer(maps[1]).g, last(maps).b, outer(layer.map).a * layer.scale);`,
    `uniform sampler2D maps[2]; struct Layer { sampler2D map; float scale; }; uniform Layer layer;
     vec4 inner(vec2 at, sampler2D map) { return texture(map, at); } vec4 outer(sampler2D map) { return inner(uv, map); }
     vec4 last(sampler2D list[2]) { return inner(uv.yx, list[1]); }`,
    { textures: several, uniforms: { 'layer.scale': [0.5] } },
  );

  it('picks a sampler by a loop counter', () => {
    const globals = 'uniform sampler2D maps[2];';
    const fragment = fragmentOf('colour = texture(maps[0], uv) * 0.25 + texture(maps[1], uv) * 0.5;', globals);
    const looped = 'colour = vec4(0); for (int i = 0; i < 2; i++) colour += texture(maps[i], uv) * 0.25 * (i + 1);';
    return expectAsWebGl({ vertex: VERTEX, fragment, textures: several }, { fragment: fragmentOf(looped, globals) });
  });

  it('samples in a vertex program', () =>
    expectAsWebGl({
      vertex: `${HEADER} in vec4 vertex; in vec2 uv0; out vec2 uv; uniform sampler2D map;
        void main() { gl_Position = vertex; uv = texture(map, uv0 * 0.5 + 0.125).rg; }`,
      fragment: fragmentOf('colour.rg = uv;'),
      textures: { map: flat },
    }));

  it('takes the names of the old texture functions', () => {
    const scene = (body: string, globals: string) => ({
      fragment: fragmentOf(body, `${globals} uniform sampler2DShadow depth;`),
    });
    const textures = { map: flat, line: flat, rectangle: flat, depth: { kind: 'depth' } as const };
    const modern = `colour = vec4(textureLod(map, uv, 1.0).r, texture(line, vec2(uv.x, 0.5)).g, texture(rectangle, uv).b, texture(depth, vec3(uv, uv.y)));`;
    const old = `colour = vec4(texture2DLodEXT(map, uv, 1).r, texture1D(line, uv.x).g, texture2DRect(rectangle, uv * 4).b, shadow2D(depth, vec3(uv, uv.y)).r);`;
    return expectAsWebGl(
      { vertex: VERTEX, textures, ...scene(modern, 'uniform sampler2D map, line, rectangle;') },
      scene(old, 'uniform sampler2D map; uniform sampler1D line; uniform sampler2DRect rectangle;'),
    );
  });

  it('supplies the border colour on the axes that have one', () => {
    const lookup = 'vec2 at = uv * 2.0 - 0.5; colour = texture(map, at);';
    const fragment = fragmentOf(`${lookup} if (at.x < 0.0 || at.x > 1.0) colour = vec4(1, 0.5, 0, 1);`, one[0]);
    return expectAsWebGl(
      { vertex: VERTEX, fragment, ...one[1], uniforms: { 'border-colour': [1, 0.5, 0, 1] } },
      { fragment: fragmentOf(lookup, one[0]) },
      { borders: new Map([['map', 'u']]) },
    );
  });
});
