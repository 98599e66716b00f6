// The command line. Start it with `npm run bench`, which installs what it needs.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { availableParallelism, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../scripts/lib/commands.js';
import { browserVersion } from './lib/browser.js';
import { ENGINES } from './lib/engines.js';
import { addRatios, formatTable } from './lib/report.js';
import { runWorkload } from './lib/run.js';
import { MODULES, startSite } from './lib/site.js';
import { WORKLOADS, subjectsOf } from './lib/workloads.js';

const USAGE = `usage: npm run bench -- [--product <project dir>] [--engines a,b] [--workloads x,y] [--json]
           [--rounds <n>] [--limit <seconds>] [--shrink <n>] [--pictures <dir>] [--profile <dir>]
engines:   ${Object.keys(ENGINES).join(', ')}
workloads: ${Object.keys(WORKLOADS).join(', ')}`;

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const options = {
    product: text,
    engines: text,
    workloads: text,
    rounds: text,
    limit: text,
    shrink: text,
    pictures: text,
    profile: text,
    json: flag,
    help: flag,
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    refuse(error.message);
  }
}

function choose(list, known, what) {
  const names = [...new Set(list?.split(',') ?? Object.keys(known))];
  for (const name of names) if (!Object.hasOwn(known, name)) refuse(`unknown ${what}: ${name}`);
  return names;
}

function positive(text, what) {
  if (text !== undefined && !/^[1-9]\d*$/.test(text)) refuse(`${what} takes a positive whole number`);
  return text && Number(text);
}

const args = readArguments();
if (args.help) {
  console.log(USAGE);
  process.exit(0);
}
const engines = choose(args.engines, ENGINES, 'engine');
// A choice of engines leaves out the workloads that do not compare engines, unless they are named.
const workloads = choose(args.workloads, WORKLOADS, 'workload').filter(
  (name) => !WORKLOADS[name].subjects || args.workloads || !args.engines,
);
const subjects = new Map(workloads.map((name) => [name, subjectsOf(name, engines)]));
const productDist = resolve(args.product ?? ROOT, 'dist');
const options = {
  rounds: positive(args.rounds, '--rounds'),
  limit: positive(args.limit, '--limit') ?? 60,
  shrink: positive(args.shrink, '--shrink') ?? 1,
  pictures: args.pictures,
  profiles: args.profile,
  productDist,
};
if (!existsSync(join(productDist, 'ogre-elements.js')))
  refuse(`no ogre-elements.js in ${productDist}: build the product first`);
for (const folder of [args.pictures, args.profile]) if (folder) mkdirSync(folder, { recursive: true });

const packages = [...engines.map((name) => ENGINES[name].package), workloads.includes('floor') && 'lit'].filter(
  Boolean,
);
const report = {
  versions: {
    chromium: await browserVersion(),
    ...Object.fromEntries(
      packages.map((name) => [name, JSON.parse(readFileSync(join(MODULES, name, 'package.json'))).version]),
    ),
  },
  cores: availableParallelism(),
  shrink: options.shrink,
  roles: Object.fromEntries(engines.map((name) => [name, ENGINES[name].role])),
  workloads: {},
};
if (!args.json)
  console.log(
    Object.entries(report.versions)
      .map((pair) => pair.join(' '))
      .join(', '),
  );

const site = await startSite([...subjects.values()].flat(), productDist);
for (const workload of workloads) {
  const start = performance.now();
  const results = await runWorkload(workload, subjects.get(workload), { ...options, site });
  addRatios(results);
  const [seconds, load] = [(performance.now() - start) / 1000, loadavg()[0]];
  report.workloads[workload] = { seconds, load, results };
  const summary = `${workload} took ${seconds.toFixed(0)} s; load average ${load.toFixed(1)} on ${report.cores} cores`;
  if (args.json) console.error(summary);
  else console.log(`\n${formatTable(workload, results)}\n(${summary})`);
}
site.close();

if (args.json)
  console.log(JSON.stringify(report, (_, value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value), 2));
const failed = Object.values(report.workloads).some(({ results }) =>
  Object.values(results).some(({ status }) => status === 'failed'),
);
process.exitCode = failed ? 1 : 0;
