// The page of the `scale` check: loads markup into a scene of the product's, draws it and removes it.
import { STAGE } from './scene.js';

await customElements.whenDefined('ogre-scene');
const host = document.getElementById('host');
host.innerHTML = `
  <ogre-scene samples="1" pixel-ratio="1" ambient-light="1 1 1"
      style="display: block; width: ${STAGE.width}px; height: ${STAGE.height}px">
    <ogre-camera position="0 0 3"></ogre-camera>
  </ogre-scene>`;
const scene = host.querySelector('ogre-scene');
const camera = scene.querySelector('ogre-camera');
let markup, triangles;

export const scale = {
  async prepare(url, triangleCount) {
    markup = await (await fetch(url)).text();
    triangles = triangleCount;
  },

  async load() {
    scene.insertAdjacentHTML('beforeend', markup);
    markup = null;
    await scene.settled();
    const [problem] = scene.diagnostics;
    if (problem) throw new Error(`${problem.code}: ${problem.message}`);
    if (scene.stats.triangles !== triangles) throw new Error(`drew ${scene.stats.triangles} of ${triangles} triangles`);
  },

  async frames(count) {
    for (let i = 1; i <= count; i++) {
      camera.position = [i / 100, 0, 3];
      scene.renderFrame();
      await scene.device.queue.onSubmittedWorkDone();
    }
  },

  gpuBytes: () => scene.stats.gpuBytes,

  async remove() {
    while (camera.nextSibling) camera.nextSibling.remove();
    await scene.settled();
  },
};
