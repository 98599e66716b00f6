import { expect } from 'chai';
import { centre, comparePixels, pixelAt } from '../../../testing/index.js';
import { CAMERA, CASTER, codesOf, expectWall, LIT, picture, shaded, stage, SUN, TECHNIQUES, WALL } from './stage.js';

describe('switching techniques', () => {
  for (const hasFog of [false, true]) {
    it(`goes from each to each other ${hasFog ? 'in fog' : 'with no fog'}`, async () => {
      // At the wall, this fog leaves half of the colour.
      const scene = await stage(
        'none',
        undefined,
        hasFog ? { 'fog-mode': 'linear', 'fog-end': 20, 'fog-colour': 'black' } : {},
      );
      const left = hasFog ? 0.5 : 1;
      const all = ['none', ...TECHNIQUES];
      // Five is prime, so going round in steps of 1, 2, 3 and 4 takes each ordered pair once.
      for (const technique of [1, 2, 3, 4].flatMap((step) => all.map((_, i) => all[((i + 1) * step) % 5]))) {
        scene.shadowTechnique = technique;
        // A stencil can only multiply what is there, so its shadow thins out in fog.
        const dark = technique === 'stencil_modulative' ? LIT * (1 - 0.75 * left) : shaded(technique);
        await expectWall(scene, (technique === 'none' ? LIT : dark) * left, LIT * left, technique);
      }
      expect(codesOf(scene)).to.eql([]);
    });
  }

  it('frees its memory when shadows are turned off', async () => {
    const scene = await stage('none');
    const before = scene.stats.gpuBytes;
    for (const technique of [...TECHNIQUES, 'none']) {
      scene.shadowTechnique = technique;
      await scene.settled();
    }
    // The buffers of views and instances do not shrink.
    expect(scene.stats.gpuBytes - before).to.be.below(8192);
  });
});

for (const technique of TECHNIQUES) {
  describe(technique, () => {
    const dark = shaded(technique);

    it('casts from point and spot lights', async () => {
      for (const light of [
        '',
        'type="spot" direction="1 0 -1" spot-range="100 110 1"',
        'type="spot" direction="1 0 -1" spot-range="150 160 1"',
      ]) {
        const lamp = `<ogre-light position="-6 0 6" diffuse="0.5 0.5 0.5" ${light}></ogre-light>`;
        const scene = await stage('none', CAMERA + WALL + CASTER + lamp);
        const plain = await picture(scene);
        scene.shadowTechnique = technique;
        expect(centre(plain)[0]).to.be.above(70);
        await expectWall(scene, shaded(technique, centre(plain)[0]), pixelAt(plain, 32, 4)[0], light);
      }
    });

    it('follows the caster, the light and their masks', async () => {
      const scene = await stage(technique);
      const [caster, wall, light] = ['#caster', '#wall', 'ogre-light'].map((query) => scene.querySelector(query));
      const edits = [
        [caster, 'position', '-2 -2 2', LIT],
        [caster, 'scale', '-1 1 1', dark],
        [caster, 'position', '-30 0 30', dark],
        [caster, 'cast-shadows', 'off', LIT],
        [caster, 'visible', 'off', LIT],
        [caster, 'visibility-flags', '0', LIT],
        [caster, 'render-queue', '70', dark],
        [light, 'cast-shadows', 'off', LIT],
        [light, 'direction', '0 1 -1', LIT],
        [scene, 'shadow-far-distance', '5', LIT],
        [scene, 'samples', '4', dark],
      ];
      for (const [element, name, value, expected] of edits) {
        const before = element.getAttribute(name);
        element.setAttribute(name, value);
        expect(centre(await picture(scene))[0], `${name}="${value}"`).to.be.closeTo(expected, 2);
        if (before === null) element.removeAttribute(name);
        else element.setAttribute(name, before);
      }
      light.setAttribute('light-mask', '1');
      wall.setAttribute('light-mask', '2');
      await expectWall(scene, 51, 51, 'out of the mask');
    });

    it('works from inside the shadow, and through an orthographic camera in part of the canvas', async () => {
      const inside = '<ogre-camera position="-0.9 0 0.9" look-at="0 0 0"></ogre-camera>';
      expect(centre(await picture(await stage(technique, inside + WALL + CASTER + SUN)))[0]).to.be.closeTo(dark, 2);
      const flat = `<ogre-camera position="0 0 10" projection="orthographic" ortho-height="8"></ogre-camera>
        <ogre-viewport left="0.25" width="0.625"></ogre-viewport>`;
      await expectWall(await stage(technique, flat + WALL + CASTER + SUN), dark);
    });

    it('shows in a render target', async () => {
      const scene = await stage(
        technique,
        `${CAMERA + WALL + CASTER + SUN}<ogre-viewport shadows="off"></ogre-viewport>
        <ogre-render-target name="Seen" width="64" height="64"><ogre-viewport></ogre-viewport></ogre-render-target>`,
      );
      await expectWall(scene, LIT);
      expect(centre(await scene.core.getTexture('Seen').readPixels())[0]).to.be.closeTo(dark, 2);
    });

    it('shows in a compositor’s scene pass', async () => {
      const scene = await stage(
        technique,
        `${CAMERA + WALL + CASTER + SUN}<ogre-viewport compositors="Again"></ogre-viewport>
        <ogre-compositor name="Again"><ogre-target-output input="none">
          <ogre-compositor-pass type="clear"></ogre-compositor-pass>
          <ogre-compositor-pass type="render_scene"></ogre-compositor-pass>
        </ogre-target-output></ogre-compositor>`,
      );
      await expectWall(scene, dark);
      scene.querySelector('ogre-target-output').setAttribute('shadows', 'off');
      await expectWall(scene, LIT);
    });

    it('leaves the lit faces of casters clean', async () => {
      const content = `${CAMERA}<ogre-light type="directional" direction="0.3 -0.2 -1" diffuse="0.5 0.5 0.5"></ogre-light>
        <ogre-entity mesh="plane" scale="4" position="-2 2 0" rotation="0 50 0"></ogre-entity>
        <ogre-entity mesh="cube" scale="-3 3 0.01" position="2 -2 0" rotation="-50 0 0"></ogre-entity>`;
      const scene = await stage('none', content);
      const plain = await picture(scene);
      scene.shadowTechnique = technique;
      expect(comparePixels(await picture(scene), plain).badPixels).to.equal(0);
    });

    it('draws 1,000 casters in as many calls as one', async () => {
      const few = await stage(technique, CAMERA + WALL + CASTER.replace('cube', 'plane') + SUN);
      const tiny = '<ogre-entity mesh="plane" position="-2 0 2" scale="0.01"></ogre-entity>';
      const many = await stage(technique, CAMERA + WALL + CASTER.replace('cube', 'plane') + tiny.repeat(999) + SUN);
      for (const scene of [few, many]) {
        scene.querySelector('#caster').setAttribute('position', '-2 0.01 2');
        await expectWall(scene, dark);
      }
      expect(many.stats.drawCalls).to.equal(few.stats.drawCalls);
    });
  });
}

describe('stencil shadows', () => {
  it('write no volume again when the caster or the light moves', async () => {
    const scene = await stage('stencil_modulative');
    const { queue } = scene.core.device;
    const written: string[] = [];
    queue.writeBuffer = (buffer, ...rest) => {
      written.push(buffer.label);
      GPUQueue.prototype.writeBuffer.call(queue, buffer, ...rest);
    };
    scene.querySelector('#caster').setAttribute('position', '0 -2 2');
    scene.querySelector('ogre-light').setAttribute('direction', '0 1 -1');
    await expectWall(scene, LIT / 4).finally(() => delete queue.writeBuffer);
    expect(written).to.include('World matrices');
    expect(written.filter((label) => label.includes('volume'))).to.eql([]);
  });

  it('come back on a new device that cannot clamp depth', async () => {
    const scene = await stage('stencil_additive');
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = function (descriptor) {
      GPUAdapter.prototype.requestDevice = requestDevice;
      const requiredFeatures = [...descriptor.requiredFeatures].filter((name) => name !== 'depth-clip-control');
      return requestDevice.call(this, { ...descriptor, requiredFeatures });
    };
    scene.core.device.destroy();
    await expectWall(scene, 51);
    expect(scene.core.device.features.has('depth-clip-control')).to.equal(false);
    scene.core.device.destroy();
    await expectWall(scene, 51);
  });
});

describe('texture shadows', () => {
  /** How many layers of shadow textures are drawn for an edit. */
  async function layersDrawn(scene, query, name, value) {
    const { beginRenderPass } = GPUCommandEncoder.prototype;
    let count = 0;
    GPUCommandEncoder.prototype.beginRenderPass = function (descriptor) {
      count += Number(descriptor.label === 'Shadow texture');
      return beginRenderPass.call(this, descriptor);
    };
    scene.querySelector(query).setAttribute(name, value);
    await scene.settled().finally(() => (GPUCommandEncoder.prototype.beginRenderPass = beginRenderPass));
    return count;
  }

  it('are drawn again only for a change to a caster or the light', async () => {
    const scene = await stage('texture_modulative');
    expect(await layersDrawn(scene, 'ogre-camera', 'position', '0 0.1 10')).to.equal(0);
    expect(await layersDrawn(scene, '#wall', 'scale', '13')).to.equal(0);
    await expectWall(scene, LIT / 4);
    expect(await layersDrawn(scene, '#caster', 'rotation', '0 0 10')).to.equal(1);
    expect(await layersDrawn(scene, 'ogre-light', 'direction', '1 0.1 -1')).to.equal(1);
    expect(await layersDrawn(scene, 'ogre-light', 'type', 'point')).to.equal(6);
    expect(await layersDrawn(scene, '#caster', 'rotation', '0 0 20')).to.be.within(1, 4);
  });

  it('have soft edges that hold still while the camera moves', async () => {
    // A pixel is an eighth of a unit. The far caster makes a cascade follow the camera, and all is within that one.
    const camera = '<ogre-camera position="0 0 8" projection="orthographic" ortho-height="8"></ogre-camera>';
    const far = '<ogre-entity mesh="cube" position="0 400 1"></ogre-entity>';
    const turned = CASTER.replace('mesh', 'rotation="20 0 30" mesh');
    const scene = await stage('texture_additive', camera + WALL + turned + far + SUN);
    const column = (image, shift) => Array.from({ length: 24 }, (_, i) => pixelAt(image, 32, 20 + i + shift)[0]);
    const first = column(await picture(scene), 0);
    expect(first.filter((red) => red > 60 && red < LIT - 10)).not.to.be.empty;
    for (const pixels of [1, 7, 19]) {
      scene.querySelector('ogre-camera').setAttribute('position', `0 ${pixels / 8} 8`);
      column(await picture(scene), pixels).forEach((red, i) => expect(red).to.be.closeTo(first[i], 2));
    }
  });

  it('fall on every side of a point light', async () => {
    const scene = await stage(
      'texture_modulative',
      `<ogre-node id="room">${CAMERA + WALL + CASTER}<ogre-light position="-6 0 6" diffuse="black"></ogre-light></ogre-node>`,
      { 'ambient-light': 'white' },
    );
    const room = scene.querySelector('#room');
    for (const rotation of [
      '0 20 0',
      '0 110 0',
      '0 200 0',
      '0 290 0',
      '0 0 90',
      '20 0 -90',
      '-70 0 0',
      '70 0 0',
      '0 -20 90',
      '0 0 -100',
    ]) {
      room.setAttribute('rotation', rotation);
      await expectWall(scene, 64, 255, rotation);
    }
  });

  it('multiply for each light, up to a limit that is reported', async () => {
    const scene = await stage('texture_modulative', CAMERA + WALL + CASTER + SUN + SUN);
    await expectWall(scene, 231 / 16, 231);
    scene.insertAdjacentHTML('beforeend', SUN.repeat(7));
    await scene.settled();
    expect(codesOf(scene)).to.eql(['too-many-shadow-lights']);
  });
});
