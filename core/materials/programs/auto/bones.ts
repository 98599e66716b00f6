import { quat, type ReadonlyMat4 } from 'gl-matrix';
import { MATRIX_BY_COLUMNS, type ValueShape } from '../parameter-places.js';
import type { AutoEntry, AutoSource } from './auto-source.js';
import { columnOf, cross, dot, IDENTITY, normalised, product } from './maths.js';

const FLOATS_PER_BONE = 12;

const rowsOfFour = (rows: number): ValueShape => ({ rows, columns: 4, byColumns: false });

/** Three rows of four, from `at`, as a whole matrix. */
export function matrixFromRows(rows: ArrayLike<number>, at: number): number[] {
  const result = IDENTITY.slice();
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 4; column++) result[column * 4 + row] = rows[at + row * 4 + column];
  }
  return result;
}

function topRows(m: ReadonlyMat4): number[] {
  return [0, 1, 2].flatMap((row) => [m[row], m[4 + row], m[8 + row], m[12 + row]]);
}

/** The axes of the rotation that is left when scale and shear are taken out. */
function rotationOf(m: ReadonlyMat4): number[][] {
  const x = normalised(columnOf(m, 0));
  const z = normalised(cross(x, columnOf(m, 1)));
  return [x, cross(z, x), z];
}

/** The turn and then the move, each with w first. */
function dualQuaternion(m: ReadonlyMat4): number[] {
  const [x, y, z, w] = quat.fromMat3([0, 0, 0, 1], rotationOf(m).flat());
  const move = columnOf(m, 3);
  const sideways = cross(move, [x, y, z]);
  return [w, x, y, z, -dot(move, [x, y, z]) / 2, ...move.map((along, i) => (along * w + sideways[i]) / 2)];
}

/** The scales on the diagonal, and the shears above it. */
function scaleAndShear(m: ReadonlyMat4): number[] {
  return rotationOf(m).flatMap((axis, row) => {
    const along = [0, 1, 2].map((column) => dot(axis, columnOf(m, column)));
    return [...along.map((value, column) => (column < row ? 0 : column > row ? value / (along[row] || 1) : value)), 0];
  });
}

/** `bone_` names are in the object's space, and `world_` names in the world's. */
function boneArrays(name: string, shape: ValueShape, convert: (bone: ReadonlyMat4) => number[]): AutoEntry[] {
  const get = ({ bones }: AutoSource, world?: ReadonlyMat4): number[] => {
    const values: number[] = [];
    for (let at = 0; at < bones.length; at += FLOATS_PER_BONE) {
      const bone = matrixFromRows(bones, at);
      values.push(...convert(world ? product(world, bone) : bone));
    }
    return values;
  };
  return [
    [`bone_${name}`, { shape, dependsOn: ['object'], get: (source) => get(source) }],
    [`world_${name}`, { shape, dependsOn: ['object'], get: (source) => get(source, source.world) }],
  ];
}

export const BONE_PARAMETERS: readonly AutoEntry[] = [
  ...boneArrays('matrix_array', MATRIX_BY_COLUMNS, (bone) => Array.from(bone)),
  ...boneArrays('matrix_array_3x4', rowsOfFour(3), topRows),
  ...boneArrays('dualquaternion_array_2x4', rowsOfFour(2), dualQuaternion),
  ...boneArrays('scale_shear_matrix_array_3x4', rowsOfFour(3), scaleAndShear),
];
