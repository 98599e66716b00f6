export interface EdgeTriangle {
  /** Which of the geometries, or in a file which submesh, the triangle comes from. */
  readonly indexSet: number;
  /** Which of the geometries, or in a file which vertex data, `vertIndex` counts in. */
  readonly vertexSet: number;
  readonly vertIndex: readonly [number, number, number];
  /** The corners, numbered across all geometries so that joined vertices are equal. */
  readonly sharedVertIndex: readonly [number, number, number];
}

export interface Edge {
  /** That of the first triangle. */
  readonly vertexSet: number;
  /** The first triangle runs along the edge, and the second against it. A degenerate edge has its one twice. */
  readonly triIndex: readonly [number, number];
  readonly vertIndex: readonly [number, number];
  readonly sharedVertIndex: readonly [number, number];
  /** Whether only one triangle has the edge. */
  readonly degenerate: boolean;
}

/** OGRE's EdgeData: which triangles meet at each edge, for finding silhouettes. */
export interface EdgeList {
  readonly triangles: readonly EdgeTriangle[];
  readonly edges: readonly Edge[];
  /** Whether every edge has two triangles. */
  readonly isClosed: boolean;
}

export interface EdgeGeometry {
  readonly positions: Float32Array;
  /** Three indices for each triangle. */
  readonly triangles: ArrayLike<number>;
  /**
   * Four bones and weights for each vertex. Vertices that the bones would pull apart are not joined,
   * so that a shadow volume is watertight in every pose.
   */
  readonly skin?: { readonly bones: ArrayLike<number>; readonly weights: ArrayLike<number> };
}

/** Exporters round the weights of a split vertex differently; closer than this, they count as equal. */
const WEIGHT_STEPS = 4096;

/** Gives each vertex of a geometry a number that it shares with those at its position, in any geometry. */
function joinVertices({ positions, skin }: EdgeGeometry, numbers: Map<string, number>): Uint32Array {
  // Adding 0 turns -0 into 0, so that equal positions have equal bits.
  const halves = new Uint16Array(positions.map((value) => value + 0).buffer);
  const shared = new Uint32Array(Math.floor(positions.length / 3));
  for (let vertex = 0; vertex < shared.length; vertex++) {
    const codes: number[] = [];
    for (let at = vertex * 6; at < vertex * 6 + 6; at++) codes.push(halves[at]);
    for (let at = vertex * 4; skin && at < vertex * 4 + 4; at++) {
      const weight = Math.round(skin.weights[at] * WEIGHT_STEPS);
      if (weight) codes.push(skin.bones[at], weight);
    }
    const key = String.fromCharCode(...codes);
    shared[vertex] = numbers.get(key) ?? numbers.size;
    numbers.set(key, shared[vertex]);
  }
  return shared;
}

/** Triangles with two corners joined, or with a missing vertex, are left out. */
function collectTriangles(geometries: readonly EdgeGeometry[]) {
  const numbers = new Map<string, number>();
  const triangles: EdgeTriangle[] = [];
  geometries.forEach((geometry, set) => {
    const shared = joinVertices(geometry, numbers);
    const indices = geometry.triangles;
    for (let at = 0; at + 3 <= indices.length; at += 3) {
      const vertIndex = [indices[at], indices[at + 1], indices[at + 2]] as const;
      if (!vertIndex.every((index) => index in shared)) continue;
      const [a, b, c] = vertIndex.map((index) => shared[index]);
      if (a === b || b === c || c === a) continue;
      triangles.push({ indexSet: set, vertexSet: set, vertIndex, sharedVertIndex: [a, b, c] });
    }
  });
  return { triangles, sharedCount: numbers.size };
}

/** Pairs up the triangles along each edge, with vertices joined by position. Takes linear time. */
export function buildEdgeList(geometries: readonly EdgeGeometry[]): EdgeList {
  const { triangles, sharedCount } = collectTriangles(geometries);
  const edges: (Edge & { triIndex: [number, number]; degenerate: boolean })[] = [];
  // Edges that still lack a second triangle. Those with the same ends are chained through `earlier`.
  const open = new Map<number, number>();
  const earlier = new Int32Array(triangles.length * 3);

  triangles.forEach(({ vertexSet, vertIndex, sharedVertIndex }, triangle) => {
    for (let corner = 0; corner < 3; corner++) {
      const next = (corner + 1) % 3;
      const from = sharedVertIndex[corner];
      const to = sharedVertIndex[next];
      const opposite = to * sharedCount + from;
      const match = open.get(opposite);
      if (match === undefined) {
        const key = from * sharedCount + to;
        earlier[edges.length] = open.get(key) ?? -1;
        open.set(key, edges.length);
        edges.push({
          vertexSet,
          triIndex: [triangle, triangle],
          vertIndex: [vertIndex[corner], vertIndex[next]],
          sharedVertIndex: [from, to],
          degenerate: true,
        });
      } else {
        edges[match].triIndex[1] = triangle;
        edges[match].degenerate = false;
        if (earlier[match] < 0) open.delete(opposite);
        else open.set(opposite, earlier[match]);
      }
    }
  });
  return { triangles, edges, isClosed: open.size === 0 };
}
