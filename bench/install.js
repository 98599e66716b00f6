// Installs the pinned peers in bench/node_modules, apart from the project's own dependencies.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/lib/commands.js';
import { hasVersion, INSTALL, npm, readJson } from '../scripts/lib/install.js';

const bench = join(ROOT, 'bench');
const folderOf = (name) => join(bench, 'node_modules', name);
const { dependencies, config } = readJson(bench, 'package.json');

if (!Object.entries(dependencies).every(([name, version]) => hasVersion(folderOf(name), version))) {
  console.error('Installing the peers…');
  npm(bench, `${INSTALL} --no-package-lock`);
}

// A-Frame has a git dependency that its prebuilt script does not need, so it is unpacked, not installed.
const aframe = folderOf('aframe');
if (!hasVersion(aframe, config.aframe)) {
  mkdirSync(aframe, { recursive: true });
  npm(bench, `pack --silent aframe@${config.aframe}`);
  const tarball = join(bench, `aframe-${config.aframe}.tgz`);
  const wanted = ['package/dist/aframe-master.min.js', 'package/package.json'];
  execFileSync('tar', ['xzf', tarball, '-C', aframe, '--strip-components=1', ...wanted]);
  rmSync(tarball);
}
