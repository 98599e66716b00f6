import { expect } from 'chai';
import { centre, mount } from '../../../testing/index.js';
import { violationsOf } from './accessibility.js';
import { nextFrame, press, reduceMotion, rest, until } from './input.js';

const CUBE = '<ogre-entity mesh="cube" material="BaseWhiteNoLighting"></ogre-entity>';
const canvasOf = (scene) => scene.shadowRoot.querySelector('canvas');

describe('a scene for a screen reader', () => {
  it('is an image with its alt for a name, or with a stock name', async () => {
    const scene = await mount(CUBE);
    expect(canvasOf(scene)).to.include({ role: 'img', ariaLabel: '3D scene', tabIndex: -1 });
    expect(await violationsOf(scene)).to.eql([]);
    scene.alt = 'A cube';
    await scene.settled();
    expect(canvasOf(scene).ariaLabel).to.equal('A cube');
  });

  it('is passed over with an empty alt', async () => {
    const scene = await mount(CUBE, { alt: '' });
    expect(canvasOf(scene).ariaHidden).to.equal('true');
    expect(await violationsOf(scene)).to.eql([]);
  });

  it('is an application when it has controls, and Tab goes on to its overlays', async () => {
    const scene = await mount(`${CUBE}<ogre-overlay><button>Open</button></ogre-overlay>`, {
      alt: 'A cube',
      controls: 'orbit',
    });
    expect(canvasOf(scene)).to.include({ role: 'application', ariaLabel: 'A cube' });
    expect(canvasOf(scene).ariaDescription).to.contain('arrow keys');
    expect(await violationsOf(scene)).to.eql([]);
    await press('Tab');
    expect(canvasOf(scene).matches(':focus-visible')).to.be.true;
    await press('Tab');
    expect(document.activeElement.localName).to.equal('button');
  });
});

describe("a scene's size", () => {
  const CASES = [
    ['neither side', '', '', [400, 300]],
    ['only a width', '', 'width: 200px', [200, 150]],
    ['only a height', '', 'height: 100px', [400, 100]],
    ["a height above the window's", '', 'height: 2000px', [400, 2000]],
    ['a ratio', '', 'aspect-ratio: 2', [400, 200]],
    ['a very wide parent', 'width: 4000px', '', [4000, innerHeight]],
    ['a flex row', 'display: flex', '', [300, 225]],
    ['a narrow flex row', 'display: flex; width: 200px', '', [200, 150]],
    ['a flex row to fill', 'display: flex; height: 100px', 'flex: 1', [400, 100]],
    ['a flex column to fill', 'display: flex; flex-direction: column; height: 500px', 'flex: 1', [400, 500]],
    ['a low flex column', 'display: flex; flex-direction: column; height: 100px', '', [400, 100]],
    ['a grid', 'display: grid; grid-template-columns: 1fr 1fr', '', [200, 150]],
    ['a grid of fixed height', 'display: grid; grid-template-rows: 1fr; height: 100px', '', [400, 100]],
    ['four insets', 'position: relative; height: 100px', 'position: absolute; inset: 0', [400, 100]],
  ];
  for (const [given, parentStyle, style, size] of CASES) {
    it(`is ${size.join(' by ')} given ${given}`, async () => {
      const scene = await mount('', { pixelRatio: 0.1 });
      scene.parentElement.style.cssText = `width: 400px; ${parentStyle}`;
      scene.style.cssText = style;
      expect([scene.offsetWidth, scene.offsetHeight]).to.eql(size);
      expect([canvasOf(scene).offsetWidth, canvasOf(scene).offsetHeight]).to.eql(size);
    });
  }
});

describe('loading', () => {
  const { fetch } = globalThis;
  const FILE = `${CUBE}<ogre-resources src="/slow/" scripts="a.material"></ogre-resources>`;
  let requests;
  let answer;

  beforeEach(() => {
    requests = 0;
    const answered = new Promise((resolve) => (answer = resolve));
    globalThis.fetch = async (url, options) => {
      if (!String(url).includes('/slow/')) return fetch(url, options);
      requests++;
      await answered;
      return new Response('material A {}');
    };
  });

  afterEach(() => {
    globalThis.fetch = fetch;
    scrollTo(0, 0);
  });

  const FAR_DOWN = `<div style="height: 3000px"></div><ogre-scene loading="lazy">${FILE}</ogre-scene>`;

  it('when lazy, fetches and draws nothing until the scene comes near', async () => {
    answer();
    const scene = await mount(FAR_DOWN);
    await rest(scene);
    expect([scene.diagnostics, requests, scene.stats.frame]).to.eql([[], 0, 0]);
    scene.scrollIntoView();
    await new Promise((resolve) => scene.addEventListener('ogre-ready', resolve));
    expect(requests).to.equal(1);
    expect(centre(await scene.readPixels())).to.eql([255, 255, 255, 255]);
  });

  it('when lazy, starts at once in view, or when it is made eager', async () => {
    answer();
    expect((await mount(CUBE, { loading: 'lazy' })).stats.frame).to.be.above(0);
    const scene = await mount(FAR_DOWN);
    scene.loading = 'eager';
    await scene.settled();
    expect(requests).to.equal(1);
  });

  it('shows a progress bar only once it has been long, and until it ends', async () => {
    const scene = await mount('');
    const bar = () => scene.shadowRoot.querySelector('progress[part=progress]');
    scene.insertAdjacentHTML('beforeend', FILE);
    await new Promise((resolve) => scene.addEventListener('ogre-progress', resolve));
    expect(bar()).to.be.null;
    await until(bar);
    expect(bar().offsetWidth).to.equal(64);
    expect(await violationsOf(scene)).to.eql([]);
    answer();
    await scene.settled();
    expect(bar()).to.be.null;
  });
});

describe('the clock, for a user who asks for less motion', () => {
  const MOVING = `<ogre-material name="Moving"><ogre-texture-unit scroll-anim="1 0"></ogre-texture-unit></ogre-material>
    <ogre-entity mesh="cube" material="Moving"></ogre-entity>`;
  const nextTime = (scene) =>
    new Promise((resolve) => {
      scene.addEventListener('ogre-frame', ({ detail }) => resolve(detail.time), { once: true });
      scene.core.requestFrame();
    });

  beforeEach(() => reduceMotion(true));
  after(() => reduceMotion(false));

  it('stands still, and runs when the wish is withdrawn', async () => {
    const scene = await mount(MOVING);
    await rest(scene);
    expect(await nextTime(scene)).to.equal(0);
    await reduceMotion(false);
    const { frame } = scene.stats;
    await until(() => scene.stats.frame > frame + 3);
    expect(await nextTime(scene)).to.be.above(0);
  });

  it('runs in a scene that ignores it', async () => {
    const scene = await mount(MOVING, { reducedMotion: 'ignore' });
    await nextFrame();
    expect(await nextTime(scene)).to.be.above(0);
  });

  it('keeps a frozen time', async () => {
    expect(await nextTime(await mount(MOVING, { time: 2.5 }))).to.equal(2.5);
  });
});
