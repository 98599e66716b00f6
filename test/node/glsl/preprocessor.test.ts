import assert from 'node:assert/strict';
import { test } from 'node:test';
import { translateGlsl } from '../../../core/formats/glsl/translate.js';
import { fault, lookupOf, translated } from './helpers.js';

/** What the expression comes to after the directives. */
function valueOf(directives: string, expression: string, options = {}) {
  const source = `${directives}\nuniform int result = ${expression};\nvoid main() { gl_FragColor = vec4(result); }`;
  return translated(source, options).uniformBlocks[0].parameters[0].defaultValue[0];
}

const EXPANSIONS = [
  ['nested calls', '#define ADD(a, b) ((a) + (b))', 'ADD(ADD(1, 2), ADD(max(3, 4), 5))', 12],
  ['a name that calls on', '#define F G\n#define G(v) v * 2', 'F(4)', 8],
  ['a macro that names itself', 'const int N = 2;\n#define N (N + 1)', 'N', 3],
  ['macros that name each other', 'const int A = 5;\n#define A B\n#define B A', 'A', 5],
  ['a function macro with no call', 'const int F = 7;\n#define F(v) 0', 'F', 7],
  ['a space before the bracket', '#define F (3)', 'F', 3],
  ['pasting', '#define N 9\n#define N2 6\n#define JOIN(a, b) a ## b', 'JOIN(N, 2) + JOIN(1, 0) + JOIN(, N)', 25],
  ['redefinition', '#define N 1\nconst int a = N;\n#undef N\n#define N 20', 'a + N', 21],
  ['a condition among arguments', '#define SAME(v) v', 'SAME(\n#ifdef SAME\n1\n#else\n2\n#endif\n)', 1],
  ['an empty first branch', '#if 1\n#elif 1\n#error\n#else\n#error\n#endif', '4', 4],
  ['skipped text', "#if 0\n#if 1 / 0\n#bad it's\n#else\n#error\n#endif\n#endif", '4', 4],
  [
    'defined from a macro',
    '#define A\n#define B 0\n#define HAS defined(B)\n#if HAS && !UNKNOWN\n#define N 1\n#endif',
    'N',
    1,
  ],
  ['comments and continued lines', '#define N 1 /* a\nb */ + \\\n2 // c \\\n+ 4', 'N * 1 + __LINE__', 8],
  ['the default version', '', '__VERSION__ + OGRE_FRAGMENT_SHADER', 111],
  ['a declared version', '#version 300 es', '__VERSION__ + GL_ES + OGRE_GLSLES', 601],
  ['the native version', 'OGRE_NATIVE_GLSL_VERSION_DIRECTIVE', '__VERSION__ + OGRE_GLSL', 660],
  ['names of Object', '#define __proto__ 3\nconst int constructor = 4;', '__proto__ + constructor', 7],
] as const;

for (const [name, directives, expression, expected] of EXPANSIONS) {
  test(`the preprocessor handles ${name}`, () => assert.equal(valueOf(directives, expression), expected));
}

test('preprocessor_defines gives names and values', () => {
  assert.equal(valueOf('', 'A + B + C', { defines: 'A, B=20;C=3*100,' }), 321);
});

test('sources that are yet to be fetched are all named, and nothing else is blamed', () => {
  const source = '#include "a.glsl"\n#include <b.glsl>\n#if 0\n#include "never"\n#endif\n#ifndef A\n#error\n#endif';
  const result = translateGlsl(source, { stage: 'fragment', lookup: () => undefined, attach: [{ file: 'c.glsl' }] });
  assert.deepEqual(result.missing, ['c.glsl', 'a.glsl', 'b.glsl']);
  assert.deepEqual(new Set(result.diagnostics.map(({ code }) => code)), new Set(['glsl-missing-source']));
});

test('a source that does not exist is an error at its #include', () => {
  const { code, file, line, message } = fault('\n#include "gone.glsl"');
  assert.deepEqual([code, file, line], ['glsl-missing-source', 'main.frag', 2]);
  assert.match(message, /gone\.glsl/);
});

test("the user's OgreUnifiedShader.h beats ours", () => {
  const include = '#include "OgreUnifiedShader.h"\n#include <OgreUnifiedShader.h>';
  assert.equal(valueOf(include, 'TEXCOORD1'), 9);
  assert.equal(
    valueOf(include, 'TEXCOORD1', { lookup: lookupOf({ 'OgreUnifiedShader.h': '#define TEXCOORD1 5' }) }),
    5,
  );
});

test('attached sources share globals and structs, but not macros', () => {
  const shared = 'struct S { float a; }; uniform S s;\n';
  const program = translated(`#define SCALE bad\n${shared}float f(S v); void main() { gl_FragColor = vec4(f(s)); }`, {
    attach: [{ file: 'f.glsl', defines: 'K=2.0' }],
    lookup: lookupOf({ 'f.glsl': `${shared}uniform float SCALE; float f(S v) { return v.a * s.a * SCALE * K; }` }),
  });
  assert.deepEqual(
    program.uniformBlocks[0].parameters.map(({ name }) => name),
    ['s.a', 'SCALE'],
  );
});

test('line endings and a byte-order mark change nothing', () => {
  const source = '#version 120\n#define A 1.0 + \\\n 2.0\n// é\nvoid main() {\n gl_FragColor = vec4(A);\n}\n';
  for (const variant of [source.replaceAll('\n', '\r\n'), source.replaceAll('\n', '\r'), `\uFEFF${source}\x1a\0`]) {
    assert.deepEqual(translated(variant), translated(source));
  }
});
