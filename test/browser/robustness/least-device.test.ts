// Everything here runs on the least that WebGPU promises: default limits, no optional feature, and a BGRA canvas.
import { expect } from 'chai';
import { Box, PixelBox, Texture } from '../../../core/index.js';
import { gpu } from '../../../core/gpu/device.js';
import { centre, mount } from '../../../testing/index.js';
import { composed, compositor, filtering, script } from '../compositors/support.js';
import {
  BLUE,
  captureConsole,
  centreOf,
  codes,
  expectNear,
  flat,
  glow,
  GREEN,
  RED,
  replace,
  wall,
} from '../support.js';

const { requestDevice } = GPUAdapter.prototype;
GPUAdapter.prototype.requestDevice = function () {
  return requestDevice.call(this, {});
};
GPU.prototype.getPreferredCanvasFormat = () => 'bgra8unorm';

const showing = (name, more = '') =>
  `<ogre-material name="M" lighting="off"><ogre-texture-unit texture="${name}" ${more}></ogre-texture-unit></ogre-material>${wall('M', 'visibility-flags="1"')}`;
const target = (format) =>
  `<ogre-render-target name="T" width="8" height="8" format="${format}" samples="4" mipmaps="2"><ogre-viewport background="blue" visibility-mask="2"></ogre-viewport></ogre-render-target>
   <ogre-viewport visibility-mask="1"></ogre-viewport>`;

describe('the least device', () => {
  beforeEach(captureConsole);

  for (const format of ['A8R8G8B8', 'A2B10G10R10', 'SHORT_RGBA', 'FLOAT16_RGBA', 'FLOAT32_RGBA']) {
    it(`draws to a ${format} target with samples and mip levels, and shows it`, async () => {
      const scene = await flat(target(format) + showing('T', 'filtering="none"'));
      expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
    });
  }

  it('leaves out a mesh that is past its limit for a buffer, and draws the rest', async () => {
    const scene = await flat(glow('red') + glow('blue') + wall('red'));
    replace(GPUSupportedLimits.prototype, 'maxBufferSize', 16384);
    scene.insertAdjacentHTML('beforeend', '<ogre-entity mesh="sphere" material="blue"></ogre-entity>');
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['device-limit']]);
    scene.lastElementChild.mesh = 'cube';
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
  });

  it('says that it cannot filter or blend 32-bit floats, until they are 16-bit', async () => {
    const scene = await flat(
      `${target('FLOAT32_RGBA')}${showing('T')}${wall('Add', 'visibility-flags="2"')}
       <ogre-material name="Add" ambient="black" diffuse="black" emissive="red" scene-blend="add"></ogre-material>`,
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['no-effect', 'no-effect']]);
    expect(scene.diagnostics.map(({ message }) => message).join()).to.match(/^Add, .* blend .*M, .* filter /);
    scene.querySelector('ogre-render-target').format = 'FLOAT16_RGBA';
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([[255, 0, 255, 255], []]);
  });

  it('says so for a compositor’s texture too', async () => {
    const deep = script(compositor('Deep', filtering('Copy', 'target_width target_height PF_FLOAT32_RGBA')));
    const { scene } = await composed(deep + glow('red') + wall('red'), 'compositors="Deep"');
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['no-effect']]);
  });

  it('runs every ready-made effect', async () => {
    const { scene } = await composed(
      glow('white') + wall('white'),
      'compositors="Bloom, Blur, Tonemap, FXAA, Vignette, Greyscale"',
      { samples: 4 },
    );
    expect([(await centreOf(scene))[0] > 128, codes(scene)]).to.deep.equal([true, []]);
  });

  it('blits a volume that has more slices than an array can have layers', async () => {
    const device = await gpu.request();
    const [from, to] = [300, 600].map((depth) => new Texture({ type: '3d', width: 1, depth, usage: 'render_target' }));
    const texels = Uint8Array.from({ length: 1200 }, (_, at) => (at < 1196 ? RED : GREEN)[at % 4]);
    from.getBuffer().blitFromMemory(new PixelBox(1, 1, 300, 'BYTE_RGBA', texels));
    from.gpuTexture(device);
    from.markRendered();
    await to.getBuffer().blit(from.getBuffer());
    const end = new PixelBox(1, 1, 3, 'BYTE_RGBA');
    await to.getBuffer().blitToMemory(new Box(0, 0, 597, 1, 1, 600), end);
    expect([...end.data]).to.deep.equal([...RED, ...GREEN, ...GREEN]);
    for (const texture of [from, to]) texture.destroy();
  });

  it('refuses a texture whose sides fit and whose whole cannot, and draws the rest', async () => {
    const scene = await flat(
      `<ogre-texture name="Vast" type="3d" width="2048" depth="2048"></ogre-texture>${showing('Vast')}
       ${glow('red')}${wall('red', 'position="0 0 1"')}`,
    );
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, ['bad-texture']]);
    expect(scene.diagnostics[0].message).to.contain('texels');
  });

  it('takes a depth bias that is past a 32-bit integer', async () => {
    const scene = await flat(glow('red') + glow('blue') + wall('red', 'position="0 0 1"') + wall('blue'));
    scene.querySelector('[name=blue]').depthBias = 1e12;
    scene.renderFrame();
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([BLUE, []]);
  });

  it('draws the most texture units with lighting for each pixel, as points too', async () => {
    const units = '<ogre-texture-unit texture="T" colour-op="replace"></ogre-texture-unit>'.repeat(10);
    const scene = await mount(
      `${target('A8R8G8B8')}<ogre-material name="M" shading="phong">${units}</ogre-material>
       <ogre-entity mesh="cube" material="M" visibility-flags="1"></ogre-entity>`,
    );
    expectNear(centre(await scene.readPixels()), BLUE, 0);
    scene.querySelector('ogre-material').polygonMode = 'points';
    await scene.settled();
    expect(codes(scene)).to.deep.equal([]);
  });
});
