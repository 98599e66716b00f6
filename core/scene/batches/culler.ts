import { withRoom } from '../objects/growth.js';
import type { ObjectPool } from '../objects/object-pool.js';
import { BLOCK_BITS, INSIDE, OUTSIDE } from '../objects/row-blocks.js';
import type { SceneGraph } from '../scene-graph.js';
import type { Viewpoint } from '../viewpoint.js';

/** The slots of all the instances that a frame draws. A draw names a range of it. */
export class InstanceList {
  slots = new Uint32Array(4);
  length = 0;
  /** What the GPU has. */
  #sent = new Uint32Array(0);
  #sentLength = 0;

  /** Makes room for `count` more, and returns where they start. */
  reserve(count: number): number {
    this.slots = withRoom(this.slots, this.length + count);
    this.length += count;
    return this.length - count;
  }

  /** Adds one, and returns where it is. */
  push(slot: number): number {
    const at = this.reserve(1);
    this.slots[at] = slot;
    return at;
  }

  /** How many slots at the start are as they were at the last call, and so need no upload. */
  takeUnchanged(): number {
    const { slots, length } = this;
    const sent = (this.#sent = withRoom(this.#sent, slots.length));
    let same = 0;
    const known = Math.min(length, this.#sentLength);
    this.#sentLength = length;
    while (same < known && slots[same] === sent[same]) same++;
    if (same < length) sent.set(slots.subarray(same, length), same);
    return same;
  }
}

function isOutside(planes: readonly number[], spheres: Float32Array, at: number): boolean {
  const x = spheres[at];
  const y = spheres[at + 1];
  const z = spheres[at + 2];
  for (let i = 0; i < 24; i += 4) {
    if (planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3] < -spheres[at + 3]) return true;
  }
  return false;
}

/**
 * Finds the objects that a view shows, and groups them for instancing. `counts` and `firsts` are indexed by a row's
 * batch key (twice the batch's id, plus 1 if mirrored) and hold until the next `cull`.
 */
export class Culler {
  counts = new Uint32Array(0);
  /** Where each key's slots start in the instance list. */
  firsts = new Uint32Array(0);

  #keys = new Uint32Array(0);
  #slots = new Uint32Array(0);
  #found = 0;
  /** The slots of the last cull, by key, and what it depended on if that could be listed. */
  #grouped = new Uint32Array(0);
  #inputs: readonly unknown[] = [];
  /** By batch id, whether the look has levels of detail. */
  #hasLevels = new Uint8Array(0);
  #anyHasLevels = false;
  #levelsKnownAt = -1;

  cull(graph: SceneGraph, view: Viewpoint, firstQueue: number, lastQueue: number, instances: InstanceList): void {
    const pools = graph.pools().filter(({ renderQueue }) => renderQueue >= firstQueue && renderQueue <= lastQueue);
    const { planes, visibilityMask } = view;
    const { batches } = graph.looks;
    this.#noteLevels(graph);
    const sources = graph.sources.list;
    const searches = pools.map((pool) => ({ pool, sides: pool.blocks.sidesOf(planes, pool.spheres, pool.count) }));
    // While everything is in view, where it and the camera are does not matter, so the last result may stand.
    const isWhole =
      !this.#anyHasLevels && !sources.some((source) => 'occlude' in source) && searches.every(({ sides }) => !sides);
    const inputs = isWhole
      ? [visibilityMask, instances.length, batches.length, ...pools.flatMap((pool) => [pool, pool.revision])]
      : [];
    const last = this.#inputs;
    this.#inputs = inputs;
    if (isWhole && inputs.length === last.length && inputs.every((input, i) => input === last[i])) {
      const at = instances.reserve(this.#found);
      instances.slots.set(this.#grouped.subarray(0, this.#found), at);
      return;
    }

    this.#found = 0;
    for (const { pool, sides } of searches) {
      const { count } = pool;
      // A source may give the same array for the next pool.
      let flags: Uint32Array = pool.visibility;
      for (const source of sources) flags = source.occlude?.(view, pool, flags) ?? flags;
      this.#keys = withRoom(this.#keys, this.#found + count);
      this.#slots = withRoom(this.#slots, this.#found + count);
      for (let first = 0; first < count; first += 1 << BLOCK_BITS) {
        const side = sides?.[first >> BLOCK_BITS] ?? INSIDE;
        const end = Math.min(first + (1 << BLOCK_BITS), count);
        if (side !== OUTSIDE) this.#take(pool, flags, visibilityMask | 0, first, end, side === INSIDE ? null : planes);
      }
    }
    this.#chooseLevels(graph, view);
    this.#group(batches.length * 2, instances);
  }

  /** Takes the visible rows from `first` up to `end` that reach inside `planes`, or all visible ones. */
  #take(
    { spheres, batches, slots }: ObjectPool,
    visibility: Uint32Array,
    mask: number,
    first: number,
    end: number,
    planes: readonly number[] | null,
  ): void {
    const keys = this.#keys;
    const foundSlots = this.#slots;
    let found = this.#found;
    for (let row = first; row < end; row++) {
      if (!(visibility[row] & mask) || (planes && isOutside(planes, spheres, row * 4))) continue;
      keys[found] = batches[row];
      foundSlots[found++] = slots[row];
    }
    this.#found = found;
  }

  #noteLevels({ looks, resources }: SceneGraph): void {
    const revision = looks.revision + resources.materials.revision;
    if (revision !== this.#levelsKnownAt) {
      this.#levelsKnownAt = revision;
      this.#hasLevels = Uint8Array.from(looks.batches, (batch) => Number(batch?.look.hasLevels ?? false));
      this.#anyHasLevels = this.#hasLevels.includes(1);
    }
  }

  #chooseLevels({ looks }: SceneGraph, view: Viewpoint): void {
    const keys = this.#keys;
    for (let i = 0; this.#anyHasLevels && i < this.#found; i++) {
      const batch = this.#hasLevels[keys[i] >> 1] && looks.batches[keys[i] >> 1];
      if (batch) keys[i] = looks.batchAt(batch.look, this.#slots[i], view).id * 2 + (keys[i] & 1);
    }
  }

  /** A counting sort by key. */
  #group(keyCount: number, instances: InstanceList): void {
    const found = this.#found;
    const keys = this.#keys;
    const slots = this.#slots;
    const counts = (this.counts = withRoom(this.counts, keyCount).fill(0));
    const firsts = (this.firsts = withRoom(this.firsts, keyCount));
    for (let i = 0; i < found; i++) counts[keys[i]]++;

    const at = instances.reserve(found);
    for (let key = 0, end = at; key < keyCount; key++) firsts[key] = end += counts[key];
    const grouped = (this.#grouped = withRoom(this.#grouped, found));
    for (let i = found - 1; i >= 0; i--) grouped[--firsts[keys[i]] - at] = slots[i];
    instances.slots.set(grouped.subarray(0, found), at);
  }
}
