import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Material } from '../../materials/material.js';
import { compose, createPlacement, SCALE, setRotation } from '../nodes/placement.js';
import type { TransformMemory } from '../objects/transform-memory.js';
import type { Renderable } from '../renderable.js';
import { skyBox, skyDome } from '../sky/sky-geometry.js';
import { SKY_QUEUE } from '../sky/sky.js';
import type { Viewpoint } from '../viewpoint.js';
import type { SkyLayers } from './level-materials.js';
import type { LevelSpace } from './level-space.js';

/** OGRE's. It shows only in fog. */
const SKY_DISTANCE = 2000;
/** Where the far plane's numbers start among a view's. */
const FAR_PLANE = 20;

/** Draws the sky of a level, which shows through the faces that are left open for it. */
export class LevelSky {
  #box: VertexArrayObject | undefined;
  #dome: { key: string; vao: VertexArrayObject } | undefined;

  renderables({ box, dome }: SkyLayers, view: Viewpoint, space: LevelSpace, transforms: TransformMemory): Renderable[] {
    const { eye, planes } = view;
    const far = eye.reduce((sum, value, axis) => sum + value * planes[FAR_PLANE + axis], planes[FAR_PLANE + 3]);
    // At half the far distance, the corners are still inside the view.
    const distance = Math.min(SKY_DISTANCE / space.stretch, far / 2);
    const around = Object.assign([...space.placement], eye).fill(distance, SCALE, SCALE + 3);
    const layer = (material: Material, vao: VertexArrayObject, yaw: number): Renderable => {
      const [turn, world] = [createPlacement(), createPlacement()];
      setRotation(turn, 0, yaw, 0);
      compose(world, around, turn);
      return { material, vao, slot: transforms.lend(world), renderQueue: SKY_QUEUE, writesNoDepth: true };
    };
    return [
      ...(box ? [layer(box.material, (this.#box ??= skyBox(1, true)), box.yaw)] : []),
      ...(dome ? [layer(dome.material, this.#domeOf(dome.curvature, dome.tiling), 0)] : []),
    ];
  }

  release(): void {
    this.#box?.release();
    this.#dome?.vao.release();
  }

  #domeOf(curvature: number, tiling: number): VertexArrayObject {
    const key = `${curvature} ${tiling}`;
    if (this.#dome?.key !== key) {
      this.#dome?.vao.release();
      this.#dome = { key, vao: skyDome(1, curvature, tiling) };
    }
    return this.#dome.vao;
  }
}
