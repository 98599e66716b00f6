import { ALL_BITS } from '../../formats/scripts/descriptions/words.js';
import type { LightDemand } from '../../materials/light-demand.js';
import { LIGHT, LIGHT_KINDS } from '../../materials/wgsl/view-bindings.js';
import { RADIANS_PER_DEGREE } from '../nodes/placement.js';
import { withRoom } from '../objects/growth.js';
import type { SceneGraph } from '../scene-graph.js';
import { type Light, LIGHT_DEFAULTS } from './light.js';

/** A viewport's light mask, or the one light that a stage of shadows is for. */
export type LightChoice = number | Light;

/**
 * The lights that reach each object, in OGRE's order: directional ones, then the nearest. The shader reads the lists,
 * so objects under different lights are still one draw. While all objects can do with the same list, there is only one.
 */
export class LightLists {
  lights: readonly Light[] = [];
  /** The `Light` structs. */
  data = new Float32Array(LIGHT.length);
  /** From `slot * stride`: a count, then that many indices into `lights`. */
  lists = new Uint32Array(4);
  stride = 0;
  /** Rises when `data` or `lists` change. */
  revision = 0;
  /** The slots that `listLoose` has been given since the last update. */
  readonly loose = new Set<number>();

  readonly #graph: SceneGraph;
  readonly #choice: LightChoice;
  #lightsAt = -1;
  #objectsAt = 0;
  /** Five numbers a light: its position, its range (-1 if it is directional) and its mask. */
  #reach = new Float64Array(0);
  #distances = new Float64Array(0);

  constructor(graph: SceneGraph, choice: LightChoice) {
    this.#graph = graph;
    this.#choice = choice;
  }

  /** The longest that a list can be. */
  get longest(): number {
    return this.stride ? this.stride - 1 : this.lights.length;
  }

  update(demand: LightDemand): void {
    const graph = this.#graph;
    const lightsAt = graph.lightsRevision + graph.resources.order.revision;
    const lightsChanged = lightsAt !== this.#lightsAt;
    this.#lightsAt = lightsAt;
    if (lightsChanged) this.#gather();
    this.loose.clear();

    const { lights } = this;
    const reachesAll = ({ type, attenuation }: Light): boolean =>
      type === 'directional' || (attenuation[0] >= LIGHT_DEFAULTS.attenuation[0] && lights.length <= demand.unordered);
    const stride =
      !lights.length || (!graph.maskedEntities && lights.every(reachesAll))
        ? 0
        : 1 + Math.min(lights.length, demand.most);
    const isStale = lightsChanged || stride !== this.stride;
    this.stride = stride;
    if (stride) this.#listEach(isStale ? 0 : this.#objectsAt);
    else if (isStale) {
      this.lists = withRoom(this.lists, lights.length + 1);
      this.lists.set([lights.length, ...lights.keys()]);
      this.revision++;
    }
  }

  /** Makes the list of a slot that has no row. */
  listLoose(slot: number): void {
    this.loose.add(slot);
    if (!this.stride) return;
    this.lists = withRoom(this.lists, (slot + 1) * this.stride);
    this.#list(slot, 0, 0, 0, Infinity, ALL_BITS);
    this.revision++;
  }

  /** The lights that reach the object in a slot, in order. */
  lightsOf(slot: number): Light[] {
    const at = slot * this.stride;
    return Array.from(this.lists.subarray(at + 1, at + 1 + this.lists[at]), (index) => this.lights[index]);
  }

  #gather(): void {
    const choice = this.#choice;
    const lit =
      typeof choice === 'number'
        ? this.#graph.lights.list.filter((light) => light.shown && light.lightMask & choice)
        : [choice];
    const lights = lit.sort((a, b) => Number(b.type === 'directional') - Number(a.type === 'directional'));
    this.lights = lights;
    this.data = withRoom(this.data, lights.length * LIGHT.length);
    this.#reach = new Float64Array(
      lights.flatMap(({ worldPosition, attenuation, type, lightMask }) => [
        ...worldPosition,
        type === 'directional' ? -1 : attenuation[0],
        lightMask,
      ]),
    );
    this.#distances = new Float64Array(lights.length);
    lights.forEach((light, i) => {
      writeLight(this.data, i * LIGHT.length, light);
    });
  }

  /** Makes the lists of the objects that have moved since the revision `since`. */
  #listEach(since: number): void {
    const { transforms } = this.#graph;
    if (since === transforms.revision) return;
    this.lists = withRoom(this.lists, transforms.size * this.stride);
    for (const { count, slots, spheres, lightMasks } of this.#graph.pools()) {
      for (let row = 0; row < count; row++) {
        if (transforms.stamps[slots[row]] <= since) continue;
        this.#list(
          slots[row],
          spheres[row * 4],
          spheres[row * 4 + 1],
          spheres[row * 4 + 2],
          spheres[row * 4 + 3],
          lightMasks[row],
        );
      }
    }
    this.#objectsAt = transforms.revision;
    this.revision++;
  }

  /** An insertion sort that keeps the nearest. */
  #list(slot: number, x: number, y: number, z: number, radius: number, mask: number): void {
    const { lists, lights } = this;
    const reach = this.#reach;
    const distances = this.#distances;
    const first = slot * this.stride + 1;
    const room = this.stride - 1;
    let count = 0;
    for (let light = 0, at = 0; light < lights.length; light++, at += 5) {
      if (!(reach[at + 4] & mask)) continue;
      let distance = -1;
      if (reach[at + 3] >= 0) {
        if ((reach[at] - x) ** 2 + (reach[at + 1] - y) ** 2 + (reach[at + 2] - z) ** 2 > (reach[at + 3] + radius) ** 2)
          continue;
        distance = this.#graph.transforms.squaredDistance(slot, lights[light].worldPosition);
      }
      if (count === room && (!room || distance >= distances[count - 1])) continue;
      let place = count < room ? count++ : count - 1;
      for (; place > 0 && distances[place - 1] > distance; place--) {
        distances[place] = distances[place - 1];
        lists[first + place] = lists[first + place - 1];
      }
      distances[place] = distance;
      lists[first + place] = light;
    }
    lists[first - 1] = count;
  }
}

function writeLight(out: Float32Array<ArrayBuffer>, at: number, light: Light): void {
  const { type, powerScale, worldDirection: direction } = light;
  const powered = (colour: readonly number[]): number[] => colour.slice(0, 3).map((channel) => channel * powerScale);
  const [inner, outer, falloff] = light.spotRange;
  const isDirectional = type === 'directional';
  out.set(
    isDirectional ? [-direction[0], -direction[1], -direction[2], 0] : [...light.worldPosition, 1],
    at + LIGHT.position,
  );
  out.set(powered(light.diffuse), at + LIGHT.diffuse);
  out.set(powered(light.specular), at + LIGHT.specular);
  out.set(isDirectional ? LIGHT_DEFAULTS.attenuation : light.attenuation, at + LIGHT.attenuation);
  out.set(direction, at + LIGHT.direction);
  out[at + LIGHT.falloff] = falloff;
  out.set(
    [inner, outer].map((angle) => Math.cos((angle * RADIANS_PER_DEGREE) / 2)),
    at + LIGHT.cone,
  );
  const words = new Uint32Array(out.buffer);
  words[at + LIGHT.kind] = LIGHT_KINDS[type];
  words[at + LIGHT.mask] = light.lightMask;
}
