import type { BspFace, BspVertices } from './bsp-data.js';

/** Every curve has the same number of steps, so that patches which share an edge leave no crack. */
const CURVE_STEPS = 8;
/** How far a control point may be from halfway between its neighbours, for a curve to count as straight. */
const POSITION_TOLERANCE = 0.01;
const COORDINATE_TOLERANCE = 0.0001;

/** A place along one direction of a patch: the first of three control points, and their weights. */
interface Stop {
  readonly first: number;
  readonly weights: readonly number[];
}

/** A grid of quadratic Bézier patches, cut into quads. */
export class Patch {
  readonly vertexCount: number;
  readonly indexCount: number;
  readonly #face: BspFace;
  readonly #columnSteps: number[];
  readonly #rowSteps: number[];
  /** In quads. */
  readonly #width: number;

  constructor(face: BspFace, vertices: BspVertices) {
    const [columns, rows] = face.patchSize;
    this.#face = face;
    this.#columnSteps = countSteps(vertices, face.firstVertex, [columns, 1], [rows, columns]);
    this.#rowSteps = countSteps(vertices, face.firstVertex, [rows, columns], [columns, 1]);
    const [width, height] = [this.#columnSteps, this.#rowSteps].map((steps) => steps.reduce((sum, n) => sum + n));
    this.#width = width;
    this.vertexCount = (width + 1) * (height + 1);
    this.indexCount = 6 * width * height;
  }

  /** Gives each vertex, row by row, as nine of the map's vertices and their weights. */
  forEachVertex(visit: (sources: readonly number[], weights: readonly number[]) => void): void {
    const { firstVertex, patchSize } = this.#face;
    const columns = stops(this.#columnSteps);
    const sources: number[] = [];
    const weights: number[] = [];
    for (const row of stops(this.#rowSteps)) {
      for (const column of columns) {
        for (let control = 0; control < 9; control++) {
          const [across, down] = [control % 3, Math.floor(control / 3)];
          sources[control] = firstVertex + (row.first + down) * patchSize[0] + column.first + across;
          weights[control] = row.weights[down] * column.weights[across];
        }
        visit(sources, weights);
      }
    }
  }

  /** Wound as Quake 3 winds them. */
  triangles(): Int32Array {
    const indices = new Int32Array(this.indexCount);
    for (let quad = 0; quad < this.indexCount / 6; quad++) {
      const corner = quad + Math.floor(quad / this.#width);
      const below = corner + this.#width + 1;
      indices.set([corner, below, corner + 1, corner + 1, below, below + 1], 6 * quad);
    }
    return indices;
  }
}

/** A count of control points, and the distance between their indices. */
type Direction = readonly [count: number, stride: number];

/** The steps of each curve along one direction: 1 where it is straight all the way across. */
function countSteps(vertices: BspVertices, first: number, [count, stride]: Direction, across: Direction): number[] {
  const bends = (values: Float32Array, size: number, middle: number, tolerance: number) =>
    values.subarray(middle * size, (middle + 1) * size).some((value, part) => {
      const halfway = (values[(middle - stride) * size + part] + values[(middle + stride) * size + part]) / 2;
      return Math.abs(value - halfway) > tolerance;
    });
  return Array.from({ length: (count - 1) / 2 }, (_, curve) => {
    for (let line = 0; line < across[0]; line++) {
      const middle = first + (2 * curve + 1) * stride + line * across[1];
      if (
        bends(vertices.positions, 3, middle, POSITION_TOLERANCE) ||
        bends(vertices.textureCoords, 2, middle, COORDINATE_TOLERANCE) ||
        bends(vertices.lightmapCoords, 2, middle, COORDINATE_TOLERANCE)
      ) {
        return CURVE_STEPS;
      }
    }
    return 1;
  });
}

function stops(stepsOfCurves: readonly number[]): Stop[] {
  const result = [{ first: 0, weights: [1, 0, 0] }];
  for (const [curve, steps] of stepsOfCurves.entries()) {
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      result.push({ first: 2 * curve, weights: [(1 - t) ** 2, 2 * t * (1 - t), t ** 2] });
    }
  }
  return result;
}
