import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { reflectWgsl } from '../../../core/formats/wgsl/reflect.js';

const MODULE = `const LIGHTS = 2;
alias Tint = vec3<f32>;
struct Light { tint: Tint, turn: mat2x2f }
struct Parameters { world: mat4x4<f32>, lights: array<Light, LIGHTS>, steps: array<vec4i, 3>, count: u32 }
struct Particles { count: atomic<u32>, items: array<vec4f> }
struct Between { @builtin(position) clip: vec4f, @location(0) uv: vec2f, @location(3) @interpolate(linear, centroid) fade: f32 }
@group(0) @binding(0) var<uniform> parameters: Parameters;
@group(0) @binding(1) var<storage, read_write> particles: Particles;
@group(0) @binding(2) var image: texture_storage_2d<rgba8unorm, write>;
@group(1) @binding(5) var second: texture_depth_2d_array;
@group(1) @binding(2) var first: texture_cube<f32>;
@group(1) @binding(3) var comparing: sampler_comparison;
@group(1) @binding(0) var<uniform> tint: vec3f;
@vertex fn place(@location(0) position: vec4f, @location(9) uv: vec2f) -> Between {
  return Between(parameters.world * position, uv, 1.0);
}
@fragment fn shade(between: Between) -> @location(0) vec4f { return vec4f(tint, between.fade); }
@compute @workgroup_size(8) fn fill() { for (var i = 0; i < 2; i++) { textureStore(image, vec2i(i), particles.items[i]); } }
@compute @workgroup_size(1) fn idle() {}`;

test('a vertex program has parameters, inputs and varyings', () => {
  const { program } = reflectWgsl(MODULE, { stage: 'vertex', file: 'a.wgsl' });
  assert.deepEqual([program.entryPoint, program.group, program.uniformBlocks[0].size], ['place', 0, 192]);
  assert.deepEqual(
    program.uniformBlocks[0].parameters.map((p) => [
      p.index,
      p.name,
      p.scalar,
      p.rows,
      p.columns,
      p.arrayLength,
      p.offset,
    ]),
    [
      [0, 'world', 'f32', 4, 4, 1, 0],
      [1, 'lights[0].tint', 'f32', 3, 1, 1, 64],
      [2, 'lights[0].turn', 'f32', 2, 2, 1, 80],
      [3, 'lights[1].tint', 'f32', 3, 1, 1, 96],
      [4, 'lights[1].turn', 'f32', 2, 2, 1, 112],
      [5, 'steps', 'i32', 4, 1, 3, 128],
      [6, 'count', 'u32', 1, 1, 1, 176],
    ],
  );
  assert.equal(program.uniformBlocks[0].parameters[2].columnStride, 8);
  assert.deepEqual(
    program.vertexInputs.map(({ semantic, index, components }) => [semantic, index, components]),
    [
      ['position', 0, 4],
      ['texture_coordinates', 1, 2],
    ],
  );
  assert.deepEqual([program.textures, program.storageBuffers], [[], []]);
  assert.deepEqual(program.varyingsOut, reflectWgsl(MODULE, { stage: 'fragment' }).program.varyingsIn);
  assert.deepEqual(program.lineOrigins[2], { file: 'a.wgsl', line: 3 });
});

test('a fragment program counts texture units in binding order', () => {
  const { program } = reflectWgsl(MODULE, { stage: 'fragment' });
  assert.deepEqual(
    program.textures.map(({ name, unit, dimension, sampleType }) => [name, unit, dimension, sampleType]),
    [
      ['first', 0, 'cube', 'float'],
      ['second', 1, '2d-array', 'depth'],
    ],
  );
  assert.deepEqual(program.samplers, [{ name: 'comparing', binding: 3, unit: 0, comparison: true }]);
  assert.deepEqual(
    program.varyingsIn.map((varying) => varying.fixedFunction ?? varying.interpolation),
    ['texture-coordinates-0', 'linear, centroid'],
  );
  assert.deepEqual([program.uniformBlocks[0].size, program.uniformBlocks[0].parameters[0].name], [16, 'tint']);
  assert.deepEqual(
    program.colourOutputs.map(({ location }) => location),
    [0],
  );
});

test('a compute program has storage, and the entry point that it asks for', () => {
  const { program } = reflectWgsl(MODULE, { stage: 'compute' });
  assert.deepEqual(program.storageBuffers, [{ name: 'particles', binding: 1, access: 'read-write', size: 32 }]);
  assert.deepEqual(
    program.textures.map(({ storage }) => storage),
    [{ format: 'rgba8unorm', access: 'write-only' }],
  );
  assert.equal(reflectWgsl(MODULE, { stage: 'compute', entryPoint: 'idle' }).program.entryPoint, 'idle');
});

test('line endings and a byte-order mark change nothing', () => {
  const saved = `\uFEFF${MODULE.replaceAll('\n', '\r\n')}`;
  assert.deepEqual(reflectWgsl(saved, { stage: 'vertex' }), reflectWgsl(MODULE, { stage: 'vertex' }));
});

test('a resource counts as used through calls, but not through comments, members or local names', () => {
  const calls = Array.from({ length: 60 }, (_, n) => `fn g${n + 1}() { g${n}(); g${n}(); }`).join('\n');
  const codesFor = (body: string) =>
    reflectWgsl(`${MODULE.replace('return Between', 'g60(); return Between')}\nfn g0() { ${body} }\n${calls}`, {
      stage: 'vertex',
    }).diagnostics.map(({ code }) => code);
  assert.deepEqual(codesFor('_ = tint;'), ['wgsl-interface']);
  assert.deepEqual(codesFor('/* } /* */ tint */ let first = parameters.lights[0].tint; _ = first; // second {\n'), []);
});

const DOUBLING = Array.from({ length: 60 }, (_, n) => `struct S${n + 1} { a: S${n}, b: S${n} }`).join('\n');

const FAULTS = [
  [`struct S0 { a: f32 } ${DOUBLING} ${MODULE}`, {}, 'wgsl-limit', /nested structs/, undefined],
  [MODULE.replace('uv: vec2f) ->', 'uv vec2f) ->'), {}, 'wgsl-syntax', /Expected ':'/, 14],
  [MODULE.replace('@location(9)', '@location(5)'), {}, 'wgsl-interface', /"uv" at @location\(5\)/, 14],
  [
    MODULE.replace('@group(0) @binding(0)', '@group(2) @binding(0)'),
    {},
    'wgsl-interface',
    /"parameters" is in @group\(2\)/,
    14,
  ],
  [MODULE.replace('LIGHTS = 2', 'LIGHTS = 2000000000'), {}, 'wgsl-interface', /at most 65536 bytes/, 14],
  [MODULE, { entryPoint: 'main' }, 'wgsl-interface', /no @vertex function "main". It has "place"/, undefined],
  [MODULE.replace('turn: mat2x2f', 'turn: Light'), {}, 'wgsl-limit', /"Light" holds itself/, undefined],
] as const;

for (const [source, options, code, message, line] of FAULTS) {
  test(`a fault is reported: ${message.source}`, () => {
    const { program, diagnostics } = reflectWgsl(source, { stage: 'vertex', ...options });
    assert.deepEqual([program, diagnostics[0].code, diagnostics[0].line], [undefined, code, line]);
    assert.match(diagnostics[0].message, message);
  });
}

test('cut and altered modules give a program or an error, and never throw', () => {
  const sample = MODULE.match(/\w+|\s+|./g);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', '/*', ...new Set(sample))), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(edits, fc.nat(1500), fc.constantFrom('vertex', 'fragment', 'compute'), (changes, length, stage) => {
      const pieces = [...sample];
      for (const [at, removed, word] of changes) pieces.splice(at % pieces.length, removed, word);
      const { program, diagnostics } = reflectWgsl(pieces.slice(0, length).join(''), { stage });
      assert.equal(diagnostics.length, program ? 0 : 1);
    }),
    { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});
