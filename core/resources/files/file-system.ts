import { type DocumentOrder, OrderedSet } from '../ordered-set.js';
import type { FileFinder } from './file-finder.js';
import type { ResourceLocation } from './resource-location.js';

export interface FileRequest {
  readonly name: string;
  /** The page's author wrote the name, so it may be any URL. A name out of a file stays inside the locations. */
  readonly trusted?: boolean;
  /** Looks here alone. */
  readonly location?: ResourceLocation;
  /** The file that gave the name. Its own folder is tried after the locations. */
  readonly beside?: OpenFile;
}

export interface OpenFile {
  readonly data: Uint8Array;
  /** Where it was found: a URL, or that of an archive and a path in it. */
  readonly place: string;
  readonly location: ResourceLocation | undefined;
}

/** A scene's resource locations. */
export class FileSystem {
  readonly locations: OrderedSet<ResourceLocation>;
  /** What relative URLs are resolved against. */
  baseUrl: () => string = () => (typeof document === 'undefined' ? location.href : document.baseURI);

  /** Undefined until a file is asked for. */
  finder: FileFinder | undefined;

  #listed: readonly ResourceLocation[] = [];
  #revision = 0;

  constructor(order: DocumentOrder, changed: () => void) {
    this.locations = new OrderedSet(order, changed);
  }

  /** Rises whenever a name may have come to mean another file. */
  get revision(): number {
    const { list } = this.locations;
    if (
      list !== this.#listed &&
      (list.length !== this.#listed.length || list.some((each, i) => each !== this.#listed[i]))
    )
      this.#revision++;
    this.#listed = list;
    return this.#revision;
  }

  /** Has the next loads ask the server again about `locations`. */
  forget(locations: readonly ResourceLocation[]): void {
    this.finder?.forget(locations);
    this.#revision++;
  }
}
