import { vec3 } from 'gl-matrix';
import { type BspBrush, type BspLeaf, CONTENTS_SOLID } from '../../formats/bsp/bsp-data.js';
import type { Vector3 } from '../nodes/placement.js';
import type { AxisAlignedBox, Ray, RayHit } from '../queries/queryable.js';
import { type Culling, nearestTriangle } from '../queries/triangles.js';
import { distanceTo } from './bsp-node.js';
import type { LevelMesh } from './level-mesh.js';
import type { LevelSpace } from './level-space.js';
import type { LevelTree } from './level-tree.js';
import { distanceToPolygon, type Polygon, sidesOf, touchesBox } from './polygons.js';
import type { FaceGroup } from './sight.js';

type Hit = Pick<RayHit, 'distance' | 'normal'>;

/** A ray of the level's space. Its direction is as long as a unit of the world, and it ends at the nearest hit so far. */
interface Trace {
  readonly origin: Vector3;
  readonly direction: Vector3;
  distance: number;
  normal: Vector3 | undefined;
}

/** A shape that only touches a wall has to reach the leaf behind it too. In the map's units. */
const SLACK = 1e-3;

/** Clips the ray by each plane. One that starts inside hits at once, as in OGRE. */
function traceBrush(trace: Trace, { planes }: BspBrush): void {
  const [x, y, z] = trace.direction;
  let normal: Vector3 = [-x, -y, -z];
  let [enter, leave] = [0, trace.distance];
  for (const plane of planes) {
    const height = distanceTo(plane, trace.origin);
    const rate = vec3.dot(plane.normal, trace.direction);
    const distance = -height / rate;
    // A ray along a side, or away from it, does not enter.
    if (height >= 0 && rate >= 0) return;
    if (rate > 0) leave = Math.min(leave, distance);
    else if (rate < 0 && distance >= enter) [enter, normal] = [distance + 0, plane.normal];
  }
  if (planes.length && enter <= leave) Object.assign(trace, { distance: enter, normal });
}

/** Answers queries about one map. What is solid is its solid brushes and patches, as in Quake 3. */
export class LevelQueries {
  readonly #mesh: LevelMesh;
  readonly #tree: LevelTree;
  readonly #models: readonly FaceGroup[];
  readonly #sides = new Map<BspBrush, Polygon[]>();

  constructor(mesh: LevelMesh, tree: LevelTree, models: readonly FaceGroup[]) {
    this.#mesh = mesh;
    this.#tree = tree;
    this.#models = models;
  }

  /** `cullings` has the batches that are drawn. */
  raycast(ray: Ray, space: LevelSpace, cullings: ReadonlyMap<number, Culling>): Hit | null {
    const trace: Trace = {
      origin: space.pointToLevel(ray.origin),
      direction: space.directionToLevel(ray.direction),
      distance: ray.maxDistance,
      normal: undefined,
    };
    const traceDrawn = (faces: Iterable<number>): void => {
      for (const face of faces) {
        const culling = cullings.get(this.#mesh.geometry.faces[face].batch);
        if (culling !== undefined) this.#traceFace(trace, face, culling);
      }
    };
    const traceSolid = (leaf: BspLeaf): void => {
      for (const brush of this.#tree.solidBrushesOf(leaf)) traceBrush(trace, brush);
      for (const face of this.#solidPatchesOf(leaf)) this.#traceFace(trace, face, 0);
    };
    this.#walk(trace, 0, 0, Infinity, (leaf) => {
      if (ray.drawnOnly) traceDrawn(this.#facesOf(leaf));
      else traceSolid(leaf);
    });
    if (ray.drawnOnly) for (const { faces } of this.#models) traceDrawn(faces);
    return trace.normal ? { distance: trace.distance, normal: space.normalToWorld(trace.normal) } : null;
  }

  intersectsSphere(centre: Vector3, radius: number, space: LevelSpace): boolean {
    return this.#touches(centre, radius, space, (polygon) => distanceToPolygon(polygon, centre) <= radius);
  }

  intersectsBox(box: AxisAlignedBox, space: LevelSpace): boolean {
    const [x, y, z] = vec3.lerp([0, 0, 0], box.min, box.max, 0.5);
    return this.#touches([x, y, z], vec3.distance(box.min, box.max) / 2, space, (polygon) => touchesBox(polygon, box));
  }

  /** For a shape of the world within a sphere: whether its centre is in a brush, or it `meets` a solid surface. */
  #touches(centre: Vector3, radius: number, space: LevelSpace, meets: (polygon: Polygon) => boolean): boolean {
    const point = space.pointToLevel(centre);
    const reach = radius * space.stretch + SLACK;
    const meetsInWorld = (polygon: Polygon): boolean => meets(polygon.map((corner) => space.pointToWorld(corner)));
    const touchesBrush = (brush: BspBrush): boolean => {
      const height = brush.planes.reduce((most, plane) => Math.max(most, distanceTo(plane, point)), -Infinity);
      if (height > reach || !brush.planes.length) return false;
      return height <= 0 || this.#sidesOf(brush).some(meetsInWorld);
    };
    return this.#tree.someLeaf(
      point,
      reach,
      (leaf) =>
        this.#tree.solidBrushesOf(leaf).some(touchesBrush) ||
        this.#solidPatchesOf(leaf).some((face) => this.#trianglesOf(face).some(meetsInWorld)),
    );
  }

  /** Visits the leaves that the ray crosses between two distances, the nearest first. */
  #walk(trace: Trace, number: number, from: number, to: number, visit: (leaf: BspLeaf) => void): void {
    if (from > to || from > trace.distance) return;
    const { nodes, leaves } = this.#tree.bsp;
    if (number < 0) {
      visit(leaves[~number]);
      return;
    }
    const { plane, front, back } = nodes[number];
    const height = distanceTo(plane, trace.origin);
    const rate = vec3.dot(plane.normal, trace.direction);
    if (rate === 0) {
      this.#walk(trace, height < 0 ? back : front, from, to, visit);
      return;
    }
    const [crossing, slack] = [-height / rate, SLACK / Math.abs(rate)];
    this.#walk(trace, rate > 0 ? back : front, from, Math.min(to, crossing + slack), visit);
    this.#walk(trace, rate > 0 ? front : back, Math.max(from, crossing - slack), to, visit);
  }

  #traceFace(trace: Trace, face: number, culling: Culling): void {
    const triangles = { positions: this.#mesh.positions, indices: this.#indicesOf(face) };
    const hit = nearestTriangle(triangles, trace.origin, trace.direction, trace.distance, culling);
    if (hit) Object.assign(trace, { distance: hit.distance, normal: hit.normal });
  }

  #facesOf({ firstFace, faceCount }: BspLeaf): Int32Array {
    return this.#tree.bsp.leafFaces.subarray(firstFace, firstFace + faceCount);
  }

  #solidPatchesOf(leaf: BspLeaf): Int32Array {
    const { faces, shaders } = this.#tree.bsp;
    return this.#facesOf(leaf).filter(
      (face) => faces[face].type === 'patch' && shaders[faces[face].shader].contentFlags & CONTENTS_SOLID,
    );
  }

  #indicesOf(face: number): Uint32Array {
    const { faces, indices } = this.#mesh.geometry;
    const { firstIndex, indexCount } = faces[face];
    return indices.subarray(firstIndex, firstIndex + indexCount);
  }

  #trianglesOf(face: number): Polygon[] {
    const corners = Array.from(this.#indicesOf(face), (vertex) => this.#mesh.positionOf(vertex));
    return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
  }

  #sidesOf(brush: BspBrush): Polygon[] {
    const sides = this.#sides.get(brush) ?? sidesOf(brush);
    this.#sides.set(brush, sides);
    return sides;
  }
}
