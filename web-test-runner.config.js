import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { tsImport } from 'tsx/esm/api';
import { inputPlugin } from './test/browser/input-plugin.js';

const { webTestRunnerPreset } = await tsImport('./testing/node/preset.ts', import.meta.url);

/** Gives every test file the hooks of test/browser/hooks.ts. The import goes last, so that no line moves. */
const hooks = {
  name: 'hooks',
  transform: ({ path, body }) => (path.endsWith('.test.ts') ? `${body}\nimport '/test/browser/hooks.ts';` : undefined),
};

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

/** Closes the run with the line that `npm test` adds up. A skipped test, or a file that does not load, is a failure. */
function totals() {
  let passed = 0;
  let failed = 0;
  return {
    onTestRunFinished({ sessions }) {
      const tests = sessions.flatMap((session) => testsOf(session.testResults));
      passed = tests.filter((test) => test.passed).length;
      failed = tests.length - passed + sessions.filter((session) => session.errors.length > 0).length;
    },
    stop: () => console.log(`browser: ${passed} passed, ${failed} failed`),
  };
}

// FUZZ_RUNS and FUZZ_SEED make the seeded tests search further.
const define = {
  FUZZ: JSON.stringify({
    runs: Number(process.env.FUZZ_RUNS) || undefined,
    seed: Number(process.env.FUZZ_SEED) || undefined,
  }),
};

export default await webTestRunnerPreset({
  files: 'test/browser/**/*.test.ts',
  concurrency: 2,
  plugins: [esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json', define }), hooks, inputPlugin],
  reporters: [defaultReporter(), totals()],
  coverageConfig: { include: ['components/**', 'core/**', 'testing/**'] },
});
