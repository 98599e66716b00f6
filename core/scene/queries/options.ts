import type { Vector3 } from '../nodes/placement.js';
import type { Entity } from '../objects/entity.js';
import type { SceneGraph } from '../scene-graph.js';
import type { Queryable } from './queryable.js';

export interface QueryOptions {
  /** Finds only the objects whose `queryFlags` share a bit with this. By default, all bits. */
  readonly queryMask?: number;
  /** If given, finds only the entities whose `visibilityFlags` share a bit with this, as a viewport does. */
  readonly visibilityMask?: number;
}

export interface RayOptions extends QueryOptions {
  /** In world units. By default, no limit. */
  readonly maxDistance?: number;
  /** Passes through the faces that their material culls, and tests a level's faces in place of its brushes. */
  readonly drawnOnly?: boolean;
}

/** The entities that the masks let through, of those whose bounding sphere passes `isNear`. */
export function entitiesFor(
  graph: SceneGraph,
  { queryMask = -1, visibilityMask }: QueryOptions,
  isNear: (x: number, y: number, z: number, radius: number) => boolean,
): Entity[] {
  const found: Entity[] = [];
  for (const { count, spheres, owners } of graph.pools()) {
    for (let row = 0; row < count; row++) {
      if (!isNear(spheres[row * 4], spheres[row * 4 + 1], spheres[row * 4 + 2], spheres[row * 4 + 3])) continue;
      const entity = owners[row] as Partial<Entity> as Entity;
      const isSeen = visibilityMask === undefined || entity.visibilityFlags & visibilityMask;
      if (entity.look?.mesh && entity.shown && entity.queryFlags & queryMask && isSeen) found.push(entity);
    }
  }
  return found;
}

export function queryablesFor(graph: SceneGraph, { queryMask = -1 }: QueryOptions): Queryable[] {
  return [...graph.queryables].filter(({ node, queryFlags }) => node.shown && queryFlags & queryMask);
}

/** `what` starts the error's sentence. */
export function checkedVector(what: string, given: ArrayLike<number> | undefined): Vector3 {
  const vector = Array.from(given ?? []);
  if (vector.length !== 3 || !vector.every(Number.isFinite)) throw new TypeError(`${what} must be 3 finite numbers.`);
  return [vector[0], vector[1], vector[2]];
}
