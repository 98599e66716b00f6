import { esbuildPlugin } from '@web/dev-server-esbuild';
import { tsImport } from 'tsx/esm/api';

const { webTestRunnerPreset } = await tsImport('./testing/node/preset.ts', import.meta.url);

/** Gives every test file the hooks of test/browser/hooks.ts. The import goes last, so that no line moves. */
const hooks = {
  name: 'hooks',
  transform: ({ path, body }) => (path.endsWith('.test.ts') ? `${body}\nimport '/test/browser/hooks.ts';` : undefined),
};

export default await webTestRunnerPreset({
  files: 'test/browser/**/*.test.ts',
  concurrency: 2,
  plugins: [esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }), hooks],
  coverageConfig: { include: ['components/**', 'core/**', 'testing/**'] },
});
