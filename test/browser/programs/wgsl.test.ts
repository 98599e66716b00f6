import { expect } from 'chai';
import { centre, pixelAt } from '../../../testing/index.js';
import {
  BLACK,
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  glow,
  GREEN,
  pixelOf,
  png,
  RED,
  serve,
  spy,
  wall,
} from '../support.js';
import { auto, errors, material, ref, TINT, value, wallOf, wgsl } from './support.js';

const SHIFT = wgsl(
  'Shift',
  'vertex',
  `struct Parameters { matrix: mat4x4f, shift: vec3f }
   @group(0) @binding(0) var<uniform> parameters: Parameters;
   struct Output { @builtin(position) clip: vec4f, @location(0) uv: vec2f, @location(1) colour: vec4f }
   @vertex fn main(@location(0) position: vec3f, @location(8) uv: vec2f, @location(3) colour: vec4f) -> Output {
     return Output(parameters.matrix * vec4f(position + parameters.shift, 1), uv, colour * vec4f(0, 1, 0, 1));
   }`,
  auto('matrix', 'worldviewproj_matrix') + value('shift', '0.5 0 0'),
);

const showing = (expression, declarations = '', inputs = '') =>
  wgsl(
    'Show',
    'fragment',
    `${declarations}\n@fragment fn main(${inputs}) -> @location(0) vec4f { return ${expression}; }`,
  );

describe('WGSL programs', () => {
  it('draws with a vertex and a fragment program', async () => {
    const scene = await wallOf(SHIFT + TINT, ref('Shift') + ref('Tint'));
    expect(await pixelOf(scene, 16, 32)).to.eql(BLACK);
    expect(await pixelOf(scene, 48, 32)).to.eql(RED);
    expect(scene.diagnostics).to.eql([]);
  });

  it('hands a lone vertex program’s colour to fixed function, with white for a colour that the mesh lacks', async () => {
    const scene = await wallOf(SHIFT, ref('Shift'));
    expect(await pixelOf(scene, 16, 32)).to.eql(BLACK);
    expect(await pixelOf(scene, 48, 32)).to.eql(GREEN);
  });

  it('hands a lone fragment program the coordinates and the lit colour', async () => {
    const show = showing('vec4f(uv, colour.b, 1)', '', '@location(0) uv: vec2f, @location(1) colour: vec4f');
    const scene = await wallOf(show, ref('Show'), 'emissive="0 0 0.5"');
    expectNear(await pixelOf(scene, 16, 48), [66, 193, 128, 255]);
  });

  it('samples its units in binding order, in a vertex program too', async () => {
    serve({ 'red.png': await png([[RED]]), 'blue.png': await png([[BLUE]]) });
    const sampling = wgsl(
      'Sampling',
      'vertex',
      `@group(0) @binding(3) var first: texture_2d<f32>;
       @group(0) @binding(5) var second: texture_2d<f32>;
       @group(0) @binding(6) var smoothly: sampler;
       struct Output { @builtin(position) clip: vec4f, @location(0) colour: vec4f }
       @vertex fn main(@location(0) position: vec3f) -> Output {
         let colour = textureSampleLevel(first, smoothly, vec2f(0), 0) + 0.5 * textureSampleLevel(second, smoothly, vec2f(0), 0);
         return Output(vec4f(position * 2, 1), colour);
       }`,
    );
    const units = ['red', 'blue'].map((name) => `<ogre-texture-unit texture="/files/${name}.png"></ogre-texture-unit>`);
    const show = showing('colour', '', '@location(0) colour: vec4f');
    const scene = await wallOf(sampling + show, ref('Sampling') + ref('Show') + units.join(''));
    expectNear(await centreOf(scene), [255, 0, 128, 255]);
  });

  it('lets a reference override a default, and compiles nothing when a value is edited', async () => {
    const scene = await wallOf(TINT, ref('Tint', value('tint', 'lime')));
    expect(await centreOf(scene)).to.eql(GREEN);
    const compiled = ['createShaderModule', 'createRenderPipeline', 'createRenderPipelineAsync'].map((name) =>
      spy(scene.device, name),
    );
    const parameter = scene.querySelector('ogre-program-ref ogre-param');
    parameter.value = [0, 0, 1, 1];
    scene.renderFrame();
    expect(centre(await scene.readPixels())).to.eql(BLUE);
    parameter.remove();
    expect(await centreOf(scene)).to.eql(RED);
    expect(compiled.flat()).to.eql([]);
  });

  it('takes indexed parameters, items of arrays, members and integers', async () => {
    const show = showing(
      'vec4f(p.first, p.list[1].y, f32(p.inner.count) / 4, 1)',
      `struct Inner { @size(16) count: i32 }
       struct P { first: f32, list: array<vec4f, 2>, inner: Inner }
       @group(1) @binding(0) var<uniform> p: P;`,
    );
    const indexed = '<ogre-param index="0" value="1"></ogre-param>';
    const scene = await wallOf(
      show,
      ref('Show', indexed + value('list[1]', '0 0.5 0 0') + value('inner.count', 'int 1')),
    );
    expectNear(await centreOf(scene), [255, 128, 64, 255]);
    expect(scene.diagnostics).to.eql([]);
  });

  it('follows shared parameters', async () => {
    const shared = (colour) => `shared_params Look { shared_param_named tint float4 ${colour} }`;
    const scene = await wallOf(
      `${TINT}<ogre-script>${shared('0 1 0 1')}</ogre-script>`,
      ref('Tint', '', 'shared-params-ref="Look"'),
    );
    expect(await centreOf(scene)).to.eql(GREEN);
    scene.querySelector('ogre-script').textContent = shared('0 0 1 1');
    expect(await centreOf(scene)).to.eql(BLUE);
  });

  it('reads buffers by name, and follows their uploads', async () => {
    captureConsole();
    const show = showing(
      'base + extra[arrayLength(&extra) - 1]',
      '@group(1) @binding(0) var<uniform> base: vec4f; @group(1) @binding(1) var<storage> extra: array<vec4f>;',
    );
    const scene = await wallOf(show, ref('Show'));
    expect(errors(scene).map(({ code }) => code)).to.eql(['unfed-binding']);
    scene.core.createConstBuffer({ name: 'base', sizeBytes: 16, initialData: new Float32Array([1, 0, 0, 1]) });
    const extra = scene.core.createTexBuffer({ name: 'extra', sizeBytes: 32, bufferType: 'default' });
    expect(await centreOf(scene)).to.eql(RED);
    expect(scene.diagnostics).to.eql([]);
    extra.upload(new Float32Array([0, 0, 1, 0]), 16);
    expect(await centreOf(scene)).to.eql([255, 0, 255, 255]);
    extra.destroy();
    await scene.settled();
    expect(codes(scene)).to.include('unfed-binding');
  });

  it('names the line of a fault, and spoils nothing else', async () => {
    captureConsole();
    const broken = wgsl('Broken', 'fragment', '@fragment\nfn main() -> @location(0) vec4f {\n  return nothing;\n}');
    const scene = await flat(
      broken +
        material('M', ref('Broken'), 'emissive="blue"') +
        glow('lime') +
        wall('M', 'position="-1 0 0"') +
        wall('lime', 'position="1 0 0"'),
    );
    expect(errors(scene)).to.have.length(1);
    expect(errors(scene)[0]).to.include({
      code: 'program-invalid',
      line: 3,
      element: scene.querySelector('ogre-program'),
    });
    expect(errors(scene)[0].message).to.contain('nothing');
    expect(await pixelOf(scene, 16, 32)).to.eql(BLUE);
    expect(await pixelOf(scene, 48, 32)).to.eql(GREEN);

    const script = scene.querySelector('script');
    script.textContent = script.textContent.replace('nothing', 'vec4f(1, 0, 0, 1)');
    expect(await pixelOf(scene, 16, 32)).to.eql(RED);
    expect(scene.diagnostics).to.eql([]);
  });

  it('says where two stages disagree', async () => {
    captureConsole();
    const scene = await wallOf(SHIFT + showing('uv', '', '@location(0) uv: vec4f'), ref('Shift') + ref('Show'));
    expect(errors(scene).map(({ code }) => code)).to.eql(['varying-mismatch']);
  });

  it('keeps an invalid pipeline out of a frame that cannot wait', async () => {
    captureConsole();
    // The code is valid, but the canvas does not hold integers.
    const integers = wgsl('Integers', 'fragment', '@fragment fn main() -> @location(0) vec4u { return vec4u(1); }');
    const scene = await flat(
      integers + material('M', ref('Integers')) + glow('lime') + wall('lime') + wall('M', 'position="9 0 1"'),
    );
    scene.device.pushErrorScope('validation');
    const { frame } = scene.stats;
    scene.querySelector('[material=M]').position = [0, 0, 1];
    scene.renderFrame();
    expect(scene.stats.frame).to.equal(frame + 1);
    expect(await centreOf(scene)).to.eql(GREEN);
    expect(await scene.device.popErrorScope()).to.equal(null);
    expect(codes(scene)).to.eql(['invalid-pipeline']);
  });

  const COMPUTE = (format) => `
    ${wgsl(
      'Swap',
      'compute',
      `@group(0) @binding(0) var source: texture_2d<f32>;
       @group(0) @binding(1) var result: texture_storage_2d<${format}, write>;
       @group(0) @binding(2) var<uniform> green: f32;
       @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) id: vec3u) {
         textureStore(result, id.xy, vec4f(0, green, textureLoad(source, id.xy, 0).r, 1));
       }`,
      value('green', '0.5'),
    )}
    ${material('Swapping', ref('Swap') + '<ogre-texture-unit></ogre-texture-unit>'.repeat(2))}
    ${material('Copy', '<ogre-texture-unit></ogre-texture-unit>', 'lighting="off" depth-check="off"')}
    <ogre-compositor name="Swapped">
      <ogre-compositor-texture name="scene" width="target_width" height="target_height" format="A8B8G8R8"></ogre-compositor-texture>
      <ogre-compositor-texture name="swapped" width="target_width" height="target_height" format="FLOAT16_RGBA"></ogre-compositor-texture>
      <ogre-target name="scene" input="previous"></ogre-target>
      <ogre-target-output>
        <ogre-compositor-pass type="compute" material="Swapping" input="0 scene; 1 swapped" thread-groups="8 8 1"></ogre-compositor-pass>
        <ogre-compositor-pass type="render_quad" material="Copy" input="0 swapped"></ogre-compositor-pass>
      </ogre-target-output>
    </ogre-compositor>
    <ogre-viewport background="red" compositors="Swapped"></ogre-viewport>`;

  it('runs a compute program', async () => {
    const scene = await flat(COMPUTE('rgba16float'));
    expect(scene.diagnostics).to.eql([]);
    expectNear(pixelAt(await scene.readPixels(), 60, 60), [0, 128, 255, 255]);
  });

  it('names the format that a storage texture has', async () => {
    captureConsole();
    const scene = await flat(COMPUTE('rgba8unorm'));
    expect(codes(scene)).to.eql(['texture-mismatch']);
    expect(scene.diagnostics[0].message).to.contain('rgba16float');
  });
});
