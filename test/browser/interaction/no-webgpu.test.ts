import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { violationsOf } from './accessibility.js';
import { nextFrame } from './input.js';

const SIZE = { width: 200, height: 100 };
const shown = (scene) =>
  scene.shadowRoot
    .querySelector('[part=fallback] slot')
    .assignedNodes({ flatten: true })
    .map(({ textContent }) => textContent)
    .join('');

describe('a scene without WebGPU', () => {
  before(() => Object.defineProperty(navigator, 'gpu', { value: undefined, configurable: true }));
  after(() => delete navigator.gpu);

  it('shows its alt as text by the time that it has settled, and follows edits', async () => {
    const scene = await mount('<ogre-entity mesh="cube"></ogre-entity>', {
      ...SIZE,
      alt: 'A <b>cube',
      controls: 'orbit',
    });
    expect(scene.diagnostics.map(({ code }) => code)).to.eql(['no-webgpu']);
    expect(shown(scene)).to.equal('A <b>cube');
    expect(await violationsOf(scene)).to.eql([]);
    scene.alt = null;
    await scene.settled();
    expect(shown(scene)).to.contain('WebGPU');
  });

  it('shows its fallback content instead, also when that comes late', async () => {
    const scene = await mount('<p slot="fallback">One</p><p>Never</p>', { ...SIZE, alt: 'A cube' });
    expect(shown(scene)).to.equal('One');
    scene.insertAdjacentHTML('beforeend', '<p slot="fallback">Two</p>');
    await nextFrame();
    expect([...scene.children].map((child) => child.checkVisibility())).to.eql([true, false, true]);
  });
});
