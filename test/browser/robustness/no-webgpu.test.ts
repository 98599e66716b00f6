import { expect } from 'chai';
import { mount } from '../../../testing/index.js';
import { captureConsole, codes, replace } from '../support.js';

describe('without WebGPU', () => {
  const absences = {
    'at all': () => replace(navigator, 'gpu', undefined),
    'for want of an adapter': () => replace(GPU.prototype, 'requestAdapter', async () => null),
  };
  for (const [how, remove] of Object.entries(absences)) {
    it(`${how}, a scene settles with a diagnostic and shows its alt text`, async () => {
      captureConsole();
      remove();
      const scene = await mount(
        '<ogre-entity mesh="cube" material="M"></ogre-entity><ogre-material name="M"></ogre-material><ogre-render-target></ogre-render-target>',
        { alt: 'A cube' },
      );
      scene.renderFrame();
      expect([codes(scene), scene.device, scene.stats.frame]).to.deep.equal([['no-webgpu'], null, 0]);
      expect(scene.shadowRoot.textContent).to.contain('A cube');
      expect((await scene.readPixels()).data.some(Boolean)).to.equal(false);
    });
  }
});
