// Uses nothing but Node, as it runs before anything is installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The programs of our tools. Starting them with Node needs no shell, on any system. */
export const TOOLS = {
  eslint: 'node_modules/eslint/bin/eslint.js',
  tsc: 'node_modules/typescript/bin/tsc',
  vite: 'node_modules/vite/bin/vite.js',
  wtr: 'node_modules/@web/test-runner/dist/bin.js',
};

/** Runs Node in the project's folder. What it prints is shown, and returned as `output`. */
export async function node(...args) {
  const child = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [status] = await once(child, 'close');
  return { ok: status === 0, output };
}

/** The files at any depth under `folder` whose names end in `ending`, sorted. */
export function filesUnder(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(folder, name));
}
