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
