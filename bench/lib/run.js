// Runs a workload: a browser for each subject, turns, checks and medians.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch, openTab } from './browser.js';
import { checkPicture } from './picture.js';
import { formatHotFunctions, mapToSources } from './profile.js';
import { median } from './report.js';
import { WORKLOADS } from './workloads.js';

/** One subject in one workload, with a browser of its own. */
class Run {
  result = { status: 'ok' };
  samples = {};

  constructor(subject, workload, options) {
    Object.assign(this, options, subject, { workload, rounds: options.rounds ?? WORKLOADS[workload].rounds });
    this.steps = WORKLOADS[workload].measure(this);
  }

  openTab() {
    return openTab(this.browser, this.site);
  }

  async openEngine() {
    const tab = await this.openTab();
    await tab.goto(this.path);
    await tab.call(`bench.create('${this.workload}', ${this.shrink})`);
    return tab;
  }

  async openScene() {
    const tab = await this.openEngine();
    this.checkApi(await tab.call('bench.prepare(), bench.mount()'));
    return tab;
  }

  /** Some engines fall back to WebGL without a word. */
  checkApi({ api }) {
    if (api !== this.api) throw new Error(`drew with ${api}`);
  }

  async verify(tab) {
    const png = await tab.screenshot();
    if (this.pictures) writeFileSync(join(this.pictures, `${this.workload}-${this.name}.png`), png);
    const { picture, problems } = checkPicture(png, this.workload, this.shrink, await tab.call('bench.steps()'));
    this.result.picture = picture;
    if (problems.length) throw new Error(`the picture ${problems.join('; ')}`);
  }

  get isProfiled() {
    return this.role === 'product' && this.profiles !== undefined;
  }

  /** Profiles `work`, which resolves to how many times it did the thing measured, and prints where the time went. */
  async saveProfile(tab, work) {
    const { profile, value: repeats } = await tab.profile(work);
    mapToSources(profile, this.productDist);
    const file = join(this.profiles, `${this.workload}-${this.name}.cpuprofile`);
    writeFileSync(file, JSON.stringify(profile));
    console.error(`\n${file}\n${formatHotFunctions(profile, repeats)}`);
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
      const status = this.role === 'product' ? 'failed' : 'skipped';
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
export async function runWorkload(workload, subjects, options) {
  options.site.addMedia(WORKLOADS[workload].media?.() ?? {});
  const runs = subjects.map((subject) => new Run(subject, workload, options));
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
