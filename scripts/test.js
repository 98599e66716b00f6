// Runs the suites named as arguments, or all of them, and closes with one line of totals.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { filesUnder, node, ROOT, TOOLS } from './lib/commands.js';

const nodeTests = (concurrency, files) => [
  '--import=tsx',
  '--test',
  `--test-concurrency=${concurrency}`,
  ...['dot', './scripts/lib/node-test-totals.js'].flatMap((reporter) => [
    `--test-reporter=${reporter}`,
    '--test-reporter-destination=stdout',
  ]),
  ...files,
];

/** Each suite's commands, as arguments to Node. */
const SUITES = {
  types: [[TOOLS.tsc], [TOOLS.tsc, '--project', 'tsconfig.node.json']],
  lint: [[TOOLS.eslint, '--max-warnings=0']],
  node: [nodeTests(availableParallelism(), filesUnder(join(ROOT, 'test/node'), '.test.ts'))],
  browser: [[TOOLS.wtr]],
  // These drive whole pages from outside, each file with a browser of its own.
  site: [nodeTests(1, filesUnder(join(ROOT, 'test/browser'), '.test.js'))],
  conformance: [['test/conformance/run.js']],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (!chosen.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`usage: npm test -- [${Object.keys(SUITES).join(' | ')}]...`);
  process.exit(2);
}

let passed = 0;
let failed = 0;
const broken = new Set();
for (const name of chosen) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  for (const command of SUITES[name]) {
    const { ok, output } = await node(...command);
    const totals = /\w: (\d+) passed, (\d+) failed$/m.exec(output);
    // A command that fails with no failing test, as the linter does, counts as one failure.
    const failures = Math.max(Number(totals?.[2] ?? 0), ok ? 0 : 1);
    passed += Number(totals?.[1] ?? 0);
    failed += failures;
    if (failures > 0) broken.add(name);
  }
  console.log(`(${((performance.now() - start) / 1000).toFixed(0)} s)`);
}

if (broken.size > 0) console.log(`\nFailures in: ${[...broken].join(', ')}`);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
