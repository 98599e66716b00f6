import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openArchive } from '../core/formats/archive.js';
import { type Diagnostic, error, messageOf } from '../core/formats/diagnostic.js';
import { FormatError } from '../core/formats/format-error.js';

export type Kind = 'script' | 'mesh' | 'skeleton' | 'map';

/** Scripts are in the order that OGRE parses them. */
const KINDS: readonly (readonly [extension: string, kind: Kind | 'archive'])[] = [
  ['.program', 'script'],
  ['.material', 'script'],
  ['.compositor', 'script'],
  ['.mesh', 'mesh'],
  ['.mesh.xml', 'mesh'],
  ['.skeleton', 'skeleton'],
  ['.skeleton.xml', 'skeleton'],
  ['.bsp', 'map'],
  ['.zip', 'archive'],
  ['.pk3', 'archive'],
];

export const EXTENSIONS = KINDS.map(([extension]) => extension).join(', ');

const rankOf = (name: string): number => KINDS.findIndex(([extension]) => name.toLowerCase().endsWith(extension));
const kindOf = (name: string): Kind | 'archive' | undefined => (rankOf(name) < 0 ? undefined : KINDS[rankOf(name)][1]);

/** A file on disk or in an archive. Its bytes are read when asked for, so that a large folder is never all in memory. */
export interface Input {
  readonly name: string;
  readonly kind: Kind;
  read(): Uint8Array;
}

/** Does `work` on `file`. If the file is damaged or cannot be read, that becomes a diagnostic. */
export function attempt<T>(file: string, diagnostics: Diagnostic[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof FormatError) {
      diagnostics.push(error('bad-file', thrown.message, { file }));
    } else if (thrown instanceof Error && 'code' in thrown) {
      const cause = thrown.code === 'ENOENT' ? 'There is no such file or folder.' : messageOf(thrown);
      diagnostics.push(error('unreadable-file', cause, { file }));
    } else {
      throw thrown;
    }
    return undefined;
  }
}

/** The files to check at `paths`, each once. Folders are searched to any depth, and archives are opened. */
export function findInputs(paths: readonly string[], diagnostics: Diagnostic[]): Input[] {
  const inputs: Input[] = [];
  // By real path, which also ends a loop of links.
  const seen = new Set<string>();

  function addArchive(path: string): void {
    const archive = openArchive(readFileSync(path));
    for (const name of archive.names) {
      const kind = kindOf(name);
      if (kind && kind !== 'archive') inputs.push({ name: `${path}/${name}`, kind, read: () => archive.read(name) });
    }
  }

  function add(path: string, isNamed: boolean): void {
    const kind = kindOf(path);
    // A broken link matters only if it would have been checked.
    if (!isNamed && !kind && !existsSync(path)) return;
    const stats = statSync(path);
    const real = realpathSync(path);
    if (seen.has(real)) return;
    if (stats.isDirectory()) {
      seen.add(real);
      const names = readdirSync(path).filter((name) => !/^(\.|node_modules$|__MACOSX$)/.test(name));
      for (const name of names.sort()) visit(join(path, name), false);
    } else if (kind && stats.isFile()) {
      seen.add(real);
      if (kind === 'archive') addArchive(path);
      else inputs.push({ name: path, kind, read: () => readFileSync(path) });
    } else if (isNamed) {
      diagnostics.push(error('unknown-file-type', `Only these files can be checked: ${EXTENSIONS}.`, { file: path }));
    }
  }

  function visit(path: string, isNamed: boolean): void {
    attempt(path, diagnostics, () => {
      add(path, isNamed);
    });
  }

  for (const path of paths) visit(path, true);
  return inputs.sort((a, b) => rankOf(a.name) - rankOf(b.name));
}
