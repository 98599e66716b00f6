// Builds the package: lib/ for bundlers and Node, dist/ for a script tag, and all that is generated from the source.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT, TOOLS } from './lib/commands.js';

const STEPS = [
  ['--import=tsx', 'scripts/keyword-reference.ts'],
  [TOOLS.tsc, '--project', 'tsconfig.build.json'],
  [TOOLS.vite, 'build', '--logLevel', 'warn'],
  ['scripts/manifest/write.js'],
  ['scripts/editors/write.js'],
  [TOOLS.vite, 'build', '--config', 'scripts/site/vite.config.js', '--logLevel', 'warn'],
  ['scripts/site/write.js'],
];

rmSync(join(ROOT, 'lib'), { recursive: true, force: true });
for (const step of STEPS) {
  if (!(await node(...step)).ok) process.exit(1);
}
chmodSync(join(ROOT, 'lib/cli/main.js'), 0o755);
