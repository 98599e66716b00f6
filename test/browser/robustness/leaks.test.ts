import { expect } from 'chai';
import { gpu } from '../../../core/gpu/device.js';
import { cleanup, mount } from '../../../testing/index.js';
import { animationFrames, captureConsole, FLAT_CAMERA, MEDIA } from '../support.js';

const CYCLES = FUZZ.runs ?? 1000;

/** Something of each kind, all different for each `i`. */
const content = (i) => `
  <ogre-material name="M${i}" emissive="${(i % 100) / 100} 0 0" texture="T${i}" depth-bias="${i % 3}"></ogre-material>
  <ogre-texture name="T${i}" width="4"></ogre-texture>
  <ogre-mesh name="S${i}" shape="plane" width="${1 + i / 1000}"></ogre-mesh>
  <ogre-entity mesh="S${i}" material="M${i}" colr="red"></ogre-entity>`;

async function heapBytes() {
  await animationFrames(2);
  await gc({ type: 'major', execution: 'async' });
  await gc({ type: 'major', execution: 'async' });
  return performance.memory.usedJSHeapSize;
}

/** The optimiser's own code and data grow for about this many cycles, by a megabyte in all. */
const WARM_UP = 1000;

const STRETCHES = 4;

/** Gives what the cycles add after the warm-up. A leak shows in every stretch of them; the optimiser's late work in few. */
async function growth(cycle) {
  let i = 0;
  const run = async (count) => {
    for (const end = i + count; i < end; i++) await cycle(i);
    return heapBytes();
  };
  const heaps = [await run(WARM_UP)];
  const gpuBefore = gpu.bytes;
  const length = Math.ceil(CYCLES / STRETCHES / 100) * 100;
  while (heaps.length <= STRETCHES) heaps.push(await run(length));
  const least = Math.min(...heaps.slice(1).map((heap, at) => heap - heaps[at]));
  return { heapEach: least / length, gpu: gpu.bytes - gpuBefore };
}

describe(`over ${CYCLES} cycles`, function () {
  this.timeout(0);
  // The captured lines would themselves grow.
  const quiet = () => Object.assign(captureConsole(), { push: () => 0 });

  it('of materials, textures and meshes, memory levels off', async () => {
    quiet();
    const scene = await mount(`${FLAT_CAMERA}<ogre-node></ogre-node>`, { width: 2, height: 2 });
    const { heapEach, gpu: gpuGrowth } = await growth(async (i) => {
      scene.lastElementChild.innerHTML = content(i);
      scene.renderFrame();
      if (i % 50 === 0) await scene.settled();
    });
    expect([scene.stats.drawCalls, gpuGrowth]).to.deep.equal([1, 0]);
    expect(heapEach).to.be.below(250);
  });

  it('of scenes, memory levels off and nothing holds on to one that has gone', async () => {
    quiet();
    const home = (await mount('')).parentNode;
    const gone = [];
    const { heapEach, gpu: gpuGrowth } = await growth(async (i) => {
      const files = i % 100 ? '' : `<ogre-entity mesh="${MEDIA}bar.mesh" animation="Bend"></ogre-entity>`;
      home.innerHTML = `<ogre-scene samples="1" style="width: 2px; height: 2px">${FLAT_CAMERA}${content(i)}${files}</ogre-scene>`;
      home.firstChild.renderFrame();
      if (!files) return;
      await home.firstChild.settled();
      gone.push(new WeakRef(home.firstChild.core));
    });
    expect(gpuGrowth).to.equal(0);
    expect(heapEach).to.be.below(250);
    cleanup();
    await heapBytes();
    expect(gone.filter((scene) => scene.deref())).to.have.length(0);
  });
});
