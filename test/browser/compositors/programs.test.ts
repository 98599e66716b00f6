import { expect } from 'chai';
import { pixelAt } from '../../../testing/index.js';
import { BLUE, captureConsole, centreOf, codes, expectNear, GREEN, pixelOf, RED, wall } from '../support.js';
import { COLOURS, QUARTERS, quartersOf, YELLOW } from '../targets/support.js';
import { composed, compositor, filtering, FULL, programMaterial, quad, script } from './support.js';

const test = (body) => script(compositor('Test', `technique {\n${body}\n}`));
const filter = (material) => script(compositor('Test', filtering(material)));

const SWAP = programMaterial(
  'Swap',
  'fragment',
  `@group(1) @binding(0) var picture: texture_2d<f32>;
  @group(1) @binding(1) var smoothly: sampler;
  @fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f { return textureSample(picture, smoothly, uv).bgra; }`,
);

describe('programs in a compositor', () => {
  it('filter the picture in WGSL, the right way up', async () => {
    const { scene } = await composed(QUARTERS + SWAP + filter('Swap'), 'compositors="Test"');
    expect(quartersOf(await scene.readPixels())).to.eql([BLUE, GREEN, RED, [0, 255, 255, 255]]);
  });

  it('fill a multiple render target', async () => {
    const both = programMaterial(
      'Both',
      'fragment',
      `struct Both { @location(0) first: vec4f, @location(1) second: vec4f }
      @fragment fn main() -> Both { return Both(vec4f(0, 0, 1, 1), vec4f(1.6, 0, 0, 1)); }`,
      0,
    );
    const reading = (name, material, index) =>
      compositor(
        name,
        `technique {\n texture t ${FULL} PF_FLOAT16_RGBA\n target t {\n input previous\n }\n target_output { ${quad(material, `t ${index}`)} } }`,
      );
    const markup = both + wall('Both') + script(reading('First', 'Copy', 0) + reading('Second', 'Half', 1));
    const { scene, viewport } = await composed(markup, 'compositors="First"', { samples: 4 });
    expect(await centreOf(scene)).to.eql(BLUE);
    viewport.compositors = 'Second';
    expectNear(await centreOf(scene), [204, 0, 0]);
  });

  it('compute one texture from another', async () => {
    const mirror = programMaterial(
      'Mirror',
      'compute',
      `@group(0) @binding(0) var source: texture_2d<f32>;
      @group(0) @binding(1) var result: texture_storage_2d<rgba8unorm, write>;
      @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) at: vec3u) {
        textureStore(result, at.xy, textureLoad(source, vec2u(63 - at.x, at.y), 0));
      }`,
      2,
    );
    const body = `texture scene ${FULL}\n texture mirrored ${FULL}\n target scene {\n input previous\n }
      target mirrored { pass compute {\n material Mirror\n thread_groups 8 8 1\n input 0 scene\n input 1 mirrored\n } }
      target_output { ${quad('Copy', 'mirrored')} }`;
    const { scene } = await composed(QUARTERS + mirror + test(body), 'compositors="Test"', { samples: 4 });
    expect([codes(scene), quartersOf(await scene.readPixels())]).to.eql([[], [GREEN, RED, YELLOW, BLUE]]);
  });

  it('read the depth of the scene from a depth format', async () => {
    const depth = programMaterial(
      'Depth',
      'fragment',
      `@group(1) @binding(0) var depth: texture_depth_2d;
      @fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f { return vec4f(textureLoad(depth, vec2u(at.xy), 0)); }`,
    );
    const body = `texture t ${FULL} PF_DEPTH32F\n target t {\n input previous\n }\n target_output { ${quad('Depth', 't 1')} }`;
    const { scene } = await composed(COLOURS + wall('red') + depth + test(body), 'compositors="Test"');
    Object.assign(scene.querySelector('ogre-camera'), { near: 4, far: 8 });
    expectNear(await centreOf(scene), [64, 64, 64]);
  });

  it('get the far corners of the view as normals', async () => {
    const markup = `
      <ogre-program name="Corner" type="vertex"><script type="text/plain">
        struct Corner { @builtin(position) at: vec4f, @location(0) far: vec3f }
        @vertex fn main(@location(0) at: vec4f, @location(2) normal: vec3f) -> Corner { return Corner(at, normal); }
      </script></ogre-program>
      <ogre-program name="Far" type="fragment"><script type="text/plain">
        @fragment fn main(@location(0) far: vec3f) -> @location(0) vec4f { return vec4f(far.xy / 2 + 0.5, -far.z / 10, 1); }
      </script></ogre-program>
      <ogre-material name="Far"><ogre-pass>
        <ogre-program-ref name="Corner"></ogre-program-ref><ogre-program-ref name="Far"></ogre-program-ref>
      </ogre-pass></ogre-material>
      <ogre-compositor name="Test"><ogre-target-output>
        <ogre-compositor-pass material="Far" quad-normals="camera_far_corners_view_space"></ogre-compositor-pass>
      </ogre-target-output></ogre-compositor>`;
    const { scene } = await composed(markup, 'compositors="Test"');
    scene.querySelector('ogre-camera').far = 8;
    expectNear(await pixelOf(scene, 0, 0), [2, 253, 204]);
    scene.querySelector('ogre-compositor-pass').quadNormals = 'camera_far_corners_world_space';
    expectNear(await pixelOf(scene, 63, 63), [253, 2, 77]);
  });

  it('take the viewport’s parameters, for all passes or for one identifier', async () => {
    const paint = programMaterial(
      'Paint',
      'fragment',
      'uniform vec3 tint; void main() { gl_FragColor = vec4(tint, 1.0); }',
      0,
      'glsl',
    );
    const markup = paint + test('target_output { pass render_quad {\n material Paint\n identifier 7\n } }');
    const { scene, viewport } = await composed(
      `${markup}<ogre-viewport width="0.5" compositors="Test" compositor-params="Test.tint: red"></ogre-viewport>`,
      'left="0.5" width="0.5" compositors="Test" compositor-params="Test#7.tint: 0 0 1"',
    );
    const image = await scene.readPixels();
    expect([pixelAt(image, 16, 32), pixelAt(image, 48, 32), codes(scene)]).to.eql([RED, BLUE, []]);

    captureConsole();
    viewport.compositorParams = { 'Test.tint': [0, 1, 0], 'Test.tnit': 1, 'Unused.amount': 1 };
    expect([await pixelOf(scene, 48, 32), codes(scene)]).to.eql([GREEN, ['unknown-parameter']]);
  });

  it('that do not compile spoil only their own compositor, until they are mended', async () => {
    captureConsole();
    const markup = COLOURS + wall('red') + SWAP.replace('.bgra', '.oops') + filter('Swap');
    const { scene } = await composed(markup, 'compositors="Test, Half"');
    expectNear(await centreOf(scene), [128, 0, 0]);
    expect(scene.diagnostics.some(({ severity, line }) => severity === 'error' && line === 3)).to.equal(true);
    const source = scene.querySelector('ogre-program script');
    source.text = source.text.replace('.oops', '.bgra');
    expectNear(await centreOf(scene), [0, 0, 128]);
    expect(codes(scene)).to.eql([]);
  });

  it('are missed by a compute pass that has none', async () => {
    captureConsole();
    const body = 'target_output {\n input previous\n pass compute {\n material Copy\n } }';
    const { scene } = await composed(test(body), 'compositors="Test" background="red"');
    expect([await centreOf(scene), codes(scene)]).to.eql([RED, ['no-compute-program']]);
  });
});
