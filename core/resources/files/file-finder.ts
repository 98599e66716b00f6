import { fetchFile } from './fetch-file.js';
import { FileError } from './file-error.js';
import type { FileRequest, FileSystem, OpenFile } from './file-system.js';
import { type FileSet, isArchive, type ResourceLocation } from './resource-location.js';
import { baseName, leavesFolder, numberOf, urlInFolder } from './file-names.js';

/** One place where a file may be. */
interface Candidate {
  readonly place: string;
  readonly location?: ResourceLocation;
  readonly read: () => Promise<Uint8Array | null> | Uint8Array;
}

/** How many absent URLs are remembered, so that asking again costs no request. */
const REMEMBERED_ABSENCES = 10_000;
/** Archives of locations that have gone, kept in case they come back. */
const SPARE_ARCHIVES = 2;

/** Finds files by name in a scene's resource locations, in document order, and then beside the page. */
export class FileFinder {
  readonly #system: FileSystem;
  readonly #absent = new Set<string>();
  readonly #downloads = new Map<string, Promise<Uint8Array | null>>();
  readonly #archives = new Map<string, Promise<FileSet>>();
  readonly #failedArchives = new Set<string>();
  #cache: RequestCache = 'default';
  /** Set while there are requests. */
  #requests: AbortController | undefined;

  constructor(system: FileSystem) {
    this.#system = system;
  }

  /** @throws FileError */
  async open(request: FileRequest): Promise<OpenFile> {
    const tried: string[] = [];
    let failure: FileError | undefined;
    for await (const { place, location, read } of this.#candidates(request, tried)) {
      try {
        const data = await read();
        if (data) return { data, place, location };
        tried.push(place);
      } catch (reason) {
        if (!(reason instanceof FileError)) throw reason;
        // One location's trouble need not hide a file that another has.
        failure ??= reason;
      }
    }
    const confined =
      leavesFolder(request.name) && !request.trusted
        ? ' A name in a file cannot lead out of the resource locations.'
        : '';
    throw failure ?? new FileError('file-not-found', `It is not at ${[...new Set(tried)].join(', ')}.${confined}`);
  }

  /** Whether `open` would still find the file at `place`. It does not read that file again. */
  async isStillAt(request: FileRequest, place: string): Promise<boolean> {
    for await (const candidate of this.#candidates(request, [])) {
      if (candidate.place === place) return true;
      if (await Promise.resolve(candidate.read()).catch(() => null)) return false;
    }
    return false;
  }

  /** The files of an archive location. @throws FileError, FormatError */
  filesOf(location: ResourceLocation): Promise<FileSet> {
    if (location.files) return Promise.resolve(location.files);
    const url = this.#urlOf(location);
    const archive = this.#archives.get(url) ?? this.#openArchive(url);
    this.#archives.set(url, archive);
    // One that failed is tried afresh by the next loads.
    archive.catch(() => this.#failedArchives.add(url));
    return archive;
  }

  /** Call when nothing is loading. Ends the requests that were given up on, and forgets what the rest brought. */
  tidy(): void {
    this.#requests?.abort();
    this.#requests = undefined;
    this.#downloads.clear();
    this.#cache = 'default';
    if (this.#absent.size > REMEMBERED_ABSENCES) this.#absent.clear();
    for (const url of this.#failedArchives) this.#archives.delete(url);
    this.#failedArchives.clear();
    const wanted = new Set(this.#system.locations.list.map((each) => this.#urlOf(each)));
    const spare = [...this.#archives.keys()].filter((url) => !wanted.has(url));
    for (const url of spare.slice(0, -SPARE_ARCHIVES)) this.#archives.delete(url);
  }

  /** Has the next loads ask the server again about `locations`. */
  forget(locations: readonly ResourceLocation[]): void {
    for (const each of locations) this.#archives.delete(this.#urlOf(each));
    this.#absent.clear();
    this.#downloads.clear();
    this.#cache = 'no-cache';
  }

  async *#candidates(
    { name, trusted, location: only, beside }: FileRequest,
    tried: string[],
  ): AsyncGenerator<Candidate> {
    const atUrl = (url: string, at?: ResourceLocation): Candidate => ({
      place: url,
      location: at,
      read: () => this.#download(url),
    });
    const escapes = leavesFolder(name);
    // Exporters often wrote the path of the artist's machine, so of such a name only the last part counts.
    const path = escapes && !trusted ? baseName(name) : name;
    const within = (folder: string): string =>
      escapes && trusted ? new URL(name, folder).href : urlInFolder(path, folder);

    for (const each of only ? [only] : this.#system.locations.list) {
      if (!isArchive(each)) {
        yield atUrl(within(this.#urlOf(each).replace(/\/?([?#].*)?$/, '/')), each);
        continue;
      }
      // An archive that cannot be opened has a diagnostic of its own.
      const files = await this.filesOf(each).catch(() => undefined);
      const found = files?.find(path);
      if (files && found)
        yield { place: `${this.#labelOf(each)}/${found}`, location: each, read: () => files.read(found) };
      else tried.push(`${each.src} (an archive)`);
    }
    if (only) return;
    if (beside && !(beside.location && isArchive(beside.location)) && /^https?:/.test(beside.place))
      yield atUrl(within(beside.place));
    const base = this.#system.baseUrl();
    if (URL.canParse(escapes && trusted ? name : '.', base)) yield atUrl(within(base));
    if (trusted && !escapes && /[?#%]/.test(name) && URL.canParse(name, base)) yield atUrl(new URL(name, base).href);
  }

  #fetch(url: string): Promise<Uint8Array | null> {
    return fetchFile(url, { cache: this.#cache, signal: (this.#requests ??= new AbortController()).signal });
  }

  #download(url: string): Promise<Uint8Array | null> {
    if (this.#absent.has(url)) return Promise.resolve(null);
    let download = this.#downloads.get(url);
    if (!download) {
      download = this.#fetch(url).then((data) => {
        if (!data) this.#absent.add(url);
        return data;
      });
      this.#downloads.set(url, download);
    }
    return download;
  }

  async #openArchive(url: string): Promise<FileSet> {
    const [data, { openArchive }] = await Promise.all([this.#fetch(url), import('../../formats/archive.js')]);
    if (!data) throw new FileError('file-not-found', `It is not at ${url}.`);
    return openArchive(data);
  }

  #urlOf({ src }: ResourceLocation): string {
    const base = this.#system.baseUrl();
    return URL.canParse(src, base) ? new URL(src, base).href : `invalid:/${encodeURIComponent(src)}/`;
  }

  #labelOf(each: ResourceLocation): string {
    return each.files ? `${each.src} (${numberOf(each.files)})` : this.#urlOf(each);
  }
}

export function finderOf(system: FileSystem): FileFinder {
  return (system.finder ??= new FileFinder(system));
}
