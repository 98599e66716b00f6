import { vec3 } from 'gl-matrix';
import { ORIENTATION, type Placement, positionOf, SCALE, turnDirection, type Vector3 } from './placement.js';

// Between the world and the space of what stands at `world`.

/** A scale of 0, which flattens a mesh, could not be undone. This takes its place. */
const LEAST_SCALE = 1e-9;

function unscaled(world: Readonly<Placement>, vector: Readonly<vec3>): Vector3 {
  const along = (axis: number): number => vector[axis] / (world[SCALE + axis] || LEAST_SCALE);
  return [along(0), along(1), along(2)];
}

/** Its length changes with the scale. */
export function directionInto(world: Readonly<Placement>, direction: Readonly<vec3>): Vector3 {
  const [w, x, y, z] = world.slice(ORIENTATION);
  return unscaled(world, vec3.transformQuat([0, 0, 0], direction, [-x, -y, -z, w]));
}

export function pointInto(world: Readonly<Placement>, point: Readonly<vec3>): Vector3 {
  return directionInto(world, vec3.subtract([0, 0, 0], point, positionOf(world)));
}

/** At unit length. */
export function normalOutOf(world: Readonly<Placement>, normal: Vector3): Vector3 {
  return turnDirection(world, unscaled(world, normal));
}
