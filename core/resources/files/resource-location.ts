import type { Archive } from '../../formats/archive.js';

/** Files that are already in memory, such as those that a user dropped on the page. */
export type FileSet = Pick<Archive, 'names' | 'find' | 'read'>;

/** A place where files are looked for. */
export interface ResourceLocation {
  /** A folder's URL, or that of a `.zip` or `.pk3`. With `files`, only a label. */
  readonly src: string;
  /** The scripts of a folder to parse. All those of an archive, or of `files`, are parsed. */
  readonly scripts?: readonly string[];
  /** Locations of one group are reloaded together. */
  readonly group?: string;
  /** Takes the place of anything at `src`. */
  readonly files?: FileSet;
  /** @internal */
  readonly owner?: object;
}

export const DEFAULT_GROUP = 'General';

export function isArchive({ src, files }: ResourceLocation): boolean {
  return !!files || /\.(zip|pk3)([?#].*)?$/i.test(src);
}

/** Quake 3's shader scripts belong to levels, not to the script compiler. */
export function isShaderScript(name: string): boolean {
  return /\.shader$/i.test(name);
}

/** Whether `name` could reach outside the folder that it is resolved against. */
export function leavesFolder(name: string): boolean {
  return /^\s*([a-z][a-z\d+.-]*:|[/\\])|(^|[/\\])\.\.([/\\]|$)/i.test(name);
}

export function baseName(name: string): string {
  return name.slice(name.search(/[^/\\]*$/));
}

/** A file's name is not a URL: `#`, `?` and `%` in it are just characters. */
export function urlInFolder(name: string, folder: string): string {
  const path = name
    .split(/[/\\]+/)
    .map(encodeURIComponent)
    .join('/');
  return new URL(`./${path}`, folder).href;
}

const numbers = new WeakMap<FileSet, number>();
let lastNumber = 0;

/** Two sets of files under one `src` must not pass for each other. */
export function numberOf(files: FileSet): number {
  const number = numbers.get(files) ?? ++lastNumber;
  numbers.set(files, number);
  return number;
}
