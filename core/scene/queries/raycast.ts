import { vec3 } from 'gl-matrix';
import type { Part } from '../batches/look.js';
import { directionInto, normalOutOf, pointInto } from '../nodes/local-space.js';
import type { Vector3 } from '../nodes/placement.js';
import type { Entity } from '../objects/entity.js';
import type { SceneGraph } from '../scene-graph.js';
import { checkedVector, entitiesFor, queryablesFor, type RayOptions } from './options.js';
import { trianglesOf } from './part-triangles.js';
import type { Ray, RayHit } from './queryable.js';
import { type Culling, nearestTriangle } from './triangles.js';

type Found = Omit<RayHit, 'object' | 'point'>;

/** Bounding spheres are floats, so they are widened by this share of their radius and of their distance from 0. */
const SPHERE_SLACK = 1e-6;

/** The nearest hit on each object along a ray, nearest first. With `onlyNearest`, only the first is sure to be there. */
export function raycast(
  graph: SceneGraph,
  from: ArrayLike<number>,
  towards: ArrayLike<number>,
  options: RayOptions,
  onlyNearest: boolean,
): RayHit[] {
  const origin = checkedVector("A ray's origin", from);
  const direction = unit(checkedVector("A ray's direction", towards));
  if (!direction.some(Boolean)) throw new RangeError("A ray's direction must not be 0 0 0.");
  const { maxDistance = Infinity, drawnOnly = false } = options;
  const ray = { origin, direction, maxDistance, drawnOnly };

  const hits: RayHit[] = [];
  const add = (object: RayHit['object'], found: Found | null): void => {
    if (!found) return;
    const [x, y, z] = vec3.scaleAndAdd([0, 0, 0], origin, direction, found.distance);
    hits.push({ ...found, object, point: [x, y, z] });
    if (onlyNearest) ray.maxDistance = found.distance;
  };
  for (const queryable of queryablesFor(graph, options)) add(queryable.node, queryable.raycast(ray));

  const [ox, oy, oz] = origin;
  const [dx, dy, dz] = direction;
  const isNear = (x: number, y: number, z: number, radius: number): boolean => {
    const along = Math.min(Math.max((x - ox) * dx + (y - oy) * dy + (z - oz) * dz, 0), ray.maxDistance);
    const reach = radius + SPHERE_SLACK * (radius + Math.abs(x) + Math.abs(y) + Math.abs(z));
    return (ox + dx * along - x) ** 2 + (oy + dy * along - y) ** 2 + (oz + dz * along - z) ** 2 <= reach * reach;
  };
  for (const entity of entitiesFor(graph, options, isNear)) add(entity, raycastEntity(graph, entity, ray));
  return hits.sort((a, b) => a.distance - b.distance);
}

function raycastEntity(graph: SceneGraph, entity: Entity, ray: Ray): Found | null {
  const world = entity.measureWorld();
  // The direction keeps the length that the scale gives it, so that distances stay those of the world.
  const origin = pointInto(world, ray.origin);
  const direction = directionInto(world, ray.direction);
  let nearest: Found | null = null;
  for (const part of entity.look?.levels[0] ?? []) {
    const triangles = trianglesOf(graph, entity, part);
    const limit: number = nearest?.distance ?? ray.maxDistance;
    const hit = nearestTriangle(triangles, origin, direction, limit, ray.drawnOnly ? cullingOf(part) : 0);
    if (hit) nearest = { ...hit, normal: normalOutOf(world, hit.normal), submesh: part.submesh };
  }
  return nearest;
}

function unit(vector: Readonly<vec3>): Vector3 {
  const [x, y, z] = vec3.normalize([0, 0, 0], vector);
  return [x, y, z];
}

/** A face is culled only if every pass culls it. */
function cullingOf({ material }: Part): Culling {
  const modes = new Set(material?.passes.map(({ description }) => description.cullHardware));
  if (modes.size !== 1 || modes.has('none')) return 0;
  return modes.has('clockwise') ? 1 : -1;
}
