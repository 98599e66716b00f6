import { messageOf } from '../../../core/formats/diagnostic.js';
import { openArchive } from '../../../core/formats/index.js';
import type { FileSet } from '../../../index.js';
import type { Problem } from '../problems.js';
import type { BroughtFile } from './gather.js';

/** What one `<ogre-resources>` would name, were the files on a server: a folder or an archive. */
export interface Place {
  readonly src: string;
  readonly isArchive: boolean;
  /** A folder lists only its own files, but finds those in its subfolders by their paths. */
  readonly files: FileSet;
}

export const MAX_BYTES = 1024 * 2 ** 20;

const ARCHIVE = /\.(zip|pk3)$/i;
/** Files that a game's folder often holds, and that no scene can use. */
const USELESS =
  /\.(7z|a|avi|blend\d?|dll|dylib|exe|flac|gz|lib|max|mp[34]|o|obj|ogg|pdb|pdf|psd|so|wav|xcf)$|(^|\/)\./i;

function folderPlaces(contents: ReadonlyMap<string, Uint8Array>): Place[] {
  const folded = new Map([...contents.keys()].map((path) => [path.toLowerCase(), path]));
  const folders = new Map<string, string[]>();
  for (const path of contents.keys()) {
    let folder = '';
    for (const step of path.split('/').slice(0, -1)) {
      folder += `${step}/`;
      if (!folders.has(folder)) folders.set(folder, []);
    }
    const names = folders.get(folder) ?? [];
    names.push(path.slice(folder.length));
    folders.set(folder, names);
  }
  return [...folders].map(([folder, names]) => {
    const find = (name: string) => {
      const path = folder + name.replaceAll('\\', '/');
      return (contents.has(path) ? path : folded.get(path.toLowerCase()))?.slice(folder.length);
    };
    const read = (name: string) => {
      const data = contents.get(folder + (find(name) ?? name));
      if (!data) throw new Error(`${folder} has no file "${name}".`);
      return data;
    };
    return { src: folder || './', isArchive: false, files: { names, find, read } };
  });
}

/** Reads the files into memory. One that cannot be read costs only itself, and is added to `problems`. */
export async function openPlaces(brought: readonly BroughtFile[], problems: Problem[]): Promise<Place[]> {
  const useful = brought.filter(({ path }) => !USELESS.test(path)).sort((a, b) => (a.path < b.path ? -1 : 1));
  if (useful.reduce((bytes, { file }) => bytes + file.size, 0) > MAX_BYTES) {
    throw new Error(`The files hold over ${MAX_BYTES / 2 ** 20} MiB. Bring a smaller folder.`);
  }
  const loose = new Map<string, Uint8Array>();
  const archives: Place[] = [];
  for (const { path, file } of useful) {
    try {
      const data = new Uint8Array(await file.arrayBuffer());
      if (ARCHIVE.test(path)) archives.push({ src: path, isArchive: true, files: openArchive(data) });
      else loose.set(path, data);
    } catch (reason) {
      problems.push({ severity: 'error', file: path, message: messageOf(reason) });
    }
  }
  return [...folderPlaces(loose), ...archives];
}
