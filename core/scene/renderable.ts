import type { VertexArrayObject } from '../gpu/geometry/vertex-array-object.js';
import type { Material } from '../materials/material.js';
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
}

/** Something that decides for each view what it draws, as a sky does. */
export interface RenderableSource {
  readonly owner?: object | undefined;
  renderables(view: Viewpoint): Iterable<Renderable>;
}
