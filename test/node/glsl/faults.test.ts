import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { translateGlsl } from '../../../core/formats/glsl/translate.js';
import { fault, lookupOf } from './helpers.js';

const inMain = (body: string, globals = '') => `${globals}\nvoid main() {\n${body}\n}`;
const numbered = (count: number, make: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

const FAULTS = [
  [inMain('float a = 1.0\nfloat b;'), 'glsl-syntax', 3, /Expected ";"/],
  [inMain('float a = 1.0 @;'), 'glsl-syntax', 3, /"@"/],
  [inMain('/* open'), 'glsl-syntax', 3, /comment/],
  [inMain('#if 1'), 'glsl-syntax', 3, /#endif/],
  [inMain('int a = 09;'), 'glsl-syntax', 3, /"09"/],
  [inMain('F(1);', '#define F(a, b) a'), 'glsl-syntax', 3, /takes 2 arguments, not 1/],
  [inMain('#error Set LIGHTS'), 'glsl-invalid', 3, /Set LIGHTS/],
  [inMain('gl_FragColor =\n  missing;'), 'glsl-invalid', 4, /"missing" is not declared/],
  [inMain('vec3 a = vec4(1);'), 'glsl-invalid', 3, /Expected vec3, but this is vec4/],
  [inMain('vec2(1) + vec3(1);'), 'glsl-invalid', 3, /vec2 and vec3/],
  [inMain('vec2 a; a.z;'), 'glsl-invalid', 3, /no member "z"/],
  [inMain('vec2 a; a.xx = a;'), 'glsl-invalid', 3, /cannot be assigned/],
  [inMain('u = 1.0;', 'uniform float u;'), 'glsl-invalid', 3, /cannot be assigned/],
  [inMain('float a[2]; a[2];'), 'glsl-invalid', 3, /outside float\[2\]/],
  [inMain('f(true);', 'void f(float v) {}'), 'glsl-invalid', 3, /no function f\(bool\).*f\(float\)/],
  [inMain('f();', 'void f();'), 'glsl-invalid', 3, /never defined/],
  [inMain('f();', 'void g(); void f() { g(); } void g() { f(); }'), 'glsl-invalid', 1, /f > g > f/],
  [inMain('a;', 'float a = a;'), 'glsl-invalid', 1, /its own initialiser/],
  [inMain('break;'), 'glsl-invalid', 3, /inside a loop/],
  [inMain('s + s;', 'uniform sampler2D s;'), 'glsl-invalid', 3, /sampler2D/],
  [inMain('', 'buffer B { float a; };'), 'glsl-unsupported', 1, /WGSL/],
  [inMain('dvec2 a;'), 'glsl-unsupported', 3, /dvec2/],
  ['', 'glsl-invalid', undefined, /main/],
] as const;

for (const [source, code, line, message] of FAULTS) {
  test(`${JSON.stringify(source)} is refused with its line`, () => {
    const found = fault(source);
    assert.deepEqual([found.code, found.file, found.line], [code, 'main.frag', line]);
    assert.match(found.message, message);
  });
}

test('an error names the included file and its line', () => {
  const lookup = lookupOf({ 'a.glsl': '\n#include "b.glsl"', 'b.glsl': '/*\n*/\nfloat f() {\n  return oops;\n}' });
  const { file, line } = fault('#include "a.glsl"\nvoid main() { f(); }', { lookup });
  assert.deepEqual([file, line], ['b.glsl', 4]);
});

test('a cycle of includes is named', () => {
  const { code, message } = fault('#include "a"', { lookup: lookupOf({ a: '#include "b"', b: '#include "a"' }) });
  assert.equal(code, 'glsl-limit');
  assert.match(message, /: a > b > a\./);
});

const EXCESSES = {
  'doubling macros': `${numbered(60, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0`,
  'doubling arguments': `#define D(v) v v\n${'D('.repeat(60)}a${')'.repeat(60)}`,
  'doubling names': `#define J(v) v ## v\n#define D(v) J(v)\n${'D('.repeat(60)}a${')'.repeat(60)}`,
  'nested macro calls': `#define S(v) v\n${'S('.repeat(900)}a${')'.repeat(900)}`,
  brackets: inMain(`${'('.repeat(50_000)}1`),
  blocks: inMain('{'.repeat(50_000)),
  indices: inMain('a['.repeat(50_000)),
  signs: inMain(`${'- '.repeat(50_000)}1;`),
  terms: inMain(`1${' + 1'.repeat(50_000)};`),
  'terms of a condition': `#if 1${' + 1'.repeat(50_000)}\n#endif`,
  'chained globals': inMain('g2000;', `float g0;${numbered(2000, (n) => `float g${n + 1} = g${n};`)}`),
  'chained calls': inMain('f2000();', `void f0() {}${numbered(2000, (n) => `void f${n + 1}() { f${n}(); }`)}`),
  'array items': inMain('float a[2000000000];'),
  'doubling structs': inMain('', `struct S0 { float a; };${numbered(60, (n) => `struct S${n + 1} { S${n} a, b; };`)}`),
  uniforms: inMain('u[0];', 'uniform mat4 u[2000];'),
  varyings: inMain('v[0];', 'varying vec4 v[17];'),
  samplers: inMain(
    numbered(17, (n) => `texture(s[${n}], vec2(0));`),
    'uniform sampler2D s[17];',
  ),
  characters: ' '.repeat(2_000_001),
};

for (const [name, source] of Object.entries(EXCESSES)) {
  test(`too many ${name} meet a limit`, () => assert.equal(fault(source).code, 'glsl-limit'));
}

test('cut and altered programs give a program or an error, and never throw', () => {
  const media = new URL('../../conformance/media/', import.meta.url);
  const read = (name: string) => readFileSync(new URL(name, media), 'utf8');
  const lookup = lookupOf({ 'lights-common.glsl': read('lights-common.glsl') });
  const samples = [
    ...readdirSync(media)
      .filter((name) => /\.(frag|vert)$/.test(name))
      .map(read),
    `struct S { mat2 m; float a[2]; }; uniform S s[2]; uniform sampler2D t[2]; in B { flat int i; } b;
     float f(inout vec2 v, sampler2D m) { switch (b.i) { case 0: v.yx++; default: break; } return texture(m, v).x; }
     void main() { vec2 v = s[b.i].m[0]; float l[] = float[](1, f(v, t[b.i])); do { v *= inverse(s[0].m); } while (s[0] == s[1] && l[1] > 0);
       gl_FragData[0] = gl_LightSource[b.i].diffuse * gl_TexCoord[0] + (v.x > 0 ? vec4(v, v) : vec4(l.length())); }`,
  ].map((sample) => sample.match(/\w+|\s+|./g));
  const words = [
    ...new Set(samples.flat()),
    '#',
    '##',
    '/*',
    '\\',
    '\0',
    'void',
    '1e999',
    '0',
    'const',
    'out',
    '__proto__',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...words)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...samples), edits, fc.nat(1500), (sample, changes, length) => {
      const pieces = [...sample];
      for (const [at, removed, word] of changes) pieces.splice(at % pieces.length, removed, word);
      const source = pieces.slice(0, length).join('');
      const stage = source.includes('gl_Position') ? 'vertex' : 'fragment';
      const { program, diagnostics } = translateGlsl(source, { stage, lookup, defines: 'LIGHTS=3,SWAP=1' });
      assert.equal(
        program === undefined,
        diagnostics.some(({ severity }) => severity === 'error'),
      );
    }),
    { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) },
  );
});
