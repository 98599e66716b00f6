import type { InstanceList } from '../../scene/batches/culler.js';
import type { Batch } from '../../scene/batches/look.js';
import type { Light } from '../../scene/lights/light.js';
import type { Vector3 } from '../../scene/nodes/placement.js';
import { withRoom } from '../../scene/objects/growth.js';
import type { ObjectPool } from '../../scene/objects/object-pool.js';
import type { SceneGraph } from '../../scene/scene-graph.js';
import type { Viewpoint } from '../../scene/viewpoint.js';

/** As in OGRE, the background, the two sky queues and the overlay neither cast nor receive. */
export const UNSHADOWED_QUEUES: readonly number[] = [0, 5, 95, 100];

/** Casters that are drawn together. They are `start` to `end` in the arrays of `Casters`. */
export interface CasterGroup {
  readonly batch: Batch;
  readonly mirrored: boolean;
  readonly start: number;
  readonly end: number;
}

/** Those of a group that matter to one draw, as a range of the frame's instances. */
export interface CasterRun {
  readonly group: CasterGroup;
  readonly firstInstance: number;
  readonly instanceCount: number;
}

export interface Selection {
  readonly runs: readonly CasterRun[];
  /** Changes when one of the chosen casters comes, goes, moves or takes another pose or level of detail. */
  readonly fingerprint: string;
}

/** A ball that a caster has to touch. */
export interface Reach {
  readonly centre: Vector3;
  readonly radius: number;
}

export function reachOf({ type, worldPosition, attenuation }: Light): Reach[] {
  return type === 'directional' ? [] : [{ centre: worldPosition, radius: attenuation[0] }];
}

/** All the objects that cast shadows under one visibility mask, in view or not, grouped for instancing. */
export class Casters {
  groups: CasterGroup[] = [];
  count = 0;
  /** Four floats each: a centre and a radius. */
  spheres = new Float32Array(0);
  /** Rises whenever the casters may have changed. */
  revision = 0;
  /** Whether any has levels of detail, so that they depend on the view. */
  hasLevels = false;

  readonly #graph: SceneGraph;
  #slots = new Uint32Array(0);
  /** For each row of each pool in turn, its batch key plus 1, or 0 if it casts nothing. */
  #keys = new Uint32Array(0);
  /** For each row that casts, where it is in the other arrays. */
  #places = new Uint32Array(0);
  #gatheredAt = '';
  #placedAt = -1;

  constructor(graph: SceneGraph) {
    this.#graph = graph;
  }

  /** Casters take the level of detail that `view` shows, or they would shadow themselves. */
  update(view: Viewpoint): void {
    const { transforms, looks, resources } = this.#graph;
    const pools = this.#graph.pools();
    const state = (): string =>
      `${looks.revision} ${resources.materials.revision} ${pools.map(({ revision }) => revision).join()} ` +
      (this.hasLevels
        ? [transforms.revision, ...view.eye, ...view.projection, view.lodBias, view.width, view.height].join()
        : '');
    const isSameSet = state() === this.#gatheredAt;
    if (isSameSet && transforms.revision === this.#placedAt) return;
    if (!isSameSet) this.#group(this.#findKeys(view));
    this.#copySpheres(pools);
    this.#gatheredAt = state();
    this.#placedAt = transforms.revision;
    this.revision++;
  }

  /** Lists the casters that touch every reach and are not wholly outside any plane. */
  select(planes: readonly number[], reaches: readonly Reach[], instances: InstanceList): Selection {
    const { spheres } = this;
    const { stamps } = this.#graph.transforms;
    const runs: CasterRun[] = [];
    let end = instances.reserve(this.count);
    let newest = 0;
    for (const group of this.groups) {
      const firstInstance = end;
      for (let i = group.start; i < group.end; i++) {
        if (!touches(spheres, i * 4, planes, reaches)) continue;
        const slot = this.#slots[i];
        instances.slots[end++] = slot;
        newest = Math.max(newest, stamps[slot]);
      }
      if (end > firstInstance) runs.push({ group, firstInstance, instanceCount: end - firstInstance });
    }
    instances.length = end;
    const counts = runs.map(({ group, instanceCount }) => `${group.batch.id}:${instanceCount}`);
    return { runs, fingerprint: `${newest} ${counts.join()}` };
  }

  release(): void {
    this.groups = [];
    this.#gatheredAt = '';
  }

  /** Fills `#keys`, and returns how many casters each batch key has. */
  #findKeys(view: Viewpoint): number[] {
    const { looks } = this.#graph;
    const casting = looks.batches.map((batch) => {
      if (!batch?.look.style.castShadows || UNSHADOWED_QUEUES.includes(batch.look.style.renderQueue)) return undefined;
      return { look: batch.look, hasLevels: batch.look.hasLevels };
    });
    this.hasLevels = casting.some((each) => each?.hasLevels);
    const counts = new Array<number>(casting.length * 2).fill(0);
    let at = 0;
    for (const { count, batches, visibility, slots } of this.#graph.pools()) {
      const keys = (this.#keys = withRoom(this.#keys, at + count));
      for (let row = 0; row < count; row++, at++) {
        let key = batches[row];
        const caster = visibility[row] & view.visibilityMask ? casting[key >> 1] : undefined;
        if (caster?.hasLevels) key = looks.batchAt(caster.look, slots[row], view).id * 2 + (key & 1);
        keys[at] = caster ? key + 1 : 0;
        while (counts.length <= key) counts.push(0);
        if (caster) counts[key]++;
      }
    }
    return counts;
  }

  /** A counting sort by key. */
  #group(counts: readonly number[]): void {
    this.groups = [];
    this.count = 0;
    const next = counts.map((count, key) => {
      const start = this.count;
      const batch = this.#graph.looks.batches[key >> 1];
      this.count += count;
      if (batch && count) this.groups.push({ batch, mirrored: key % 2 === 1, start, end: this.count });
      return start;
    });
    const keys = this.#keys;
    const slots = (this.#slots = withRoom(this.#slots, this.count));
    const places = (this.#places = withRoom(this.#places, keys.length));
    let at = 0;
    for (const pool of this.#graph.pools()) {
      for (let row = 0, { count } = pool; row < count; row++, at++) {
        if (!keys[at]) continue;
        places[at] = next[keys[at] - 1]++;
        slots[places[at]] = pool.slots[row];
      }
    }
  }

  #copySpheres(pools: readonly ObjectPool[]): void {
    const keys = this.#keys;
    const places = this.#places;
    const spheres = (this.spheres = withRoom(this.spheres, this.count * 4));
    let at = 0;
    for (const { count, spheres: from } of pools) {
      for (let row = 0; row < count; row++, at++) {
        if (keys[at]) for (let i = 0; i < 4; i++) spheres[places[at] * 4 + i] = from[row * 4 + i];
      }
    }
  }
}

function touches(spheres: Float32Array, at: number, planes: readonly number[], reaches: readonly Reach[]): boolean {
  const x = spheres[at];
  const y = spheres[at + 1];
  const z = spheres[at + 2];
  const size = spheres[at + 3];
  for (let i = 0; i < planes.length; i += 4) {
    if (planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3] < -size) return false;
  }
  for (const { centre, radius } of reaches) {
    if ((centre[0] - x) ** 2 + (centre[1] - y) ** 2 + (centre[2] - z) ** 2 > (radius + size) ** 2) return false;
  }
  return true;
}
