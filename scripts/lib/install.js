import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export function hasVersion(folder, version) {
  return existsSync(join(folder, 'package.json')) && readJson(folder, 'package.json').version === version;
}

/** Runs npm in `folder`, and exits if it fails. It prints to standard error, which keeps our own output clean. */
export function npm(folder, command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** No dependency needs its install script, and our own would build the package. */
export const INSTALL = 'install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
