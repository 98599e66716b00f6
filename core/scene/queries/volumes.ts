import type { Vector3 } from '../nodes/placement.js';
import type { SceneNode } from '../nodes/scene-node.js';
import type { Entity } from '../objects/entity.js';
import { FLOATS_PER_MATRIX } from '../objects/transform-memory.js';
import type { SceneGraph } from '../scene-graph.js';
import { checkedVector, entitiesFor, type QueryOptions, queryablesFor } from './options.js';

const AXES = [0, 1, 2];

export function querySphere(
  graph: SceneGraph,
  given: ArrayLike<number>,
  radius: number,
  options: QueryOptions,
): SceneNode[] {
  const centre = checkedVector("A sphere's centre", given);
  if (!(radius >= 0)) throw new RangeError("A sphere's radius must be 0 or more.");
  const others = queryablesFor(graph, options).filter((other) => other.intersectsSphere(centre, radius));
  return [...entitiesNear(graph, centre, centre, radius, options), ...others.map(({ node }) => node)];
}

export function queryBox(
  graph: SceneGraph,
  lowest: ArrayLike<number>,
  highest: ArrayLike<number>,
  options: QueryOptions,
): SceneNode[] {
  const min = checkedVector("A box's min", lowest);
  const max = checkedVector("A box's max", highest);
  if (AXES.some((axis) => min[axis] > max[axis])) throw new RangeError("A box's min must not be above its max.");
  const others = queryablesFor(graph, options).filter((other) => other.intersectsBox({ min, max }));
  return [...entitiesNear(graph, min, max, 0, options), ...others.map(({ node }) => node)];
}

/** The entities whose bounds are within `reach` of a box. A sphere is a point with a reach. */
function entitiesNear(graph: SceneGraph, min: Vector3, max: Vector3, reach: number, options: QueryOptions): Entity[] {
  const gap = (axis: number, centre: number, halfSize = 0): number =>
    Math.max(min[axis] - centre - halfSize, centre - halfSize - max[axis], 0);
  const isNear = (x: number, y: number, z: number, radius: number): boolean =>
    gap(0, x) ** 2 + gap(1, y) ** 2 + gap(2, z) ** 2 <= (reach + radius) ** 2;

  const { matrices } = graph.transforms;
  return entitiesFor(graph, options, isNear).filter((entity) => {
    const box = localBounds(entity);
    // As OGRE does, this takes the box along the world's axes that holds the mesh's own.
    const gaps = AXES.map((axis) => {
      const row = entity.slot * FLOATS_PER_MATRIX + axis * 4;
      let centre = matrices[row + 3];
      let halfSize = 0;
      for (const column of AXES) {
        centre += (matrices[row + column] * (box[column + 3] + box[column])) / 2;
        halfSize += (Math.abs(matrices[row + column]) * (box[column + 3] - box[column])) / 2;
      }
      return gap(axis, centre, halfSize);
    });
    return Math.hypot(...gaps) <= reach;
  });
}

/** The lowest x, y and z of the mesh in its present pose, and then the highest. */
function localBounds({ playbackIfAny, look }: Entity): ArrayLike<number> {
  const { min = [], max = [] } = { ...look?.mesh?.bounds };
  return playbackIfAny?.performer?.animator.posture.bounds ?? [...min, ...max];
}
