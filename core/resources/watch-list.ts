/** Anything that says when it is written to. */
export interface Watchable {
  listen(listener: () => void): () => void;
}

/** Listens to the resources that a scene shows, and to no others, so that a write wakes just those scenes. */
export class WatchList {
  readonly #written: () => void;
  #stops = new Map<Watchable, () => void>();

  constructor(written: () => void) {
    this.#written = written;
  }

  set(resources: Iterable<Watchable>): void {
    const before = this.#stops;
    this.#stops = new Map();
    for (const resource of resources) {
      if (this.#stops.has(resource)) continue;
      this.#stops.set(resource, before.get(resource) ?? resource.listen(this.#written));
      before.delete(resource);
    }
    for (const stop of before.values()) stop();
  }
}
