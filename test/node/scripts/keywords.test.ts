import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KEYWORD_TABLES } from '../../../core/formats/keywords/tables.js';
import { compileScripts } from '../../../core/formats/scripts/compile.js';
import { createProgram } from '../../../core/formats/scripts/descriptions.js';
import { writeScripts } from '../../../core/formats/scripts/write.js';
import { clean, compile, faults, inPass, passOf, SCRIPT } from './samples.js';

const technique = (result) => result.compositors.get('C').techniques[0];
const inTarget = (lines) => `compositor C { technique { target_output {\n${lines}\n} } }`;
const programOf = (result) => result.programs.get('P');
const inProgram = (lines) => `vertex_program P glsl { source p.vert\n${lines}\n}`;

/** For each block: how to wrap a line, how to find the description, and lines with the fields that they set. */
const BLOCKS = {
  material: [
    (line) => `material M {\n${line}\n}`,
    (result) => result.materials.get('M'),
    {
      'lod_distances 5 10': { lodValues: [5, 10], lodStrategy: 'distance_sphere' },
      'lod_strategy PixelCount': { lodStrategy: 'pixel_count' },
      'lod_values 1.5': { lodValues: [1.5] },
      'receive_shadows false': { receiveShadows: false },
      'transparency_casts_shadows yes': { transparencyCastsShadows: true },
      'set_texture_alias a b.png': { techniques: [] },
    },
  ],
  technique: [
    (line) => `material M { technique {\n${line}\n} }`,
    (result) => result.materials.get('M').techniques[0],
    {
      'scheme "Low end"': { scheme: 'Low end' },
      'lod_index 2': { lodIndex: 2 },
      'shadow_caster_material A': { shadowCasterMaterial: 'A' },
      'shadow_receiver_material B': { shadowReceiverMaterial: 'B' },
      'gpu_vendor_rule exclude intel': { gpuVendorRules: [{ include: false, vendor: 'intel' }] },
      'gpu_device_rule include *X* true': { gpuDeviceRules: [{ include: true, pattern: '*X*', caseSensitive: true }] },
    },
  ],
  pass: [
    inPass,
    passOf,
    {
      'ambient 0.1 0.2f .3': { ambient: [0.1, 0.2, 0.3, 1] },
      'diffuse vertexcolour': { diffuse: 'vertexcolour' },
      'specular 1 0 0 20': { specular: [1, 0, 0, 1], shininess: 20 },
      'specular 1 0 0 0.5 20': { specular: [1, 0, 0, 0.5], shininess: 20 },
      'specular vertexcolour 8': { specular: 'vertexcolour', shininess: 8 },
      'emissive 1 1 0 0': { emissive: [1, 1, 0, 0] },
      'lighting off': { lighting: false },
      'shading Phong': { shading: 'phong' },
      'max_lights 3': { maxLights: 3 },
      'start_light 1': { startLight: 1 },
      'light_mask 0xF0': { lightMask: 240 },
      'iteration once_per_light spot': { iteration: { count: 1, lightsPerIteration: 1, lightType: 'spot' } },
      'iteration 5': { iteration: { count: 5, lightsPerIteration: 0, lightType: null } },
      'iteration 2 per_n_lights 3 point': { iteration: { count: 2, lightsPerIteration: 3, lightType: 'point' } },
      'light_scissor on': { lightScissor: true },
      'light_clip_planes on': { lightClipPlanes: true },
      'normalise_normals on': { normaliseNormals: true },
      'illumination_stage decal': { illuminationStage: 'decal' },
      'fog_override true': { fogOverride: { mode: 'none', colour: [1, 1, 1, 1], density: 0.001, start: 0, end: 1 } },
      'fog_override true exp 1 0 0 0.5 2 3': {
        fogOverride: { mode: 'exp', colour: [1, 0, 0, 1], density: 0.5, start: 2, end: 3 },
      },
      'scene_blend modulate': { sceneBlend: ['dest_colour', 'zero'], sceneBlendAlpha: ['dest_colour', 'zero'] },
      'separate_scene_blend add replace': { sceneBlend: ['one', 'one'], sceneBlendAlpha: ['one', 'zero'] },
      'separate_scene_blend one zero zero one': { sceneBlend: ['one', 'zero'], sceneBlendAlpha: ['zero', 'one'] },
      'scene_blend_op max': { sceneBlendOp: 'max', sceneBlendOpAlpha: 'max' },
      'separate_scene_blend_op add min': { sceneBlendOp: 'add', sceneBlendOpAlpha: 'min' },
      'colour_write on off off on': { colourWrite: [true, false, false, true] },
      'alpha_rejection greater 128': { alphaRejection: { func: 'greater', value: 128 } },
      'alpha_to_coverage on': { alphaToCoverage: true },
      'transparent_sorting false': { transparentSorting: 'off' },
      'depth_check off': { depthCheck: false },
      'depth_write off': { depthWrite: false },
      'depth_func equal': { depthFunc: 'equal' },
      'depth_bias 2 -1e-1': { depthBias: { constant: 2, slopeScale: -0.1 } },
      'iteration_depth_bias 1': { iterationDepthBias: 1 },
      'cull_hardware anticlockwise': { cullHardware: 'anticlockwise' },
      'cull_software none': { cullSoftware: 'none' },
      'polygon_mode points': { polygonMode: 'points' },
      'polygon_mode_overrideable false': { polygonModeOverrideable: false },
      'line_width 3': { lineWidth: 3 },
      'point_size 4': { pointSize: 4 },
      'point_sprites on': { pointSprites: true },
      'point_size_attenuation on': { pointSizeAttenuation: [0, 1, 0] },
      'point_size_min 2': { pointSizeMin: 2 },
      'point_size_max 9': { pointSizeMax: 9 },
    },
  ],
  texture_unit: [
    (line) => `sampler S { mipmap_bias 2 }\n${inPass(`texture_unit {\n${line}\n}`)}`,
    (result) => passOf(result).textureUnits[0],
    {
      'texture "a b.png" gamma PF_L8 0 alpha 3d': {
        frames: ['a b.png'],
        gamma: true,
        format: 'PF_L8',
        mipmaps: 0,
        alpha: true,
        textureType: '3d',
      },
      'anim_texture a.b.png 2 1.5': { frames: ['a.b_0.png', 'a.b_1.png'], animDuration: 1.5 },
      'anim_texture a.png 1 2': { frames: ['a_0.png'], animDuration: 2 },
      'anim_texture 1.png 2.png 0': { frames: ['1.png', '2.png'], animDuration: 0 },
      'cubic_texture sky.jpg separateUV': { frames: ['sky.jpg'], textureType: 'cubic' },
      'cubic_texture f b l r u d combinedUVW': { frames: [...'fblrud'], textureType: 'cubic' },
      'texture_alias A': { frames: [] },
      'content_type compositor C t 1': {
        contentType: 'compositor',
        compositorReference: { compositor: 'C', texture: 't', mrtIndex: 1 },
      },
      'binding_type tesselation_hull': { bindingType: 'tessellation_hull' },
      'unordered_access_mip 0': { unorderedAccessMip: 0 },
      'sampler_ref S': { mipmapBias: 2 },
      'tex_address_mode clamp mirror': { texAddressMode: ['clamp', 'mirror', 'clamp'] },
      'tex_border_colour 1 0 0': { texBorderColour: [1, 0, 0, 1] },
      'filtering none': { filtering: { min: 'point', mag: 'point', mip: 'none' } },
      'filtering linear point linear': { filtering: { min: 'linear', mag: 'point', mip: 'linear' } },
      'max_anisotropy 8': { maxAnisotropy: 8 },
      'mipmap_bias -1': { mipmapBias: -1 },
      'compare_test on': { compareTest: true },
      'compare_func less': { compareFunc: 'less' },
      'colour_op replace': {
        colourOpEx: {
          op: 'source1',
          source1: 'src_texture',
          source2: 'src_current',
          manualBlend: 0,
          manual1: [1, 1, 1, 1],
          manual2: [1, 1, 1, 1],
        },
      },
      'colour_op_ex blend_manual src_manual src_manual 0.5 1 0 0 0 1 0': {
        colourOpEx: {
          op: 'blend_manual',
          source1: 'src_manual',
          source2: 'src_manual',
          manualBlend: 0.5,
          manual1: [1, 0, 0, 1],
          manual2: [0, 1, 0, 1],
        },
      },
      'alpha_op_ex add src_texture src_manual 0.25': {
        alphaOpEx: {
          op: 'add',
          source1: 'src_texture',
          source2: 'src_manual',
          manualBlend: 0,
          manual1: 1,
          manual2: 0.25,
        },
      },
      'colour_op_multipass_fallback one one': { colourOpMultipassFallback: ['one', 'one'] },
      'tex_coord_set 1': { texCoordSet: 1 },
      'env_map planar': { envMap: 'planar' },
      'scroll 0.5 0': { scroll: [0.5, 0] },
      'scroll_anim 0 1': { scrollAnim: [0, 1] },
      'rotate 30': { rotate: 30 },
      'rotate_anim 0.1': { rotateAnim: 0.1 },
      'scale 2 3': { scale: [2, 3] },
      'wave_xform rotate square 1 2 3 4': {
        waveXforms: [{ target: 'rotate', wave: 'square', base: 1, frequency: 2, phase: 3, amplitude: 4 }],
      },
      'transform 1 0 0 5 0 1 0 0 0 0 1 0 0 0 0 1': { transform: [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] },
    },
  ],
  program: [
    inProgram,
    programOf,
    {
      'source "a b.vert"': { source: 'a b.vert' },
      'entry_point main': { entryPoint: 'main' },
      'preprocessor_defines A, B=2': { preprocessorDefines: 'A, B=2' },
      'delegate A\ndelegate B': { delegates: ['A', 'B'] },
      'attach A B\nattach C': { attach: ['A', 'B', 'C'] },
      'column_major_matrices false': { columnMajorMatrices: false },
      'includes_skeletal_animation true': { includesSkeletalAnimation: true },
      'includes_morph_animation 1': { includesMorphAnimation: true },
      'includes_pose_animation 2': { includesPoseAnimation: 2 },
      'includes_instancing on': { includesInstancing: true },
      'profiles vs_1_1 arbvp1': { options: [['profiles', 'vs_1_1 arbvp1']] },
    },
  ],
  parameters: [
    (line) => inProgram(`default_params {\n${line}\n}`),
    (result) => programOf(result).defaultParams,
    {
      'param_named a float4 0.5, 1, 2;': { parameters: [{ target: 'a', type: 'float4', values: [0.5, 1, 2, 0] }] },
      'param_named a bool true': { parameters: [{ target: 'a', type: 'bool', values: [1] }] },
      'param_named_auto a Light_Position 1': { parameters: [{ target: 'a', auto: 'light_position', extra: 1 }] },
      'param_indexed 3 int 7': { parameters: [{ target: 3, type: 'int', values: [7] }] },
      'param_indexed_auto 0 time': { parameters: [{ target: 0, auto: 'time', extra: null }] },
      'shared_params_ref S': { sharedParamsRefs: ['S'] },
      'use_linear_colours true': { useLinearColours: true },
    },
  ],
  shared_params: [
    (line) => `shared_params S {\n${line}\n}`,
    (result) => result.sharedParameters.get('S'),
    {
      'shared_param_named a float2 [2] 1': { parameters: [{ target: 'a', type: 'float2', values: [1, 0, 0, 0] }] },
    },
  ],
  'compositor technique': [
    (line) => `compositor C { technique {\n${line}\n} }`,
    technique,
    {
      'scheme HDR': { scheme: 'HDR' },
      'compositor_logic L': { compositorLogic: 'L' },
      'texture t 64 target_height_scaled 0.5 2 PF_R8 PF_BYTE_RGBA 2d_array chain_scope no_fsaa gamma pooled depth_pool 0':
        {
          textures: [
            {
              name: 't',
              width: 64,
              height: { scaled: 0.5 },
              depth: 2,
              type: '2d_array',
              formats: ['PF_R8', 'PF_BYTE_RGBA'],
              pooled: true,
              gamma: true,
              fsaa: 1,
              depthPool: 0,
              scope: 'chain_scope',
            },
          ],
        },
      'texture_ref t Other u': { textures: [{ name: 't', ref: ['Other', 'u'] }] },
    },
  ],
  target: [
    inTarget,
    (result) => technique(result).targetOutput,
    {
      'input previous': { input: 'previous' },
      'only_initial on': { onlyInitial: true },
      'visibility_mask 4294967294': { visibilityMask: 0xfffffffe },
      'lod_bias 2': { lodBias: 2 },
      'shadows off': { shadows: false },
      'material_scheme S': { materialScheme: 'S' },
    },
  ],
  'compositor pass': [
    (line) => inTarget(`pass stencil {\n${line}\n}`),
    (result) => technique(result).targetOutput.passes[0],
    {
      'identifier 7': { identifier: 7, type: 'stencil' },
      'material M': { material: 'M' },
      'input 1 b 2\ninput 0 a': {
        inputs: [
          { sampler: 0, name: 'a', mrtIndex: 0 },
          { sampler: 1, name: 'b', mrtIndex: 2 },
        ],
      },
      'quad_normals camera_far_corners_view_space': { quadNormals: 'camera_far_corners_view_space' },
      'thread_groups 4 2 1': { threadGroups: [4, 2, 1] },
      'first_render_queue 10': { firstRenderQueue: 10 },
      'last_render_queue 20': { lastRenderQueue: 20 },
      'material_scheme S': { materialScheme: 'S' },
      'camera Eye align_to_face': { camera: 'Eye', alignCameraToFace: true },
      'buffers stencil colour': { buffers: ['colour', 'stencil'] },
      buffers: { buffers: [] },
      'colour_value auto': { colourValue: 'auto' },
      'depth_value 0.5': { depthValue: 0.5 },
      'stencil_value 3': { stencilValue: 3 },
      'check on': { check: true },
      'comp_func not_equal': { compFunc: 'not_equal' },
      'ref_value 1': { refValue: 1 },
      'mask 255': { mask: 255 },
      'fail_op zero': { failOp: 'zero' },
      'depth_fail_op invert': { depthFailOp: 'invert' },
      'pass_op increment_wrap': { passOp: 'increment_wrap' },
      'two_sided on': { twoSided: true },
    },
  ],
};

for (const [block, [wrap, find, lines]] of Object.entries(BLOCKS)) {
  const table = KEYWORD_TABLES.find((candidate) => candidate.block === block);

  test(`each keyword of a ${block} sets its fields, and is written back`, () => {
    for (const [line, fields] of Object.entries(lines)) {
      const result = compile(wrap(line));
      const expectedCodes = table.find(line.split(' ')[0]).inert ? ['no-effect'] : [];
      assert.deepEqual(
        result.diagnostics.map(({ code }) => code),
        expectedCodes,
        line,
      );
      assert.deepEqual(find(result), { ...find(result), ...fields }, line);
      assert.deepEqual(find(compile(writeScripts(result))), find(result), line);
    }
  });

  test(`no keyword of a ${block} lacks a sample`, () => {
    const sampled = new Set(Object.keys(lines).map((line) => line.split(' ')[0]));
    const lacking = table.keywords.filter(({ name, help }) => !sampled.has(name) && !help.startsWith('Only for other'));
    assert.deepEqual(lacking, []);
  });
}

test('a bad value loses its line alone, and says how to put it right', () => {
  const result = compile(
    inPass('diffuse 1 0 0\ndiffuse 0 1\nshading pong\nlighting off on\ndepth_wirte off\nscale 2 2\ndepth_check off'),
  );
  assert.deepEqual(faults(result), [
    'bad-value 3',
    'bad-value 4',
    'bad-value 5',
    'unknown-keyword 6',
    'unknown-keyword 7',
  ]);
  assert.match(result.diagnostics[1].message, /Did you mean "phong"/);
  assert.match(result.diagnostics[3].message, /Did you mean "depth_write"/);
  assert.match(result.diagnostics[4].message, /belongs in a texture_unit/);
  assert.deepEqual(passOf(result), passOf(clean(inPass('diffuse 1 0 0\ndepth_check off'))));
});

test('a decimal comma is named, not guessed at', () => {
  const result = compile(inPass('diffuse 0,5 0,5 0,5'));
  assert.match(result.diagnostics[0].message, /"0,5".*point, not a comma/);
  assert.deepEqual(passOf(result).diffuse, [1, 1, 1, 1]);
});

test('values that OGRE would drop are dropped with a warning, and the rest of the line counts', () => {
  const result = compile(inPass('depth_bias 1 [2]\ntexture_unit { texture a.png nonsense gamma }'));
  assert.deepEqual(faults(result), ['bad-value 2', 'bad-value 3']);
  assert.deepEqual(passOf(result).depthBias, { constant: 1, slopeScale: 0 });
  assert.equal(passOf(result).textureUnits[0].gamma, true);
});

test('an operation stays when its manual value is left out, as does vertexcolour with a colour after it', () => {
  const result = compile(
    inPass('diffuse vertexcolour 1 1 1\ntexture_unit { colour_op_ex source1 src_manual src_current }'),
  );
  assert.deepEqual(faults(result), ['bad-value 2', 'bad-value 3']);
  assert.deepEqual([passOf(result).diffuse, passOf(result).textureUnits[0].colourOpEx.op], ['vertexcolour', 'source1']);
});

test('a whole script is written back to equal descriptions, with no default in it', () => {
  const result = clean(SCRIPT);
  const text = writeScripts(result);
  assert.deepEqual(compileScripts([{ name: 'b', data: text }]), result);
  assert.doesNotMatch(text, /depth_write|lighting/);
});

test('names that look like syntax survive being written', () => {
  const { materials } = clean('material M {}');
  for (const name of ['a b', 'a:b', '{', '$x', '// no', 'say "hi" there', 'dir\\file', '__proto__']) {
    const text = writeScripts({ materials: new Map([[name, materials.get('M')]]) });
    assert.deepEqual([...clean(text).materials.keys()], [name]);
  }
});

test('what a script cannot hold is refused', () => {
  assert.throws(
    () => writeScripts({ programs: [createProgram({ name: 'P', sourceText: 'fn f() {}' })] }),
    /source of "P"/,
  );
  assert.throws(() => writeScripts({ programs: [createProgram({ name: 'a\n}' })] }), /cannot hold the name/);
});
