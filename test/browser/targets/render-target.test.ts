import { expect } from 'chai';
import { centre, loadImage, pixelAt } from '../../../testing/index.js';
import {
  animationFrames,
  BLUE,
  centreOf,
  codes,
  expectNear,
  flat,
  glow,
  GREEN,
  png,
  RED,
  serve,
  wall,
} from '../support.js';
import { COLOURS, edgePixels, loseDevice, pictureOf, QUARTERS, quartersOf, square, YELLOW } from './support.js';

const target = (attributes, viewport = '') =>
  `<ogre-render-target name="Feed" width="20" height="20" ${attributes}><ogre-viewport visibility-mask="1" ${viewport}></ogre-viewport></ogre-render-target>`;

/** Shows the target in front of all else, on the canvas alone. */
const screen = (unit = '') =>
  `<ogre-material name="Screen" lighting="off"><ogre-texture-unit texture="Feed" ${unit}></ogre-texture-unit></ogre-material>` +
  wall('Screen', 'position="0 0 1" visibility-flags="2"');

const feedOf = (scene) => scene.querySelector('ogre-render-target');

describe('a render target', () => {
  it('is read and shown the right way up', async () => {
    const scene = await flat(QUARTERS + target('') + screen());
    expect(quartersOf(await feedOf(scene).readPixels())).to.eql([RED, GREEN, BLUE, YELLOW]);
    expect(quartersOf(await scene.readPixels())).to.eql([RED, GREEN, BLUE, YELLOW]);
  });

  for (const [format, expected] of [
    ['A8R8G8B8', [204, 102, 51, 153]],
    ['PF_R8G8B8', [204, 102, 51, 255]],
    ['L8', [204, 204, 204, 255]],
    ['FLOAT16_RGBA', [204, 102, 51, 153]],
    ['FLOAT32_RGB', [204, 102, 51, 255]],
  ]) {
    it(`holds both its background and what is drawn as ${format}`, async () => {
      const scene = await flat(`
        <ogre-material name="Tan" ambient="0 0 0" diffuse="0 0 0 0.6" emissive="0.8 0.4 0.2"></ogre-material>
        ${square('Tan', '-0.5 0.5 0')}${target(`format="${format}" samples="4"`, 'background="0.8 0.4 0.2 0.6"')}${screen()}`);
      for (const pixel of quartersOf(await feedOf(scene).readPixels())) expectNear(pixel, expected);
      for (const pixel of quartersOf(await scene.readPixels())) expectNear(pixel, expected.slice(0, 3));
      expect(codes(scene)).to.eql([]);
    });
  }

  it('keeps colours above 1 in a float format', async () => {
    const quarter = 'colour-op-ex="modulate src_texture src_manual 0.25 0.25 0.25"';
    const scene = await flat(target('format="FLOAT16_RGB"', 'background="3 2 1"') + screen(quarter));
    expectNear(await centreOf(scene), [191, 128, 64]);
  });

  it('antialiases with samples', async () => {
    const scene = await flat(COLOURS + square('red', '0 0 0', 'rotation="0 0 20"') + target(''));
    expect(edgePixels(await feedOf(scene).readPixels())).to.equal(0);
    feedOf(scene).samples = 4;
    expect(edgePixels(await pictureOf(scene, feedOf(scene)))).to.be.above(10);
  });

  it('makes its mip levels after each update', async () => {
    const scene = await flat(QUARTERS + target('mipmaps="9"') + screen('mipmap-bias="15"'));
    Object.assign(feedOf(scene), { width: 16, height: 16 });
    expectNear(await centreOf(scene), [128, 128, 64]);
    scene.querySelector('[material="yellow"]').material = 'blue';
    expectNear(await centreOf(scene), [64, 64, 128]);
  });

  it('stores sRGB with gamma, and shows the same colour', async () => {
    const scene = await flat(glow('Grey', '0.2 0.2 0.2') + wall('Grey') + target('gamma') + screen());
    expectNear(centre(await feedOf(scene).readPixels()), [124, 124, 124]);
    expectNear(await centreOf(scene), [51, 51, 51]);
  });

  it('with auto-update off, is drawn on update() and after a lost device only', async () => {
    const scene = await flat(COLOURS + wall('red') + target('auto-update="off"') + screen());
    const entity = scene.querySelector('ogre-entity');
    entity.material = 'blue';
    expect(await centreOf(scene)).to.eql(RED);
    feedOf(scene).update();
    expect(await centreOf(scene)).to.eql(BLUE);
    entity.material = 'lime';
    await loseDevice(scene);
    expect(await centreOf(scene)).to.eql(GREEN);
  });

  it('with auto-update off, waits for what it shows to load', async () => {
    serve({ 'blue.png': await png([[BLUE]]) });
    const material = '<ogre-material name="Late" lighting="off" texture="/files/blue.png"></ogre-material>';
    const scene = await flat('');
    scene.insertAdjacentHTML('beforeend', material + wall('Late') + target('auto-update="off"'));
    scene.renderFrame();
    expect(centre(await pictureOf(scene, feedOf(scene)))).to.eql(BLUE);
  });

  it('tells of each update, before and after, and shows the edits made before', async () => {
    const scene = await flat(COLOURS + wall('red') + target('auto-update="off"'));
    const [feed, events] = [feedOf(scene), []];
    for (const type of ['ogre-before-update', 'ogre-after-update'])
      feed.addEventListener(type, () => events.push(type));
    feed.addEventListener('ogre-before-update', () => (scene.querySelector('ogre-entity').material = 'blue'));
    scene.renderFrame();
    expect(events).to.eql([]);
    feed.update();
    scene.renderFrame();
    expect(events).to.eql(['ogre-before-update', 'ogre-after-update']);
    expect(centre(await feed.readPixels())).to.eql(BLUE);
  });

  it('can have something hidden for its update alone', async () => {
    const scene = await flat(COLOURS + wall('red') + wall('blue', 'position="0 0 1"') + target(''));
    const [feed, front] = [feedOf(scene), scene.querySelector('[material="blue"]')];
    feed.addEventListener('ogre-before-update', () => (front.visible = false));
    feed.addEventListener('ogre-after-update', () => (front.visible = true));
    feed.update();
    expect([await centreOf(scene), centre(await feed.readPixels())]).to.eql([BLUE, RED]);
    const { frame, drawCalls } = scene.stats;
    await animationFrames(2);
    expect([scene.stats.frame, drawCalls]).to.eql([frame, 3]);
  });

  it('saves itself as an image', async () => {
    const blob = await feedOf(await flat(QUARTERS + target(''))).toBlob();
    expect(blob.type).to.equal('image/png');
    expect(quartersOf(await loadImage(URL.createObjectURL(blob)))).to.eql([RED, GREEN, BLUE, YELLOW]);
  });

  for (const samples of [1, 4]) {
    it(`shows its own earlier frame, at ${samples} samples`, async () => {
      const scene = await flat(`${QUARTERS}${target(`auto-update="off" samples="${samples}"`)}
        <ogre-material name="Screen" lighting="off" texture="Feed"></ogre-material>`);
      scene.insertAdjacentHTML('beforeend', square('Screen', '0.5 -0.5 1'));
      feedOf(scene).update();
      const image = await pictureOf(scene, feedOf(scene));
      expect([pixelAt(image, 12, 12), pixelAt(image, 17, 12), pixelAt(image, 17, 17)]).to.eql([RED, GREEN, YELLOW]);
    });
  }

  it('frees its memory when it is removed', async () => {
    const scene = await flat(QUARTERS);
    const { gpuBytes } = scene.stats;
    scene.insertAdjacentHTML('beforeend', target('samples="4"'));
    await scene.settled();
    feedOf(scene).remove();
    await scene.settled();
    expect(scene.stats.gpuBytes).to.be.below(gpuBytes + 20 * 20 * 4);
  });
});

describe('the render target of a pixel buffer', () => {
  it('draws the viewports that are added to it, until its texture is destroyed', async () => {
    const scene = await flat(QUARTERS);
    const texture = scene.core.createTexture({ name: 'Feed', width: 8, height: 8, usage: 'render_target' });
    const target = texture.getBuffer().getRenderTarget();
    target.addViewport(scene.querySelector('ogre-camera').core, { orientationMode: 180, visibilityMask: 1 });
    scene.insertAdjacentHTML('beforeend', screen());
    expect(quartersOf(await pictureOf(scene))).to.eql([YELLOW, BLUE, GREEN, RED]);

    scene.querySelector('[material="Screen"]').remove();
    texture.destroy();
    await scene.settled();
    expect(target.renderer).to.equal(null);
  });

  for (const type of ['cubic', '2d_array', '3d']) {
    it(`draws and reads one level of one layer of a ${type} texture`, async () => {
      const scene = await flat('');
      const depth = type === 'cubic' ? 1 : 8;
      const texture = scene.core.createTexture({
        type,
        width: 8,
        height: 8,
        depth,
        mipmaps: 1,
        usage: 'render_target',
      });
      const targets = [1, 2].map((layer) =>
        type === 'cubic'
          ? texture.getBuffer(layer, 1).getRenderTarget()
          : texture.getBuffer(0, 1).getRenderTarget(layer),
      );
      targets[0].addViewport('', { background: [1, 0, 0, 1] });
      targets[1].addViewport('', { background: [0, 0, 1, 1] });
      const images = await Promise.all(targets.map((target) => target.readPixels()));
      expect(images.map((image) => [image.width, centre(image)])).to.eql([
        [4, RED],
        [4, BLUE],
      ]);
      texture.destroy();
    });
  }

  it('is refused for a depth texture', async () => {
    const texture = (await flat('')).core.createTexture({ width: 8, format: 'DEPTH32F', usage: 'render_target' });
    expect(() => texture.getBuffer().getRenderTarget()).to.throw('only to a colour format');
  });
});
