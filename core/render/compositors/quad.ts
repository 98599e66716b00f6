import { mat4, vec3 } from 'gl-matrix';
import type { CompositorPassDescription } from '../../formats/scripts/descriptions.js';
import { VertexBufferPacked } from '../../gpu/buffers/vertex-buffer-packed.js';
import { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import { createMatrix } from '../../scene/nodes/camera.js';
import type { Eye } from '../targets/eyes.js';
import type { Lens } from '../view.js';

/** A quad's positions are on the screen already. */
export const FLAT_LENS: Lens = { position: [0, 0, 0], view: createMatrix(), projection: createMatrix() };

// prettier-ignore
const CORNERS = [[-1, 1], [-1, -1], [1, 1], [1, -1]] as const;

/** Where OGRE puts the far corners of a camera that has no far plane. */
const ENDLESS_FAR = 100000;

function vertices(normalAt: (x: number, y: number) => Iterable<number>): Float32Array {
  return Float32Array.from(CORNERS.flatMap(([x, y]) => [x, y, 0, ...normalAt(x, y), (1 + x) / 2, (1 - y) / 2]));
}

/** The rectangle that covers a target, with (0, 0) of its texture at the top left. */
export class Quad {
  readonly #buffer = new VertexBufferPacked({
    elements: [
      { semantic: 'position', type: 'float3' },
      { semantic: 'normal', type: 'float3' },
      { semantic: 'texture_coordinates', type: 'float2' },
    ],
    numElements: CORNERS.length,
    bufferType: 'default',
    initialData: vertices(() => [0, 0, 1]),
  });
  readonly vao = new VertexArrayObject([this.#buffer], null, 'triangle_strip');

  /** Makes the normals the corners of the eye's far plane. */
  aim({ camera, view, projection }: Eye, space: CompositorPassDescription['quadNormals']): void {
    const [unproject, toWorld] = [createMatrix(), createMatrix()];
    mat4.invert(unproject, projection);
    if (space === 'camera_far_corners_world_space') mat4.invert(toWorld, view);
    const cornerAt = (x: number, y: number): vec3 => {
      // Two points of the edge lead to its end, which may itself be at infinity.
      const [near, further] = [0, 0.5].map((depth) => vec3.transformMat4([0, 0, 0], [x, y, depth], unproject));
      const corner = vec3.lerp(
        [0, 0, 0],
        near,
        further,
        (-(camera.far || ENDLESS_FAR) - near[2]) / (further[2] - near[2]),
      );
      return vec3.transformMat4(corner, corner, toWorld);
    };
    this.#buffer.upload(vertices(cornerAt));
  }

  destroy(): void {
    this.vao.destroy();
    this.#buffer.destroy();
  }
}
