import assert from 'node:assert/strict';
import { test } from 'node:test';
import { translateGlsl } from '../../../core/formats/glsl/translate.js';
import { findParameter } from '../../../core/formats/program-interface.js';
import { lookupOf, translated } from './helpers.js';

test('parameters have the names, order and defaults of their declarations', () => {
  const program = translated(`struct Light { vec3 tint; float fade[2]; };
    uniform float unused; uniform sampler2D idle; uniform Light lights[2]; uniform mat2x3 turn = mat2x3(2.0); uniform bool on = true;
    void main() { if (on) gl_FragColor.rgb = turn[0] * lights[0].tint; }`);
  const { parameters } = program.uniformBlocks[0];
  assert.deepEqual(
    parameters
      .toSorted((a, b) => a.index - b.index)
      .map((p) => [p.index, p.name, p.scalar, p.rows, p.columns, p.arrayLength, p.defaultValue]),
    [
      [1, 'lights[0].tint', 'f32', 3, 1, 1, undefined],
      [2, 'lights[0].fade', 'f32', 1, 1, 2, undefined],
      [3, 'lights[1].tint', 'f32', 3, 1, 1, undefined],
      [4, 'lights[1].fade', 'f32', 1, 1, 2, undefined],
      [5, 'turn', 'f32', 3, 2, 1, [2, 0, 0, 0, 2, 0]],
      [6, 'on', 'bool', 1, 1, 1, [1]],
    ],
  );
  assert.deepEqual(program.unusedUniforms, ['unused', 'idle']);
  assert.equal(findParameter(program, 'lights[1].fade[1]').firstItem, 1);
  assert.equal(findParameter(program, 'lights[1].fade').parameter.index, 4);
  assert.equal(findParameter(program, 'lights[1].fade[2]'), undefined);
});

test('a built-in uniform asks for the automatic parameters that it needs, and no others', () => {
  const source =
    'void main() { gl_FragColor.rgb = gl_NormalMatrix * gl_LightSource[2].position.xyz + gl_Fog.color.rgb; }';
  assert.deepEqual(
    translated(source).uniformBlocks[0].parameters.map(({ auto }) => auto),
    [
      { name: 'inverse_transpose_worldview_matrix' },
      { name: 'light_position_view_space', extra: 2 },
      { name: 'fog_colour' },
    ],
  );
});

test('attributes bind by name or location, and aliases share an input', () => {
  const { program, diagnostics } = translateGlsl(
    `in vec4 vertex; in vec2 uv6; in vec3 tangent; in mat2x4 uv1; in vec4 blendIndices; layout(location = 2) in vec3 n; in float odd, idle;
     void main() { gl_Position = vertex + gl_Vertex + uv6.x + tangent.x + uv1[0] + blendIndices + n.x + odd; }`,
    { stage: 'vertex', inputScalars: { blend_indices: 'u32' } },
  );
  assert.deepEqual(
    program.vertexInputs.map(({ semantic, index, location, scalar }) => [semantic, index, location, scalar]),
    [
      ['position', 0, 0, 'f32'],
      ['texture_coordinates', 6, 14, 'f32'],
      ['tangent', 0, 1, 'f32'],
      ['texture_coordinates', 1, 9, 'f32'],
      ['texture_coordinates', 2, 10, 'f32'],
      ['blend_indices', 0, 7, 'u32'],
      ['normal', 0, 2, 'f32'],
    ],
  );
  assert.deepEqual(
    diagnostics.map(({ severity, code, line }) => [severity, code, line]),
    [['warning', 'glsl-no-effect', 1]],
  );
  assert.match(diagnostics[0].message, /"odd"/);
});

test('varyings say which fixed-function value they are', () => {
  const { varyingsIn, group } = translated(`varying vec2 idle; noperspective in float own; varying vec4 gl_TexCoord[];
    void main() { gl_FragColor = gl_Color + gl_SecondaryColor + gl_FogFragCoord + gl_TexCoord[3] + own; }`);
  assert.equal(group, 1);
  assert.deepEqual(
    varyingsIn.map((varying) => [varying.location, varying.fixedFunction ?? varying.interpolation]),
    [
      [0, 'linear'],
      [1, 'colour'],
      [2, 'secondary-colour'],
      [3, 'fog-coordinate'],
      [4, 'texture-coordinates-3'],
    ],
  );
});

test('colour outputs take their locations', () => {
  const locations = (source: string, options = {}) =>
    translated(source, options).colourOutputs.map(({ location }) => location);
  assert.deepEqual(locations('void main() { gl_FragData[2] = gl_FragData[0] = vec4(1); }'), [0, 2]);
  assert.deepEqual(locations('void main() { gl_FragColor = vec4(1); }', { colourTargets: 3 }), [0, 1, 2]);
  assert.deepEqual(locations('out vec4 a; layout(location = 0) out vec4 b; void main() { a = b = vec4(1); }'), [1, 0]);
});

test('a sampler reads unit 0 unless its layout says otherwise', () => {
  const { textures, samplers } = translated(`uniform sampler1D a; layout(binding = 2) uniform sampler2DShadow b[2];
    void main() { gl_FragColor = texture(a, 0.5) * texture(b[1], vec3(0)); }`);
  assert.deepEqual(
    textures.map(({ name, unit, dimension, sampleType }) => [name, unit, dimension, sampleType]),
    [
      ['a', 0, '2d', 'float'],
      ['b[1]', 3, '2d', 'depth'],
    ],
  );
  assert.deepEqual(
    samplers.map(({ comparison }) => comparison),
    [false, true],
  );
});

test('each line of WGSL leads back to its file and line', () => {
  const { code, lineOrigins } = translated('#include "lib.glsl"\nvoid main() {\n  gl_FragColor = vec4(f(2.0));\n}', {
    lookup: lookupOf({ 'lib.glsl': '\nfloat f(float v) {\n\n  return tanh(v);\n}' }),
  });
  const lines = code.split('\n');
  assert.equal(lines.length, lineOrigins.length);
  assert.deepEqual(lineOrigins[lines.findIndex((line) => line.includes('tanh'))], { file: 'lib.glsl', line: 4 });
  assert.deepEqual(lineOrigins[lines.findIndex((line) => line.includes('(2f)'))], { file: 'main.frag', line: 3 });
});

test('what WebGPU cannot do gives a warning', () => {
  const { program, diagnostics } = translateGlsl('void main() {\ngl_PointSize = 4.0; }', { stage: 'vertex' });
  assert.ok(program);
  assert.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [['glsl-no-effect', 2]],
  );
});
