// Installs what the lock file lists, unless it is all there.
import { join } from 'node:path';
import { ROOT } from './lib/commands.js';
import { hasVersion, INSTALL, npm, readJson } from './lib/install.js';

const { packages } = readJson(ROOT, 'package-lock.json');
const isMissing = ([path, { version, optional }]) => path && !optional && !hasVersion(join(ROOT, path), version);

if (Object.entries(packages).some(isMissing)) {
  console.error('Installing dependencies…');
  npm(ROOT, INSTALL);
}
