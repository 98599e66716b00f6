// Checks that the product's time and memory grow no faster than its input.
import { each, meshXml } from './mesh-xml.js';
import { median } from './report.js';

const FACTOR = 10;
/** Linear growth is 10 and quadratic growth 100. The margin is for noise, caches and arrays that double. */
const MOST_GROWTH = 15;
const FRAMES = 10;

const repeat = (count, write) => each(Array.from({ length: count }), (_, i) => write(i));
const colourOf = (i) => `1 ${(i % 100) / 100} ${(Math.floor(i / 100) % 100) / 100}`;

/** Small squares, all in view. */
const entities = (count, attributesOf) =>
  repeat(count, (i) => {
    const position = `${(i % 400) / 400 - 0.5} ${Math.floor(i / 400) / 400 - 0.5} 0`;
    return `<ogre-entity ${attributesOf(i)} position="${position}" scale="0.005"></ogre-entity>`;
  });

/** Each `make` gives the `markup` for a size, the `file` that it names as `name`, and the `triangles` that it draws. */
export const SCALE_CASES = {
  entities: {
    size: 10_000,
    make: (size) => ({ markup: entities(size, () => 'mesh="square"'), triangles: 2 * size }),
  },
  materials: {
    size: 500,
    make: (size) => ({
      markup:
        repeat(size, (i) => `<ogre-material name="m${i}" ambient="${colourOf(i)}"></ogre-material>`) +
        entities(size, (i) => `mesh="square" material="m${i}"`),
      triangles: 2 * size,
    }),
  },
  meshes: {
    size: 500,
    make: (size) => ({
      markup: repeat(size, (i) => square(`s${i}`, 1 + i / size)) + entities(size, (i) => `mesh="s${i}"`),
      triangles: 2 * size,
    }),
  },
  'script-file': {
    size: 1000,
    extension: 'material',
    make: (size, name) => ({
      file: repeat(size, (i) => {
        const parent = i % 10 ? ` : m${i - 1}` : '';
        return `material m${i}${parent}\n{\n technique\n {\n  pass\n  {\n   ambient ${colourOf(i)}\n  }\n }\n}`;
      }),
      markup: `<ogre-script src="/media/${name}"></ogre-script>${entities(size, (i) => `mesh="square" material="m${i}"`)}`,
      triangles: 2 * size,
    }),
  },
  'mesh-file': {
    size: 20_000,
    extension: 'mesh.xml',
    make: (size, name) => ({
      file: meshXml(ribbon(size)),
      markup: `<ogre-entity mesh="/media/${name}"></ogre-entity>`,
      triangles: size - 2,
    }),
  },
};

function square(name, side) {
  const positions = `0 0 0  ${side} 0 0  ${side} ${side} 0  0 ${side} 0`;
  return `<ogre-mesh name="${name}"><ogre-submesh positions="${positions}" indices="0 1 2 0 2 3"></ogre-submesh></ogre-mesh>`;
}

function ribbon(vertexCount) {
  const mesh = { positions: [], normals: [], indices: [] };
  for (let i = 0; i < vertexCount; i++) {
    mesh.positions.push((i / vertexCount).toFixed(6), i % 2 ? 0 : 0.1, 0);
    mesh.normals.push(0, 0, 1);
    if (i >= 2) mesh.indices.push(i - 2, ...(i % 2 ? [i, i - 1] : [i - 1, i]));
  }
  return mesh;
}

/** Serves a case at one size. Returns the arguments of `scale.prepare` in ../page/scale.js. */
function serve(run, size) {
  const { make, extension } = SCALE_CASES[run.name];
  const stem = `${run.name}-${size}`;
  const { markup, file, triangles } = make(size, `${stem}.${extension}`);
  run.site.addMedia({
    [`${stem}.html`]: square('square', 1) + markup,
    ...(file && { [`${stem}.${extension}`]: file }),
  });
  return `'/media/${stem}.html', ${triangles}`;
}

/** A tab that has loaded and removed a tiny case, so that costs paid only once do not hide the growth. */
async function openWarmTab(run, tiny) {
  const tab = await run.openTab();
  await tab.goto(run.path);
  await tab.call(`import('./engine.js').then(({ scale }) => (window.scale = scale).prepare(${tiny}))`);
  await tab.call('scale.load().then(scale.remove)');
  return tab;
}

async function measure(tab, input) {
  const before = await tab.heap();
  await tab.call(`scale.prepare(${input})`);
  const load = (await tab.timedCall('scale.load()')).cpuMs;
  const after = await tab.heap();
  const frame = (await tab.timedCall(`scale.frames(${FRAMES})`)).cpuMs / FRAMES;
  const gpu = await tab.call('scale.gpuBytes()');
  const remove = (await tab.timedCall('scale.remove()')).cpuMs;
  await tab.close();
  return { load, frame, remove, heap: after.js + after.dom - before.js - before.dom, gpu };
}

export async function* scale(run) {
  const size = Math.ceil(SCALE_CASES[run.name].size / run.shrink);
  const [tiny, small, large] = [Math.ceil(size / FACTOR), size, size * FACTOR].map((count) => serve(run, count));
  for (let round = 0; round < run.rounds; round++) {
    const atSmall = await measure(await openWarmTab(run, tiny), small);
    yield;
    const atLarge = await measure(await openWarmTab(run, tiny), large);
    run.record({ loadMs: atLarge.load });
    for (const cost of Object.keys(atLarge)) run.record({ [`${cost}Growth`]: atLarge[cost] / atSmall[cost] });
    yield;
  }
  if (run.isProfiled) {
    const tab = await openWarmTab(run, tiny);
    await tab.call(`scale.prepare(${large})`);
    await run.saveProfile(tab, () => tab.call('scale.load().then(scale.remove).then(() => 1)'));
  }

  const excesses = Object.entries(run.samples)
    .filter(([metric, samples]) => metric.endsWith('Growth') && median(samples) > MOST_GROWTH)
    .map(([metric, samples]) => `${metric} is ${median(samples).toFixed(1)}`);
  if (excesses.length) throw new Error(`${excesses.join(' and ')} at ${FACTOR} times the size`);
}
