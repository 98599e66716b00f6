import { expect } from 'chai';
import { centre, mount } from '../../../testing/index.js';
import { click } from './input.js';

// 20 pixels to a unit, with the origin at 100, 100.
const CAMERA = '<ogre-camera position="0 0 10" projection="orthographic" ortho-height="10"></ogre-camera>';
const SIZE = { width: 200, height: 200 };
const LABEL = '<ogre-overlay><button>Label</button></ogre-overlay>';

function placeOf(overlay) {
  const box = overlay.getBoundingClientRect();
  const { left, top } = overlay.closest('ogre-scene').getBoundingClientRect();
  return [box.left + box.width / 2 - left, box.top + box.height / 2 - top].map(Math.round);
}

const isShown = (overlay) => overlay.checkVisibility({ visibilityProperty: true });
/** Only an element that the browser lays out at all can be given a box. */
function isStyled(element) {
  const before = element.style.cssText;
  element.style.setProperty('display', 'block', 'important');
  const hasBox = element.getClientRects().length > 0;
  element.style.cssText = before;
  return hasBox;
}

describe('ogre-overlay', () => {
  it('is centred on its node, and follows it in the same frame', async () => {
    const scene = await mount(`${CAMERA}<ogre-node position="2 1 0">${LABEL}</ogre-node>`, { ...SIZE, pixelRatio: 2 });
    const overlay = scene.querySelector('ogre-overlay');
    expect(isShown(overlay)).to.be.true;
    expect(placeOf(overlay)).to.eql([140, 80]);
    overlay.parentElement.position = [-1, -3, 0];
    overlay.position = [0, 1, 0];
    scene.renderFrame();
    expect(placeOf(overlay)).to.eql([80, 140]);
  });

  it('hides with its node, behind the camera, outside the viewport, and where overlays are off', async () => {
    const scene = await mount(`${CAMERA}<ogre-node>${LABEL}</ogre-node><ogre-viewport></ogre-viewport>`, SIZE);
    for (const [selector, name, value] of [
      ['ogre-node', 'visible', 'off'],
      ['ogre-node', 'position', '0 0 11'],
      ['ogre-node', 'position', '6 0 0'],
      ['ogre-viewport', 'overlays', 'off'],
    ]) {
      scene.querySelector(selector).setAttribute(name, value);
      await scene.settled();
      expect(isShown(scene.querySelector('button')), `${name}="${value}"`).to.be.false;
      scene.querySelector(selector).removeAttribute(name);
      await scene.settled();
      expect(isShown(scene.querySelector('button'))).to.be.true;
    }
  });

  it('is placed by CSS when it is in no node, also after a move out of one', async () => {
    const scene = await mount(`${CAMERA}<ogre-node>${LABEL}</ogre-node>`, SIZE);
    const overlay = scene.querySelector('ogre-overlay');
    Object.assign(overlay.style, { width: '40px', height: '20px' });
    scene.append(overlay);
    await scene.settled();
    expect(placeOf(overlay)).to.eql([20, 10]);
    Object.assign(overlay.style, { right: '0', bottom: '0' });
    expect(placeOf(overlay)).to.eql([180, 190]);
  });

  it('goes to the viewport of its camera', async () => {
    const scene = await mount(
      `${CAMERA}<ogre-camera name="map" position="0 0 5"></ogre-camera><ogre-node>${LABEL}</ogre-node>
      <ogre-viewport></ogre-viewport><ogre-viewport camera="map" left="0.75" width="0.25" height="0.25"></ogre-viewport>`,
      SIZE,
    );
    const overlay = scene.querySelector('ogre-overlay');
    overlay.camera = 'map';
    await scene.settled();
    expect(placeOf(overlay)).to.eql([175, 25]);
    overlay.camera = 'mop';
    await scene.settled();
    expect(placeOf(overlay)).to.eql([100, 100]);
    expect(scene.diagnostics.map(({ code }) => code)).to.eql(['unknown-camera']);
  });

  it('takes clicks, the nearer of two first', async () => {
    const scene = await mount(
      `${CAMERA}<ogre-node id="near" position="0 0 1">${LABEL}</ogre-node><div><ogre-node>${LABEL}</ogre-node></div>`,
      SIZE,
    );
    const clicked = [];
    scene.addEventListener('click', ({ target }) => clicked.push(target));
    await click(scene, [100, 100]);
    scene.querySelector('#near').position = [0, 0, -1];
    await scene.settled();
    await click(scene, [100, 100]);
    expect(clicked).to.have.ordered.members([...scene.querySelectorAll('button')]);
  });

  it('has the browser style only the elements round it', async () => {
    const cube = '<ogre-entity mesh="cube"></ogre-entity>';
    const scene = await mount(`${CAMERA}${cube}<ogre-node>${cube}<ogre-node></ogre-node></ogre-node>`, SIZE);
    const styled = () => [...scene.querySelectorAll('*')].filter(isStyled).map(({ localName }) => localName);
    expect(styled()).to.eql([]);
    scene.querySelector('ogre-node ogre-node').insertAdjacentHTML('beforeend', LABEL);
    await scene.settled();
    expect(styled()).to.eql(['ogre-node', 'ogre-node', 'ogre-overlay', 'button']);
    scene.querySelector('ogre-overlay').remove();
    await scene.settled();
    expect(styled()).to.eql([]);
  });

  it('does not change which camera is first in the document', async () => {
    const near = `<ogre-camera position="0 0 3">${LABEL}</ogre-camera>`;
    const away = '<ogre-camera position="0 9 3"></ogre-camera>';
    for (const [cameras, grey] of [
      [near + away, 255],
      [away + near, 0],
    ]) {
      const scene = await mount(`<ogre-entity mesh="cube" material="BaseWhiteNoLighting"></ogre-entity>${cameras}`);
      scene.core.reorder();
      expect(centre(await scene.readPixels())[0]).to.equal(grey);
    }
  });
});
