import type { EdgeList } from '../../formats/mesh/edge-list.js';
import type { Bounds } from '../../formats/mesh/mesh-data.js';
import type { Look } from '../batches/look.js';
import type { Light } from '../lights/light.js';
import { writeMatrix } from '../nodes/placement.js';
import { SceneNode } from '../nodes/scene-node.js';
import { FLOATS_PER_MATRIX } from '../objects/transform-memory.js';
import type { Playback } from '../posing/playback.js';
import { edgeListOf } from './mesh-edges.js';
import type { ShadowRenderable, ShadowRenderableFlag } from './volume-renderables.js';

/** A node that can cast shadows. Its geometry is that of its mesh as of the last frame. */
export abstract class ShadowCaster extends SceneNode {
  abstract castShadows: boolean;
  /** @internal */
  abstract readonly look: Look | null;
  /** @internal */
  abstract readonly playbackIfAny: Playback | null;

  /**
   * Fills the second half of `positions` with the first, each moved `distance` away from the light.
   * `light` is a position with a fourth number of 1, or the direction towards the light with one of 0.
   */
  static extrudeVertices(
    positions: Float32Array | number[],
    vertexCount: number,
    light: ArrayLike<number>,
    distance: number,
  ): void {
    const half = vertexCount * 3;
    if (positions.length < half * 2) throw new RangeError('The positions need room for each vertex twice.');
    for (let at = 0; at < half; at += 3) {
      const away = [0, 1, 2].map((axis) => positions[at + axis] * light[3] - light[axis]);
      const scale = distance / (Math.hypot(...away) || 1);
      away.forEach((step, axis) => (positions[half + at + axis] = positions[at + axis] + step * scale));
    }
  }

  /** Empties a list that `getShadowVolumeRenderableList` gave. */
  static clearShadowRenderableList(renderables: ShadowRenderable[]): void {
    renderables.length = 0;
  }

  /** The mesh file's, or else built on first use. Null while there is no mesh. */
  get edgeList(): EdgeList | null {
    return this.look?.mesh ? edgeListOf(this.look.mesh, this.look.animated) : null;
  }

  get hasEdgeList(): boolean {
    return !!this.look?.mesh;
  }

  /** Round the present pose. With no mesh, it is the node's position. */
  get worldBoundingBox(): Bounds {
    const { min, max } = this.look?.mesh?.bounds ?? { min: [0, 0, 0], max: [0, 0, 0] };
    const posed = this.look?.animated && this.playbackIfAny?.performer?.animator.posture.bounds;
    return boundsOf(this.toWorld(cornersOf(posed ?? [...min, ...max])));
  }

  /** The near end of a shadow volume is the caster itself. */
  get lightCapBounds(): Bounds {
    return this.worldBoundingBox;
  }

  /** The same as `worldBoundingBox`, which is always derived afresh. */
  getWorldBoundingBox(): Bounds {
    return this.worldBoundingBox;
  }

  /** Round the far end of a shadow volume that is `distance` long. */
  getDarkCapBounds(light: Light, distance: number): Bounds {
    const { min, max } = this.lightCapBounds;
    const corners = cornersOf([...min, ...max]);
    const both = [...corners, ...corners];
    ShadowCaster.extrudeVertices(both, corners.length / 3, light.as4DVector, distance);
    return boundsOf(both.slice(corners.length));
  }

  /** How long the volume of a point or spot light has to be: what is left of the light's range past the caster. */
  getPointExtrusionDistance(light: Light): number {
    const { min, max } = this.worldBoundingBox;
    const gaps = light.derivedPosition.map((at, axis) => Math.max(min[axis] - at, at - max[axis], 0));
    return Math.max(light.attenuation[0] - Math.hypot(...gaps), 0);
  }

  /** The triangles of the shadow volume in the world, one renderable for each visible submesh. */
  async getShadowVolumeRenderableList(
    light: Light,
    extrusionDistance: number,
    flags: readonly ShadowRenderableFlag[] = [],
  ): Promise<ShadowRenderable[]> {
    const { volumeRenderables } = await import('./volume-renderables.js');
    return volumeRenderables(this, light, extrusionDistance, flags);
  }

  /** @internal Takes x, y and z of some points into the world, as the node stands now. */
  toWorld(points: ArrayLike<number>): number[] {
    const matrix = new Float32Array(FLOATS_PER_MATRIX);
    writeMatrix(matrix, 0, this.measureWorld());
    return Array.from(points, (_, i) => {
      const [at, row] = [i - (i % 3), (i % 3) * 4];
      return (
        matrix[row] * points[at] + matrix[row + 1] * points[at + 1] + matrix[row + 2] * points[at + 2] + matrix[row + 3]
      );
    });
  }
}

/** `box` is the lowest x, y and z and then the highest. */
function cornersOf(box: ArrayLike<number>): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) => [0, 1, 2].map((axis) => box[axis + 3 * ((corner >> axis) & 1)]));
}

function boundsOf(points: readonly number[]): Bounds {
  const [x, y, z] = [0, 1, 2].map((axis) => points.filter((_, i) => i % 3 === axis));
  return {
    min: [Math.min(...x), Math.min(...y), Math.min(...z)],
    max: [Math.max(...x), Math.max(...y), Math.max(...z)],
  };
}
