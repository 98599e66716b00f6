import { messageOf } from '../../formats/diagnostic.js';
import type { Tasks } from '../tasks.js';
import { FileError } from './file-error.js';
import type { FileRequest, FileSystem, OpenFile } from './file-system.js';
import type { ResourceLocation } from './resource-location.js';
import { finderOf } from './file-finder.js';

/** Why something could not be loaded. */
export interface Failure {
  readonly code: string;
  /** A sentence, to follow one that says what failed. */
  readonly reason: string;
}

/** Something made from files. While it is loading again, `value` is still the old one. */
export interface Asset<T> {
  readonly value: T | undefined;
  readonly isLoading: boolean;
  readonly failure: Failure | undefined;
}

export type Open = (request: FileRequest) => Promise<OpenFile>;

/** What `Assets` needs of its scene. */
export interface Loading {
  readonly files: FileSystem;
  readonly tasks: Tasks;
  /** Has the scene's names resolved again. */
  invalidate(): void;
}

interface Entry<T> {
  value: T | undefined;
  isLoading: boolean;
  failure: Failure | undefined;
  /** The files that the value was made from; null if one was missing, since that one may turn up. */
  sources: { request: FileRequest; place: string; location: ResourceLocation | undefined }[] | null;
  bytes: number;
  /** The file system's revision when it was last loaded or checked. */
  checkedAt: number;
  isUsed: boolean;
  abort?: AbortController;
}

/** Assets that nothing uses are kept within these bounds, without their GPU objects, in case they are wanted again. */
const SPARE_ASSETS = 64;
const SPARE_FILE_BYTES = 32 * 2 ** 20;

export function failureOf(reason: unknown, place = 'The file'): Failure {
  if (reason instanceof FileError) return { code: reason.code, reason: reason.message };
  return { code: 'unreadable-file', reason: `${place} cannot be read: ${messageOf(reason).replace(/\.?$/, '.')}` };
}

/** Loads things of one kind on demand, follows changes to the resource locations, and lets go of what is not used. */
export class Assets<T> {
  /** Rises when any asset's value or state changes. */
  revision = 0;
  readonly #loading: Loading;
  readonly #release: ((value: T) => void) | undefined;
  readonly #entries = new Map<string, Entry<T>>();
  readonly #spare = new Map<string, Entry<T>>();

  /** `release` drops a value's GPU objects. The value must still be usable afterwards. */
  constructor(loading: Loading, release?: (value: T) => void) {
    this.#loading = loading;
    this.#release = release;
  }

  /** The asset for `key`, which stays until a `sweep` that no `use` of it came before. */
  use(key: string, load: (open: Open) => Promise<T>): Asset<T> {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = this.#spare.get(key) ?? {
        value: undefined,
        isLoading: false,
        failure: undefined,
        sources: null,
        bytes: 0,
        checkedAt: -1,
        isUsed: true,
      };
      this.#spare.delete(key);
      this.#entries.set(key, entry);
    }
    entry.isUsed = true;
    const { revision } = this.#loading.files;
    if (entry.checkedAt !== revision) {
      entry.checkedAt = revision;
      entry.isLoading = true;
      entry.abort?.abort();
      const { signal } = (entry.abort = new AbortController());
      this.#loading.tasks.track(this.#load(entry, load, signal), signal);
    }
    return entry;
  }

  sweep(): void {
    for (const [key, entry] of this.#entries) {
      if (!entry.isUsed) this.#retire(key, entry);
      entry.isUsed = false;
    }
  }

  /** Has whatever came from one of `locations` loaded afresh at its next use. */
  expire(locations: readonly ResourceLocation[]): void {
    this.#spare.clear();
    for (const entry of this.#entries.values()) {
      if (entry.sources?.some(({ location }) => !location || locations.some(({ src }) => src === location.src)))
        entry.sources = null;
    }
  }

  #retire(key: string, entry: Entry<T>): void {
    this.#entries.delete(key);
    entry.abort?.abort();
    if (entry.value === undefined) return;
    this.#release?.(entry.value);
    if (entry.isLoading) entry.checkedAt = -1;
    this.#spare.set(key, entry);
    let bytes = [...this.#spare.values()].reduce((sum, each) => sum + each.bytes, 0);
    for (const [oldest, each] of this.#spare) {
      if (this.#spare.size <= SPARE_ASSETS && bytes <= SPARE_FILE_BYTES) break;
      this.#spare.delete(oldest);
      bytes -= each.bytes;
    }
  }

  async #load(entry: Entry<T>, load: (open: Open) => Promise<T>, signal: AbortSignal): Promise<void> {
    const { files } = this.#loading;
    const fresh: Pick<Entry<T>, 'value' | 'failure' | 'sources' | 'bytes'> = {
      value: undefined,
      failure: undefined,
      sources: [],
      bytes: 0,
    };
    let lastPlace: string | undefined;
    const open: Open = async (request) => {
      const file = await finderOf(files)
        .open(request)
        .catch((reason: unknown) => {
          fresh.sources = null;
          throw reason;
        });
      fresh.sources?.push({ request, place: file.place, location: file.location });
      fresh.bytes += file.data.length;
      lastPlace = file.place;
      return file;
    };

    let isCurrent = false;
    try {
      const checks = entry.sources?.map(({ request, place }) => finderOf(files).isStillAt(request, place));
      isCurrent = !!checks && (await Promise.all(checks)).every(Boolean);
      if (!isCurrent && !signal.aborted) fresh.value = await load(open);
    } catch (reason) {
      fresh.failure = failureOf(reason, lastPlace);
      fresh.sources = null;
    }

    const dropped = signal.aborted ? fresh.value : isCurrent ? undefined : entry.value;
    if (dropped !== undefined) this.#release?.(dropped);
    if (signal.aborted) return;
    if (!isCurrent) Object.assign(entry, fresh);
    entry.isLoading = false;
    this.revision++;
    this.#loading.invalidate();
  }
}
