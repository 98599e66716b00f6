import { expect } from 'chai';
import { PixelBox } from '../../../core/index.js';
import { centre, mount } from '../../../testing/index.js';
import { ref, TINT, wallOf } from '../programs/support.js';
import {
  BLUE,
  captureConsole,
  centreOf,
  codes,
  flat,
  glow,
  GREEN,
  MEDIA,
  nextEvent,
  png,
  RED,
  replace,
  serve,
  wall,
} from '../support.js';

const showing = (name) => `<ogre-material name="M" lighting="off" texture="${name}"></ogre-material>${wall('M')}`;

/** Loses the device in the middle of each of the next so many reads. */
function loseDuringReads(count) {
  const { createBuffer } = GPUDevice.prototype;
  replace(GPUDevice.prototype, 'createBuffer', function (descriptor) {
    if (descriptor.usage & GPUBufferUsage.MAP_READ && count-- > 0) queueMicrotask(() => this.destroy());
    return createBuffer.call(this, descriptor);
  });
}

describe('the device', () => {
  beforeEach(captureConsole);

  it('is replaced after a loss, and every scene comes back by itself', async () => {
    const painted = await flat(showing('Paint'));
    painted.core
      .createTexture({ name: 'Paint', width: 1, height: 1 })
      .getBuffer()
      .blitFromMemory(new PixelBox(1, 1, 1, 'BYTE_RGBA', new Uint8Array(GREEN)));
    const once = await flat(
      `${showing('Once')}<ogre-render-target name="Once" width="4" height="4" auto-update="off"><ogre-viewport background="blue" visibility-mask="0"></ogre-viewport></ogre-render-target>`,
    );
    const skinned = await mount(
      `<ogre-entity mesh="${MEDIA}bar.mesh" animation="Bend" animation-time="1"></ogre-entity>`,
    );
    const before = (await skinned.readPixels()).data;

    const lost = painted.device;
    const reading = painted.readPixels();
    const events = [
      nextEvent(painted, 'ogre-device-change'),
      ...[painted, once, skinned].map((scene) => nextEvent(scene, 'ogre-frame')),
    ];
    lost.destroy();
    const [{ detail }] = await Promise.all([...events, reading]);
    expect(detail.device).to.equal(once.device).and.not.equal(lost);
    expect([await centreOf(painted), await centreOf(once)]).to.deep.equal([GREEN, BLUE]);
    expect((await skinned.readPixels()).data).to.deep.equal(before);
  });

  it('may be lost during a read, which then gives what the next device draws', async () => {
    serve({ 'green.png': await png([[GREEN]]) });
    const scene = await wallOf(
      `${TINT}<ogre-texture name="File" src="/files/green.png"></ogre-texture>
       <ogre-render-target name="Once" width="4" height="4" auto-update="off"><ogre-viewport></ogre-viewport></ogre-render-target>`,
      ref('Tint'),
    );
    const sources = [scene, ...scene.querySelectorAll('ogre-render-target, ogre-texture')];
    const pixels = [];
    for (const source of sources) {
      const { device } = scene;
      loseDuringReads(1);
      pixels.push(centre(await source.readPixels()));
      expect(scene.device).not.to.equal(device);
      await scene.settled();
    }
    expect([pixels, codes(scene)]).to.deep.equal([[RED, GREEN, RED], []]);
  });

  it('may be lost while an image is converted', async () => {
    serve({ 'green.png': await png([[GREEN]]) });
    loseDuringReads(1);
    const scene = await flat(showing('/files/green.png 2d PF_R5G6B5'));
    expect([await centreOf(scene), codes(scene)]).to.deep.equal([GREEN, []]);
  });

  it('may be lost during every read, which then rejects', async () => {
    const scene = await flat(glow('red') + wall('red'));
    loseDuringReads(4);
    expect(await scene.readPixels().catch(({ message }) => message)).to.contain('device was lost');
    expect(await centreOf(scene)).to.deep.equal(RED);
  });

  it('may be lost again and again, also while a scene settles', async () => {
    const scene = await flat(glow('red') + wall('red'));
    for (let loss = 0; loss < 3; loss++) {
      scene.querySelector('ogre-material').depthBias = loss + 1;
      const settling = scene.settled();
      scene.device.destroy();
      await settling;
      expect([await centreOf(scene), codes(scene)]).to.deep.equal([RED, []]);
    }
  });

  it('needs no optional feature and no limit above the default; content past one is a diagnostic', async () => {
    const scene = await flat(`<ogre-resources src="${MEDIA}"></ogre-resources>${showing('dxt5.dds')}`);
    const before = await centreOf(scene);
    const { requestDevice } = GPUAdapter.prototype;
    replace(GPUAdapter.prototype, 'requestDevice', function () {
      return requestDevice.call(this, {});
    });
    scene.insertAdjacentHTML(
      'beforeend',
      '<ogre-texture name="Deep" type="2d_array" width="1" depth="300"></ogre-texture>',
    );
    await scene.settled();
    scene.device.destroy();
    await scene.settled();
    expect(scene.device.features.has('texture-compression-bc')).to.equal(false);
    (await centreOf(scene)).forEach((value, i) => expect(value).to.be.closeTo(before[i], 8));

    scene.querySelector('ogre-material').texture = 'Deep';
    scene.insertAdjacentHTML('beforeend', glow('red') + wall('red', 'position="0 0 1"'));
    expect(await centreOf(scene)).to.deep.equal(RED);
    expect(scene.diagnostics.map(({ message }) => message).join()).to.contain('limit');
  });

  for (const format of ['rgba8unorm', 'bgra8unorm']) {
    it(`draws on a ${format} canvas`, async () => {
      replace(GPU.prototype, 'getPreferredCanvasFormat', () => format);
      expect(await centreOf(await flat(glow('red') + wall('red'), { samples: 4 }))).to.deep.equal(RED);
    });
  }
});
