import type { Vector3 } from '../nodes/placement.js';
import type { SceneNode } from '../nodes/scene-node.js';

/** A box whose sides are parallel to the world's axes. */
export interface AxisAlignedBox {
  readonly min: Vector3;
  readonly max: Vector3;
}

/** Where a ray meets an object. */
export interface RayHit {
  /** An entity or a level. */
  readonly object: SceneNode;
  /** In the world. */
  readonly point: Vector3;
  /** From the ray's origin, in world units. */
  readonly distance: number;
  /** Of the surface that was hit, in the world: of unit length, and on the side that the ray came from. */
  readonly normal: Vector3;
  /** For an entity, the index of the submesh. */
  readonly submesh?: number;
  /** For an entity, the index of the triangle in its submesh. */
  readonly triangle?: number;
}

/** A ray in the world. Its direction is of unit length. */
export interface Ray {
  readonly origin: Vector3;
  readonly direction: Vector3;
  readonly maxDistance: number;
  /** Whether it looks for what is drawn, as a pointer does, rather than for what is solid. */
  readonly drawnOnly: boolean;
}

/** A node that has no row of its own and answers queries itself, as a level does. All is in the world's space. */
export interface Queryable {
  readonly node: SceneNode;
  readonly queryFlags: number;
  /** The nearest hit. */
  raycast(ray: Ray): Pick<RayHit, 'distance' | 'normal'> | null;
  intersectsSphere(centre: Vector3, radius: number): boolean;
  intersectsBox(box: AxisAlignedBox): boolean;
}
