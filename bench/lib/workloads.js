// The workloads. Each is a generator that measures one subject and yields between samples,
// so that `runWorkload` can let the subjects take turns.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCENES } from '../page/scene.js';
import { launch, openTab } from './browser.js';
import { ENGINES } from './engines.js';
import { checkPicture } from './picture.js';

const WARM_UP = 'bench.dryFrames(8, 60, 2000)';
const BATCH = 'bench.dryFrames(3, 30, 500)';
const DRAWN = 'bench.frames(3, 3, 0)';
const IDLE_MS = 2000;
const FLOOR_PASSES = 10;

export const WORKLOADS = {
  static: { measure: frames, rounds: 7 },
  moving: { measure: frames, rounds: 7 },
  sparse: { measure: frames, rounds: 7 },
  large: { measure: frames, rounds: 5 },
  mount: { measure: mount, rounds: 3 },
  startup: { measure: startup, rounds: 5 },
  idle: { measure: idle, rounds: 3 },
  floor: { measure: floor, rounds: 3 },
};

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
  for (const frameMs of await tab.call(DRAWN)) run.record({ frameMs });
  Object.assign(run.result, await tab.call('bench.countedFrame()'));
  await run.verify(tab);
}

async function* mount(run) {
  const { count } = SCENES.mount;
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
}

async function* startup(run) {
  // The first load is not recorded: it starts the GPU process and has the server compress the files.
  for (let round = -1; round < run.rounds; round++) {
    const tab = await run.openTab();
    await tab.onLoad(`window.started = bench.create('startup').then(bench.prepare).then(bench.mount)`);
    run.site.takeServed();
    await tab.goto(run.name);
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
      await tab.goto('floor');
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

/** One subject in one workload, with a browser of its own. */
class Run {
  result = { status: 'ok' };
  samples = {};

  constructor(name, workload, options) {
    Object.assign(this, options, { name, workload, rounds: options.rounds ?? WORKLOADS[workload].rounds });
    this.steps = WORKLOADS[workload].measure(this);
  }

  openTab() {
    return openTab(this.browser, this.site);
  }

  async openEngine() {
    const tab = await this.openTab();
    await tab.goto(this.name);
    await tab.call(`bench.create('${this.workload}')`);
    return tab;
  }

  async openScene() {
    const tab = await this.openEngine();
    this.checkApi(await tab.call('bench.prepare(), bench.mount()'));
    return tab;
  }

  /** Some engines fall back to WebGL without a word. */
  checkApi({ api }) {
    if (api !== ENGINES[this.name].api) throw new Error(`drew with ${api}`);
  }

  async verify(tab) {
    const png = await tab.screenshot();
    if (this.pictures) writeFileSync(join(this.pictures, `${this.workload}-${this.name}.png`), png);
    const { picture, problems } = checkPicture(png, this.workload, await tab.call('bench.steps()'));
    this.result.picture = picture;
    if (problems.length) throw new Error(`the picture ${problems.join('; ')}`);
  }

  record(values) {
    for (const [metric, value] of Object.entries(values)) (this.samples[metric] ??= []).push(value);
  }

  /** Takes the next turn. Resolves to whether there are more. */
  async advance() {
    this.browser ??= await launch();
    let timer;
    try {
      const late = new Promise((resolve) => (timer = setTimeout(resolve, this.limit * 1000)));
      const turn = await Promise.race([this.steps.next(), late]);
      if (turn?.done === false) return true;
      const status = ENGINES[this.name]?.role === 'product' ? 'failed' : 'skipped';
      if (!turn)
        Object.assign(this.result, { status, reason: `one turn took more than ${this.limit} s (see --limit)` });
    } catch (error) {
      Object.assign(this.result, { status: 'failed', reason: error.message.split('\n')[0] });
    } finally {
      clearTimeout(timer);
    }
    await this.browser.close();
    return false;
  }
}

/** Measures the subjects in turns, so that a change in the machine's load falls on them all. */
export async function runWorkload(workload, names, options) {
  const runs = names.map((name) => new Run(name, workload, options));
  let active = runs;
  while (active.length) {
    const unfinished = [];
    for (const run of active) if (await run.advance()) unfinished.push(run);
    active = unfinished;
  }
  return Object.fromEntries(
    runs.map(({ name, result, samples }) => [
      name,
      result.status === 'ok' ? { ...result, metrics: summarise(samples) } : result,
    ]),
  );
}

function summarise(samples) {
  return Object.fromEntries(
    Object.entries(samples).map(([metric, list]) => {
      const value = median(list);
      const noise = value ? median(list.map((sample) => Math.abs(sample / value - 1))) : 0;
      return [metric, { value, noise, samples: list }];
    }),
  );
}

function median(list) {
  const sorted = list.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
