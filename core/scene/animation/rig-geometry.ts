import {
  readElement,
  readPositions,
  type MorphKeyframe,
  type Pose,
  type VertexData,
} from '../../formats/mesh/mesh-data.js';
import type { Skin } from './skin.js';

/** A morph keyframe or a pose, as x, y and z to add to every vertex at full weight. */
export interface VertexTarget {
  readonly positions: Float32Array<ArrayBuffer>;
  /** Absent when the normals stay as they are. */
  readonly normals: Float32Array<ArrayBuffer> | undefined;
  /** The lowest x, y and z of `positions` and 0, then the highest. */
  readonly range: Float32Array;
}

/** One vertex data of a rig. A vertex is its base plus the weighted targets, and is then skinned. */
export class RigGeometry {
  /** x, y and z of each vertex before any animation. */
  readonly positions: Float32Array<ArrayBuffer>;
  readonly targets: VertexTarget[] = [];
  readonly #targetIndices = new Map<Pose | MorphKeyframe, number>();
  #normals: Float32Array<ArrayBuffer> | undefined;

  constructor(
    /** Its place among the rig's geometries. */
    readonly index: number,
    readonly vertexData: VertexData,
    /** Absent when no bone moves it. */
    readonly skin: Skin | undefined,
  ) {
    this.positions = readPositions(vertexData);
  }

  get normals(): Float32Array<ArrayBuffer> | undefined {
    return (this.#normals ??= readElement(this.vertexData, 'normal', 3));
  }

  /** The index in `targets` of a pose or a morph keyframe, which is added if it is new. */
  targetFor(source: Pose | MorphKeyframe): number {
    let index = this.#targetIndices.get(source);
    if (index === undefined) {
      index = this.targets.push(this.#buildTarget(source)) - 1;
      this.#targetIndices.set(source, index);
    }
    return index;
  }

  #buildTarget(source: Pose | MorphKeyframe): VertexTarget {
    const vertices = 'vertices' in source ? source.vertices : undefined;
    const offsetsOf = (values: Float32Array, base?: Float32Array) => {
      const offsets = new Float32Array(this.positions.length);
      values.forEach((value, at) => {
        const to = vertices ? vertices[Math.floor(at / 3)] * 3 + (at % 3) : at;
        const offset = Math.fround(value - (base?.[to] ?? 0));
        offsets[to] = Number.isFinite(offset) ? offset : 0;
      });
      return offsets;
    };
    const positions = 'vertices' in source ? offsetsOf(source.offsets) : offsetsOf(source.positions, this.positions);
    const range = new Float32Array(6);
    positions.forEach((offset, at) => {
      const axis = at % 3;
      range[axis] = Math.min(range[axis], offset);
      range[axis + 3] = Math.max(range[axis + 3], offset);
    });
    return { positions, normals: source.normals && this.normals && offsetsOf(source.normals, this.normals), range };
  }
}
