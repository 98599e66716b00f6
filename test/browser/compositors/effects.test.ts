import { expect } from 'chai';
import { centre, pixelAt } from '../../../testing/index.js';
import { BLACK, BLUE, centreOf, codes, expectNear, glow, pixelOf, RED, wall, WHITE } from '../support.js';
import { COLOURS, edgePixels, loseDevice, pictureOf, square } from '../targets/support.js';
import { clear, composed, compositor, script } from './support.js';

const LEFT_WHITE = COLOURS + wall('white', 'position="-1 0 0"');
const reds = (image, columns) => columns.map((x) => pixelAt(image, x, 32)[0]);

describe('the ready-made effect', () => {
  it('Greyscale weighs the channels, by an amount', async () => {
    const { scene, viewport } = await composed('', 'compositors="Greyscale" background="red"');
    expectNear(await centreOf(scene), [54, 54, 54]);
    viewport.setAttribute('compositor-params', 'Greyscale.amount: 0.5');
    expectNear(await centreOf(scene), [155, 27, 27]);
    expect(codes(scene)).to.eql([]);
  });

  it('Vignette fades the corners to a colour', async () => {
    const { scene, viewport } = await composed('', 'compositors="Vignette" background="white"');
    expect(await centreOf(scene)).to.eql(WHITE);
    expectNear(await pixelOf(scene, 0, 0), [64, 64, 64]);
    viewport.compositorParams = 'Vignette.colour: blue; Vignette.strength: 1';
    expectNear(await pixelOf(scene, 63, 0), BLUE);
  });

  it('Blur spreads an edge evenly, as far as its radius', async () => {
    const { scene, viewport } = await composed(LEFT_WHITE, 'compositors="Blur"');
    const [inside, before, after, near, outside] = reds(await scene.readPixels(), [20, 31, 32, 36, 43]);
    expect([inside, outside]).to.eql([255, 0]);
    expect(before + after).to.be.closeTo(255, 2);
    expect(near).to.be.within(16, 32);
    viewport.compositorParams = 'Blur.radius: 0';
    expect(reds(await pictureOf(scene), [31, 32])).to.eql([255, 0]);
  });

  it('Bloom makes what is above its threshold glow, and leaves the rest', async () => {
    const markup = COLOURS + glow('Dim', '0.5 0.5 0.5') + square('white', '0 0 0', 'scale="0.5"');
    const { scene, viewport } = await composed(markup, 'compositors="Bloom"');
    const [near, far] = reds(await scene.readPixels(), [42, 52]);
    expect(near).to.be.within(20, 60);
    expect(far).to.be.within(1, near - 1);
    viewport.compositorParams = 'Bloom.radius: 0';
    expect(await pixelOf(scene, 52, 32)).to.eql(BLACK);
    scene.querySelector('ogre-entity').material = 'Dim';
    expect(await pixelOf(scene, 42, 32)).to.eql(BLACK);
    viewport.compositorParams = 'Bloom.threshold: 0.1';
    expect((await pixelOf(scene, 42, 32))[0]).to.be.within(20, 60);
  });

  it('Tonemap keeps apart colours above 1, and follows exposure', async () => {
    const { scene, viewport } = await composed('', 'compositors="Tonemap" background="2 1.2 0.5"');
    expectNear(await centreOf(scene), [249, 228, 117]);
    viewport.compositorParams = 'Tonemap.exposure: 0.25';
    expect((await centreOf(scene))[2]).to.be.below(70);
  });

  it('FXAA smooths slanted edges and leaves flat colour', async () => {
    const { scene } = await composed(COLOURS + square('white', '0 0 0', 'rotation="0 0 15"'), 'compositors="FXAA"');
    const image = await scene.readPixels();
    expect(edgePixels(image)).to.be.within(60, 400);
    expect([centre(image), pixelAt(image, 2, 2)]).to.eql([WHITE, BLACK]);
  });

  it('gives way to a definition of the same name, and comes back after it', async () => {
    const own = script(compositor('Greyscale', `technique { target_output { ${clear('0 0 1 1')} } }`));
    const { scene } = await composed(`<ogre-node>${own}</ogre-node>`, 'compositors="Greyscale" background="white"');
    expect([await centreOf(scene), codes(scene)]).to.eql([BLUE, []]);
    scene.querySelector('ogre-node').remove();
    expect([await centreOf(scene), codes(scene)]).to.eql([WHITE, []]);
  });

  it('lets the page through where the scene does, and outlasts the device', async () => {
    const attributes =
      'compositors="Blur, FXAA, Bloom" compositor-params="Bloom.threshold: 2" background="transparent"';
    const { scene } = await composed(COLOURS + square('red', '0 0 0'), attributes);
    await loseDevice(scene);
    const image = await scene.readPixels();
    expect([centre(image), pixelAt(image, 1, 1)[3]]).to.eql([RED, 0]);
    expectNear(pixelAt(image, 16, 32), [255, 0, 0, 144], 4);
  });
});
