// The workloads. Each is a generator that measures one subject and yields between samples,
// so that `runWorkload` can let the subjects take turns.
import { existsSync } from 'node:fs';
import { World } from '../page/scene.js';
import { characterFiles } from './character-files.js';
import { ENGINES, FLOORS } from './engines.js';
import { SCALE_CASES, scale } from './scale.js';

const WARM_UP = 'bench.dryFrames(8, 60, 2000)';
const BATCH = 'bench.dryFrames(3, 30, 500)';
const PROFILED = 'bench.dryFrames(20, 300, 5000)';
const DRAWN = 'bench.frames(3, 3, 0)';
const IDLE_MS = 2000;
const FLOOR_PASSES = 10;

/**
 * A workload measures the engines, through their adapters in ../engines or, with `ownAdapters`, in its folder there.
 * One with `subjects` measures those instead, on the page of its name in ../page, which loads `engine` if it has one.
 */
export const WORKLOADS = {
  static: { measure: frames, rounds: 7 },
  moving: { measure: frames, rounds: 7 },
  sparse: { measure: frames, rounds: 7 },
  large: { measure: frames, rounds: 5 },
  varied: { measure: frames, rounds: 5, ownAdapters: true },
  crowd: { measure: frames, rounds: 5, ownAdapters: true, media: characterFiles },
  effects: { measure: frames, rounds: 5, ownAdapters: true },
  churn: { measure: frames, rounds: 5, ownAdapters: true },
  mount: { measure: mount, rounds: 3 },
  startup: { measure: startup, rounds: 5 },
  idle: { measure: idle, rounds: 3 },
  floor: { measure: floor, rounds: 3, subjects: FLOORS },
  scale: { measure: scale, rounds: 3, subjects: Object.keys(SCALE_CASES), engine: 'ogre-elements' },
};

/** Who takes part in a workload, each with the page to be measured on. An engine with no adapter for it does not. */
export function subjectsOf(workload, engines) {
  const { subjects, engine, ownAdapters } = WORKLOADS[workload];
  if (subjects) {
    const page = { ...ENGINES[engine], path: workload, entry: `page/${workload}.js` };
    return subjects.map((name) => ({ ...page, name }));
  }
  return engines
    .map((name) => {
      const path = ownAdapters ? `${workload}/${name}` : name;
      return { ...ENGINES[name], name, path, entry: `engines/${path}.js` };
    })
    .filter(({ entry }) => existsSync(new URL(`../${entry}`, import.meta.url)));
}

async function* frames(run) {
  const tab = await run.openScene();
  yield;
  await tab.call(WARM_UP);
  for (let round = 0; round < run.rounds; round++) {
    yield;
    const { value: times, cpuMs } = await tab.timedCall(BATCH);
    run.record({ mainMs: cpuMs / times.length });
  }
  yield;
  if (run.isProfiled) await run.saveProfile(tab, async () => (await tab.call(PROFILED)).length);
  for (const frameMs of await tab.call(DRAWN)) run.record({ frameMs });
  Object.assign(run.result, await tab.call('bench.countedFrame()'));
  await run.verify(tab);
}

async function* mount(run) {
  const { count } = new World('mount', run.shrink).scene;
  for (let round = 0; round < run.rounds; round++) {
    const tab = await run.openEngine();
    await tab.call('bench.hold()');
    const before = await tab.heap();
    await tab.call('bench.prepare()');
    const { value, cpuMs } = await tab.timedCall('bench.mount()');
    run.checkApi(value);
    await run.verify(tab);
    const after = await tab.heap();
    run.record({
      mainMs: cpuMs,
      wallMs: value.end - value.start,
      ...bytesEach(before, after, count),
    });
    await tab.close();
    yield;
  }
  if (!run.isProfiled) return;
  const tab = await run.openEngine();
  await tab.call('bench.hold().then(bench.prepare)');
  await run.saveProfile(tab, () => tab.call('bench.mount().then(() => 1)'));
}

async function* startup(run) {
  // The first load is not recorded: it starts the GPU process and has the server compress the files.
  for (let round = -1; round < run.rounds; round++) {
    const tab = await run.openTab();
    await tab.onLoad(`window.started = bench.create('startup', 1).then(bench.prepare).then(bench.mount)`);
    run.site.takeServed();
    await tab.goto(run.path);
    const value = await tab.call('started');
    const mainMs = await tab.cpuMs();
    const served = run.site.takeServed();
    run.checkApi(value);
    await run.verify(tab);
    if (round >= 0)
      run.record({ mainMs, wallMs: value.end, gzipBytes: served.reduce((sum, { bytes }) => sum + bytes, 0) });
    run.result.requests = served.length;
    await tab.close();
    yield;
  }
  if (!run.isProfiled) return;
  const tab = await run.openTab();
  await tab.onLoad(`window.started = bench.create('startup', 1).then(bench.prepare).then(bench.mount)`);
  await run.saveProfile(tab, () => tab.goto(run.path).then(() => tab.call('started.then(() => 1)')));
}

async function* idle(run) {
  const tab = await run.openScene();
  await tab.call('bench.idle(1000).then(bench.hold)');
  for (let round = 0; round < run.rounds; round++) {
    yield;
    const { value, cpuMs } = await tab.timedCall(`bench.idle(${IDLE_MS})`);
    await tab.call('bench.hold()');
    run.record({ mainMs: cpuMs, frames: value });
  }
  yield;
  await tab.call('bench.frames(1, 1, 0)'); // An engine that slept must wake up.
  await run.verify(tab);
}

async function* floor(run) {
  const count = 10_000;
  for (let round = 0; round < run.rounds; round++) {
    for (const withAttributes of [false, true]) {
      const tab = await run.openTab();
      await tab.goto(run.path);
      await tab.call(`import('/floor/engine.js').then(({ floor }) => (window.floor = floor).define('${run.name}'))`);
      const before = await tab.heap();
      await tab.call(`floor.prepare(${withAttributes})`);
      const { cpuMs } = await tab.timedCall('floor.mount()');
      if (withAttributes) {
        const after = await tab.heap();
        run.record({ mountMs: cpuMs, ...bytesEach(before, after, count) });
        for (const [metric, byAttribute] of [
          ['propertyMs', false],
          ['attributeMs', true],
        ]) {
          await tab.call(`floor.edit(${byAttribute}, 5)`);
          run.record({
            [metric]: (await tab.timedCall(`floor.edit(${byAttribute}, ${FLOOR_PASSES})`)).cpuMs / FLOOR_PASSES,
          });
        }
      } else {
        run.record({ emptyMountMs: cpuMs });
      }
      await tab.close();
      yield;
    }
  }
}

/** `heapBytes` includes `domBytes`, so that an engine made of elements pays for them. */
function bytesEach(before, after, count) {
  const domBytes = (after.dom - before.dom) / count;
  return { heapBytes: (after.js - before.js) / count + domBytes, domBytes };
}
