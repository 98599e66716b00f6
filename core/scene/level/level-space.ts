import { mat4, vec3 } from 'gl-matrix';
import { createMatrix } from '../nodes/camera.js';
import { type Placement, positionOf, quatOf, SCALE, type Vector3 } from '../nodes/placement.js';

/** Where a level stands in the world. Views and entities are brought into its space, since the map is the larger. */
export class LevelSpace {
  readonly placement: Readonly<Placement>;
  readonly isMirrored: boolean;
  /** The most that a length of the world comes to in the level. */
  readonly stretch: number;
  readonly #toWorld: mat4;
  readonly #toLevel = createMatrix();

  constructor(placement: Readonly<Placement>) {
    const scale = positionOf(placement.slice(SCALE));
    this.placement = placement;
    this.isMirrored = scale[0] * scale[1] * scale[2] < 0;
    this.stretch = 1 / Math.min(...scale.map(Math.abs));
    this.#toWorld = mat4.fromRotationTranslationScale(createMatrix(), quatOf(placement), positionOf(placement), scale);
    mat4.invert(this.#toLevel, this.#toWorld);
  }

  pointToWorld(point: Readonly<vec3>): Vector3 {
    const [x, y, z] = vec3.transformMat4([0, 0, 0], point, this.#toWorld);
    return [x, y, z];
  }

  /** At unit length. */
  normalToWorld([x, y, z]: Vector3): Vector3 {
    const m = this.#toLevel;
    const along = (axis: number): number => m[axis * 4] * x + m[axis * 4 + 1] * y + m[axis * 4 + 2] * z + 0;
    const length = Math.hypot(along(0), along(1), along(2));
    return [along(0) / length, along(1) / length, along(2) / length];
  }

  /** Of the three numbers from `at` on. */
  pointToLevel(numbers: ArrayLike<number>, at = 0): Vector3 {
    return this.#transform(numbers[at], numbers[at + 1], numbers[at + 2], 1);
  }

  /** Its length changes with the level's scale. */
  directionToLevel([x, y, z]: Vector3): Vector3 {
    return this.#transform(x, y, z, 0);
  }

  /** Of planes of four numbers each. The normals lose their unit length. */
  planesToLevel(planes: readonly number[]): number[] {
    const m = this.#toWorld;
    return planes.map((_, i) => {
      const [plane, column] = [i - (i % 4), (i % 4) * 4];
      let sum = 0;
      for (let row = 0; row < 4; row++) sum += planes[plane + row] * m[column + row];
      return sum;
    });
  }

  #transform(x: number, y: number, z: number, w: number): Vector3 {
    const m = this.#toLevel;
    return [
      m[0] * x + m[4] * y + m[8] * z + m[12] * w,
      m[1] * x + m[5] * y + m[9] * z + m[13] * w,
      m[2] * x + m[6] * y + m[10] * z + m[14] * w,
    ];
  }
}
