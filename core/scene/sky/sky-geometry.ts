import { vec3 } from 'gl-matrix';
import { interleave } from '../../formats/mesh/interleave.js';
import { IndexBufferPacked } from '../../gpu/buffers/index-buffer-packed.js';
import { VertexBufferPacked } from '../../gpu/buffers/vertex-buffer-packed.js';
import { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';

/** A square that faces the camera: its centre, and half its extent to the right and up as seen from there. */
type Face = readonly [centre: vec3, right: vec3, up: vec3];

/** The texture coordinates at a position, which is `u` across and `v` down its face. */
type Mapping = (position: vec3, u: number, v: number) => readonly [number, number, number];

// prettier-ignore
const BOX_FACES: readonly Face[] = [
  [[0, 0, -1], [1, 0, 0], [0, 1, 0]],
  [[0, 0, 1], [-1, 0, 0], [0, 1, 0]],
  [[-1, 0, 0], [0, 0, -1], [0, 1, 0]],
  [[1, 0, 0], [0, 0, 1], [0, 1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
];

const DOME_CELLS = 16;

function build(faces: readonly Face[], size: number, cells: number, mapping: Mapping): VertexArrayObject {
  const positions: number[] = [];
  const normals: number[] = [];
  const coordinates: number[] = [];
  const indices: number[] = [];
  for (const [centre, right, up] of faces) {
    const normal = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], right, up));
    for (let row = 0; row <= cells; row++) {
      for (let column = 0; column <= cells; column++) {
        const [u, v, here] = [column / cells, row / cells, positions.length / 3];
        const position = vec3.scaleAndAdd(
          [0, 0, 0],
          vec3.scaleAndAdd([0, 0, 0], centre, right, 2 * u - 1),
          up,
          1 - 2 * v,
        );
        positions.push(...vec3.scale([0, 0, 0], position, size));
        normals.push(...normal);
        coordinates.push(...mapping(position, u, v));
        const above = here - cells - 1;
        if (row && column) indices.push(above - 1, here - 1, here, above - 1, here, above);
      }
    }
  }
  const numElements = positions.length / 3;
  const { data, ...layout } = interleave(
    [
      { semantic: 'position', index: 0, type: 'float3', values: positions },
      { semantic: 'normal', index: 0, type: 'float3', values: normals },
      { semantic: 'texture_coordinates', index: 0, type: 'float3', values: coordinates },
    ],
    numElements,
  );
  const vertices = new VertexBufferPacked({ name: 'Sky', ...layout, numElements, initialData: data });
  return new VertexArrayObject(
    [vertices],
    new IndexBufferPacked({ name: 'Sky', initialData: new Uint16Array(indices) }),
  );
}

/** A cube map is looked up by direction, with Z negated. Any other texture covers each face. */
export function skyBox(distance: number, isCubic: boolean): VertexArrayObject {
  return build(BOX_FACES, distance, 1, ([x, y, z], u, v) => (isCubic ? [x, y, -z] : [u, v, 0]));
}

/** A box with no bottom, mapped as if the camera stood near the top of a sphere, inside it. */
export function skyDome(distance: number, curvature: number, tiling: number): VertexArrayObject {
  const radius = 100 - curvature;
  const height = radius - 5;
  return build(BOX_FACES.slice(0, -1), distance, DOME_CELLS, (position) => {
    const [x, y, z] = vec3.normalize([0, 0, 0], position);
    const stretch = ((Math.sqrt(height ** 2 * (y * y - 1) + radius ** 2) - height * y) * tiling) / 100;
    return [x * stretch, 1 - z * stretch, 0];
  });
}

export function skyPlane([x, y, z, d]: readonly number[], scale: number, tiling: number): VertexArrayObject {
  const normal = vec3.normalize([0, 0, 0], [x, y, z]);
  const up = vec3.cross([0, 0, 0], normal, [1, 0, 0]);
  if (!vec3.length(up)) vec3.cross(up, normal, [0, 0, -1]);
  vec3.scale(up, vec3.normalize(up, up), 50 * scale);
  const face: Face = [vec3.scale([0, 0, 0], [x, y, z], -d), vec3.cross([0, 0, 0], up, normal), up];
  return build([face], 1, 1, (_, u, v) => [u * tiling, 1 - (1 - v) * tiling, 0]);
}
