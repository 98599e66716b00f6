import { expect } from 'chai';
import { centre, cleanup, mount } from '../../../testing/index.js';

const viewport = '<ogre-viewport background="1 0 0"></ogre-viewport>';
const sizeOf = ({ width, height }) => [width, height];

describe('mount', () => {
  it('wraps content in a settled scene of 64 by 64 exact pixels', async () => {
    const scene = await mount(viewport);
    const image = await scene.readPixels();
    expect(sizeOf(image)).to.eql([64, 64]);
    expect(centre(image)).to.eql([255, 0, 0, 255]);
    expect(scene.samples).to.equal(1);
  });

  it('takes a size, and attributes by either spelling', async () => {
    const scene = await mount(viewport, { width: 20, height: 10, pixelRatio: 2, 'fog-mode': 'exp' });
    expect(sizeOf(await scene.readPixels())).to.eql([40, 20]);
    expect(scene.fogMode).to.equal('exp');
  });

  it('leaves a whole scene as it is written, with what stands beside it', async () => {
    const scene = await mount(`<p id="beside"></p><ogre-scene style="width: 30px">${viewport}</ogre-scene>`);
    expect(sizeOf(scene.getBoundingClientRect())).to.eql([30, 64]);
    expect(scene.hasAttribute('samples')).to.be.false;
    expect(scene.previousElementSibling.id).to.equal('beside');
  });

  it('is undone by cleanup', async () => {
    const scenes = [await mount(viewport), await mount(viewport)];
    cleanup();
    expect(scenes.map((scene) => scene.isConnected)).to.eql([false, false]);
  });
});
