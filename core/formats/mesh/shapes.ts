import { buildMesh } from './build.js';
import type { MeshData } from './mesh-data.js';

export interface ShapeSizes {
  readonly width?: number;
  readonly height?: number;
  readonly depth?: number;
  /** For a torus, from its centre to the middle of its tube. */
  readonly radius?: number;
  /** The radius of a torus's tube. */
  readonly tube?: number;
  /** Divisions around the Y axis, or across a flat face. */
  readonly segments?: number;
  /** Divisions from top to bottom, or around a torus's tube. */
  readonly rings?: number;
  /** How often a texture repeats: one number, or u and v. */
  readonly tiling?: number | readonly number[];
}

/** The sizes that have an effect on each shape. */
export const SHAPE_SIZES = {
  cube: ['width', 'height', 'depth', 'segments', 'tiling'],
  sphere: ['radius', 'segments', 'rings', 'tiling'],
  plane: ['width', 'height', 'segments', 'rings', 'tiling'],
  cylinder: ['radius', 'height', 'segments', 'rings', 'tiling'],
  cone: ['radius', 'height', 'segments', 'rings', 'tiling'],
  torus: ['radius', 'tube', 'segments', 'rings', 'tiling'],
} as const satisfies Record<string, readonly (keyof ShapeSizes)[]>;

export type Shape = keyof typeof SHAPE_SIZES;

/** `segments` and `rings` are cut to this. */
export const MAX_DIVISIONS = 512;

export function isShape(name: string): name is Shape {
  return Object.hasOwn(SHAPE_SIZES, name);
}

type Vertex = [position: number[], normal: number[], tangent: number[], uv: number[]];

/** A grid of vertices. Seen from its front, u runs to the right and v down, both from 0 to 1. */
interface Surface {
  readonly columns: number;
  readonly rows: number;
  readonly vertexAt: (u: number, v: number) => Vertex;
}

/** The normal, and the directions of u and v, of each face of a cube; the first is also the plane. */
// prettier-ignore
const FACES = [
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
];

function face([normal, right, down]: number[][], size: number[], columns: number, rows: number): Surface {
  const vertexAt = (u: number, v: number): Vertex => [
    size.map((length, i) => length * (normal[i] / 2 + right[i] * (u - 0.5) + down[i] * (v - 0.5))),
    normal,
    right,
    [u, v],
  ];
  return { columns, rows, vertexAt };
}

/** The sine and cosine of a number of turns, exact at half turns so that seams and poles close. */
function sinCos(turns: number): [number, number] {
  const angle = (turns % 1) * 2 * Math.PI;
  return [turns % 0.5 ? Math.sin(angle) : 0, Math.cos(angle)];
}

/** Turns a profile about the Y axis. The seam is at -Z, so the middle of a texture faces +Z. */
function lathe(
  columns: number,
  rows: number,
  profile: (v: number) => [radius: number, y: number, normalOut: number, normalUp: number],
): Surface {
  const vertexAt = (u: number, v: number): Vertex => {
    const [radius, y, out, up] = profile(v);
    const [x, z] = sinCos(u + 0.5);
    return [
      [x * radius, y, z * radius],
      [x * out, up, z * out],
      [z, 0, -x],
      [u, v],
    ];
  };
  return { columns, rows, vertexAt };
}

/** A disc that faces up (`side` 1) or down (-1), textured like that face of a cube. */
function cap(columns: number, radius: number, height: number, side: number): Surface {
  const vertexAt = (u: number, v: number): Vertex => {
    const [x, z] = sinCos(u + 0.5).map((value) => value * (side > 0 ? v : 1 - v));
    const position = [x * radius, (side * height) / 2, z * radius];
    return [position, [0, side, 0], [1, 0, 0], [(1 + x) / 2, (1 + side * z) / 2]];
  };
  return { columns, rows: 1, vertexAt };
}

function divisions(count: number, least: number): number {
  return Math.min(Math.max(Math.round(count) || 0, least), MAX_DIVISIONS);
}

function surfacesOf(shape: Shape, sizes: ShapeSizes): Surface[] {
  const { width = 1, height = 1, depth = 1, radius = shape === 'torus' ? 0.35 : 0.5 } = sizes;
  const { tube = (radius * 3) / 7, segments, rings } = sizes;
  const across = divisions(segments ?? 1, 1);
  const around = divisions(segments ?? 32, 3);
  switch (shape) {
    case 'cube':
      return FACES.map((axes) => face(axes, [width, height, depth], across, across));
    case 'plane':
      return [face(FACES[0], [width, height, 0], across, divisions(rings ?? across, 1))];
    case 'sphere':
      return [
        lathe(around, divisions(rings ?? around / 2, 2), (v) => {
          const [out, up] = sinCos(v / 2);
          return [radius * out, radius * up, out, up];
        }),
      ];
    case 'torus':
      return [
        lathe(around, divisions(rings ?? around / 2, 3), (v) => {
          const [up, out] = sinCos(1.5 - v);
          return [radius + tube * out, tube * up, out, up];
        }),
      ];
    case 'cylinder':
      return [
        lathe(around, divisions(rings ?? 1, 1), (v) => [radius, height * (0.5 - v), 1, 0]),
        cap(around, radius, height, 1),
        cap(around, radius, height, -1),
      ];
    case 'cone': {
      const slant = Math.hypot(radius, height) || 1;
      // With a single ring, lighting and textures would kink along each triangle that meets the tip.
      const rows = divisions(rings ?? 8, 1);
      return [
        lathe(around, rows, (v) => [radius * v, height * (0.5 - v), height / slant, radius / slant]),
        cap(around, radius, height, -1),
      ];
    }
  }
}

/** A built-in shape: centred, with Y as its axis, and 1 across unless `sizes` say otherwise. */
export function buildShape(shape: Shape, sizes: ShapeSizes = {}): MeshData {
  const [tileU = 1, tileV = tileU]: (number | undefined)[] = [sizes.tiling ?? 1].flat();
  const positions: number[] = [];
  const normals: number[] = [];
  const tangents: number[] = [];
  const uvs: number[] = [];
  const indices: number[] = [];
  const apart = (a: number, b: number) => [0, 1, 2].some((i) => positions[a * 3 + i] !== positions[b * 3 + i]);

  for (const { columns, rows, vertexAt } of surfacesOf(shape, sizes)) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const here = positions.length / 3;
        const [position, normal, tangent, [u, v]] = vertexAt(column / columns, row / rows);
        positions.push(...position);
        normals.push(...normal);
        tangents.push(...tangent);
        uvs.push(u * tileU, v * tileV);
        if (!row || !column) continue;
        // A row that shrinks to a point leaves one triangle in each cell.
        const above = here - columns - 1;
        if (apart(above - 1, above)) indices.push(above - 1, here - 1, above);
        if (apart(here - 1, here)) indices.push(above, here - 1, here);
      }
    }
  }
  return buildMesh([
    { materialName: 'BaseWhite', operation: 'triangle_list', positions, normals, tangents, uvs: [uvs], indices },
  ]);
}
