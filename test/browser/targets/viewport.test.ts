import { expect } from 'chai';
import { centre, mount, pixelAt } from '../../../testing/index.js';
import { BLACK, BLUE, captureConsole, centreOf, codes, flat, GREEN, pixelOf, RED, wall, WHITE } from '../support.js';
import { COLOURS, edgePixels, loseDevice, pictureOf, QUARTERS, quartersOf, square, YELLOW } from './support.js';

const viewportOf = (scene, index = 0) => scene.querySelectorAll('ogre-viewport')[index];

/** The mean column of the pixels with full red between two columns, counted from the first. */
function redColumn(image, from, to) {
  const columns = [];
  for (let x = from; x < to; x++) if (pixelAt(image, x, image.height >> 1)[0] === 255) columns.push(x + 0.5 - from);
  return columns.reduce((sum, x) => sum + x, 0) / columns.length;
}

describe('a viewport', () => {
  it('gives its dimensions in pixels, and counts what it drew', async () => {
    const scene = await flat(
      `${QUARTERS}<ogre-viewport left="0.25" top="0.5" width="0.5" height="0.25"></ogre-viewport>`,
    );
    const { core } = viewportOf(scene);
    expect([core.actualLeft, core.actualTop, core.actualWidth, core.actualHeight]).to.eql([16, 32, 32, 16]);
    expect([core.numRenderedBatches, core.numRenderedFaces]).to.eql([4, 8]);
    expect([core.coversEntireTarget, core.scissorsMatchViewport]).to.eql([false, true]);

    core.setDimensions(0, 0, 1, 1, false);
    expect(core.scissorActualDimensions).to.eql({ left: 16, top: 32, width: 32, height: 16 });
    expect([core.coversEntireTarget, core.scissorsMatchViewport]).to.eql([false, false]);
    core.setDimensions(0, 0, 1, 1);
    expect(core.coversEntireTarget).to.equal(true);
  });

  it('draws and clears only inside its scissor', async () => {
    const scene = await flat(`${QUARTERS}<ogre-viewport scissor="0.5 0 0.5 0.5"></ogre-viewport>`);
    expect(quartersOf(await scene.readPixels())).to.eql([BLACK, GREEN, BLACK, BLACK]);
  });

  it('is cut off, not squeezed, where it hangs over its target', async () => {
    const scene = await flat(`${QUARTERS}<ogre-viewport left="0.5" top="0.5"></ogre-viewport>`);
    const image = await scene.readPixels();
    expect([pixelAt(image, 34, 34), pixelAt(image, 62, 62)]).to.eql([RED, RED]);
  });

  for (const [mode, expected] of [
    [90, [GREEN, YELLOW, RED, BLUE]],
    [180, [YELLOW, BLUE, GREEN, RED]],
    [270, [BLUE, RED, YELLOW, GREEN]],
  ]) {
    it(`turns its picture anticlockwise by ${mode} degrees, and says where a point goes`, async () => {
      const scene = await flat(`${QUARTERS}<ogre-viewport orientation-mode="${mode}"></ogre-viewport>`);
      const image = await scene.readPixels();
      expect(quartersOf(image)).to.eql(expected);
      const [x, y] = viewportOf(scene).core.pointOrientedToScreen(0.25, 0.25);
      expect(pixelAt(image, x * 64, y * 64)).to.eql(RED);
    });
  }

  it('keeps the field of view with the target’s vertical when turned', async () => {
    const scene = await flat(`${QUARTERS}<ogre-viewport orientation-mode="90"></ogre-viewport>`, { width: 128 });
    const image = await scene.readPixels();
    expect([30, 34, 94, 98].map((x) => pixelAt(image, x, 2))).to.eql([BLACK, GREEN, YELLOW, BLACK]);
  });

  it('fills depth alone with colour-write off, and leaves it alone when that is read-only', async () => {
    const scene = await flat(`${COLOURS}
      ${wall('red', 'position="0 0 1" visibility-flags="1"')} ${wall('blue', 'visibility-flags="2"')}
      <ogre-viewport visibility-mask="1" colour-write="off" background="white"></ogre-viewport>
      <ogre-viewport visibility-mask="2" clear="none"></ogre-viewport>`);
    expect(await centreOf(scene)).to.eql(BLACK);
    viewportOf(scene).readOnly = 'depth';
    expect(await centreOf(scene)).to.eql(BLUE);
  });

  it('uses only the lights of its light mask', async () => {
    const scene = await flat(`${wall('BaseWhite')}
      <ogre-light type="directional" diffuse="red" light-mask="1"></ogre-light>
      <ogre-light type="directional" diffuse="blue" light-mask="2"></ogre-light>
      <ogre-viewport light-mask="2"></ogre-viewport>`);
    expect(await centreOf(scene)).to.eql(BLUE);
  });

  it('reports an unknown camera though nothing is drawn, until the camera comes', async () => {
    captureConsole();
    const scene = await flat('<ogre-viewport camera="late"></ogre-viewport>', { hidden: '' });
    expect(codes(scene)).to.eql(['unknown-camera']);
    scene.insertAdjacentHTML('beforeend', '<ogre-camera name="late"></ogre-camera>');
    expect(codes(scene)).to.eql([]);
  });
});

describe('a stereo viewport', () => {
  const stereo = (z, attributes, options) =>
    mount(
      `${COLOURS}${square('red', `0 0 ${z}`, 'scale="0.4"')}<ogre-camera position="0 0 4" fov-y="90"></ogre-camera>
      <ogre-viewport eye-separation="1" focal-length="4" ${attributes}></ogre-viewport>`,
      options,
    );

  it('shows what is at the focal length in the same place to both eyes', async () => {
    const image = await (await stereo(0, 'stereo', { width: 128 })).readPixels();
    expect([redColumn(image, 0, 64), redColumn(image, 64, 128)]).to.eql([32, 32]);
  });

  it('shows what is nearer further right to the left eye', async () => {
    const image = await (await stereo(2, 'stereo', { width: 128 })).readPixels();
    // Half the separation times (1/2 - 1/4), in a picture of 32 pixels to the unit.
    expect([redColumn(image, 0, 64), redColumn(image, 64, 128)]).to.eql([36, 28]);
  });

  it('shows one eye alone with draw-buffer', async () => {
    const image = await (await stereo(2, 'draw-buffer="back_right"')).readPixels();
    expect(redColumn(image, 0, 64)).to.equal(28);
  });
});

for (const samples of [1, 4]) {
  describe(`a viewport with auto-update off, at ${samples} samples`, () => {
    const inset = (attributes) =>
      flat(
        `${COLOURS}${wall('red')}<ogre-viewport></ogre-viewport>
        <ogre-viewport left="0.5" width="0.5" height="0.5" ${attributes}></ogre-viewport>`,
        { samples },
      );
    const recolour = (scene, material) => (scene.querySelector('ogre-entity').material = material);

    it('keeps its picture over one that goes on, until update()', async () => {
      const scene = await inset('auto-update="off"');
      recolour(scene, 'blue');
      expect(quartersOf(await pictureOf(scene))).to.eql([BLUE, RED, BLUE, BLUE]);
      viewportOf(scene, 1).update();
      expect(quartersOf(await pictureOf(scene))).to.eql([BLUE, BLUE, BLUE, BLUE]);
    });

    it('keeps what it showed when it was switched off', async () => {
      const scene = await inset('');
      viewportOf(scene, 1).autoUpdate = false;
      for (const material of ['lime', 'blue']) {
        recolour(scene, material);
        expect(await pixelOf(scene, 48, 16)).to.eql(RED);
      }
    });

    it('stays as clear() leaves it', async () => {
      const scene = await inset('auto-update="off"');
      viewportOf(scene, 1).core.clear(['colour'], [1, 1, 1, 1]);
      expect(quartersOf(await pictureOf(scene))).to.eql([RED, WHITE, RED, RED]);
      recolour(scene, 'blue');
      expect(quartersOf(await pictureOf(scene))).to.eql([BLUE, WHITE, BLUE, BLUE]);
    });

    it('is drawn again after a resize and after a lost device', async () => {
      const scene = await inset('auto-update="off"');
      recolour(scene, 'blue');
      scene.style.width = scene.style.height = '32px';
      expect(await pixelOf(scene, 24, 8)).to.eql(BLUE);
      recolour(scene, 'lime');
      await loseDevice(scene);
      expect(await pixelOf(scene, 24, 8)).to.eql(GREEN);
    });
  });
}

describe('a viewport outside its scene', () => {
  const SCENE = (id, colour) => `<ogre-scene id="${id}" pixel-ratio="1" style="width: 64px; height: 64px">
    ${COLOURS}${square(colour, '0 0 0', 'rotation="0 0 20"')}${square('lime', '0 0 -1', 'rotation="0 180 0"')}
    <ogre-camera position="0 0 3"></ogre-camera><ogre-camera name="back" position="0 0 -3" look-at="0 0 0"></ogre-camera>
  </ogre-scene>`;
  const outside = (attributes) => `<ogre-viewport style="width: 40px; height: 24px" ${attributes}></ogre-viewport>`;
  const beside = (scene) => scene.parentElement.querySelector(':scope > ogre-viewport');

  it('is an antialiased canvas of its own, which follows its box', async () => {
    const scene = await mount(outside('scene="one"') + SCENE('one', 'red'));
    const viewport = beside(scene);
    const image = await viewport.readPixels();
    expect([image.width, image.height, centre(image)]).to.eql([40, 24, RED]);
    expect(edgePixels(image)).to.be.above(10);

    viewport.camera = 'back';
    viewport.style.width = '50px';
    expect(centre(await pictureOf(scene, viewport))).to.eql(GREEN);
    expect(viewport.shadowRoot.querySelector('canvas').width).to.equal(50);
    expect(await centreOf(scene)).to.eql(RED);
    expect(codes(scene)).to.eql([]);
  });

  it('binds to a scene that comes later, and to another that takes the id', async () => {
    const scene = await mount(outside('scene="late"') + SCENE('one', 'red'));
    const viewport = beside(scene);
    expect(viewport.core.target).to.equal(null);
    scene.insertAdjacentHTML('afterend', SCENE('late', 'blue'));
    const late = scene.nextElementSibling;
    expect(centre(await pictureOf(late, viewport))).to.eql(BLUE);

    late.remove();
    scene.id = 'late';
    expect(centre(await pictureOf(scene, viewport))).to.eql(RED);
  });

  it('takes the element as its scene, which may be hidden', async () => {
    const scene = await mount(outside('') + SCENE('', 'blue'), { hidden: '' });
    beside(scene).scene = scene;
    expect(centre(await pictureOf(scene, beside(scene)))).to.eql(BLUE);
  });

  it('frees its memory when it is removed', async () => {
    const scene = await mount(SCENE('one', 'red'));
    const { gpuBytes } = scene.stats;
    scene.insertAdjacentHTML('afterend', outside('scene="one"'));
    await scene.settled();
    expect(scene.stats.gpuBytes).to.be.above(gpuBytes + 40 * 24 * 4);
    beside(scene).remove();
    await scene.settled();
    expect(scene.stats.gpuBytes).to.be.below(gpuBytes + 40 * 24 * 4);
  });

  it('is not drawn while it is out of sight, unless it is read', async () => {
    const scene = await mount(SCENE('one', 'red') + outside('scene="one"'));
    const viewport = beside(scene);
    viewport.style.marginTop = '10000px';
    while (viewport.core.target.isOnScreen) await new Promise(requestAnimationFrame);
    const { drawCalls } = scene.stats;
    scene.querySelector('ogre-entity').material = 'blue';
    await scene.settled();
    expect(scene.stats.drawCalls).to.equal(drawCalls / 2);
    expect(centre(await viewport.readPixels())).to.eql(BLUE);
  });

  it('warns that scene has no effect inside one', async () => {
    captureConsole();
    const scene = await flat('<ogre-viewport scene="other" background="red"></ogre-viewport>');
    expect([codes(scene), await centreOf(scene)]).to.eql([['no-effect'], RED]);
  });
});
