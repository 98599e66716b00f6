import type { VertexArrayObject } from '../gpu/geometry/vertex-array-object.js';
import type { Material } from '../materials/material.js';
import type { Vector3 } from './nodes/placement.js';
import type { ObjectPool } from './objects/object-pool.js';
import type { Viewpoint } from './viewpoint.js';

/** One piece of geometry that a single view draws, and that has no row of its own. */
export interface Renderable {
  readonly material: Material;
  readonly vao: VertexArrayObject;
  /** Where its world matrix is. */
  readonly slot: number;
  readonly renderQueue: number;
  /** Overrules the material. */
  readonly writesNoDepth?: boolean;
  /** Whether the world matrix turns it inside out. */
  readonly mirrored?: boolean;
}

/** Where a camera may stand, in the world. */
export interface StartingView {
  readonly position: Vector3;
  readonly direction: Vector3;
  readonly near: number;
}

/** Something that decides for each view what it draws, as a sky does. */
export interface RenderableSource {
  readonly owner?: object | undefined;
  /** `frame` is the same object for all views of one frame, whose geometry has to last until it is submitted. */
  renderables(view: Viewpoint, frame: object): Iterable<Renderable>;
  /** The visibility `flags` of a pool's rows, with 0 for each row that the source hides. They hold until the next call. */
  occlude?(view: Viewpoint, pool: ObjectPool, flags: Uint32Array): Uint32Array;
  /** For the default camera, if the source is best seen from inside. */
  startingView?(): StartingView | undefined;
}
