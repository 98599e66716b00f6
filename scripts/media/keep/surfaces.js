// The keep's faces. Each is a grid of points: 2 by 2 for a flat one, and a Bézier patch's controls for a curved one.
// Seen from the front, a grid's columns run to the right and its rows down.
import { vec3 } from 'gl-matrix';
import { CELL, kindAt, LAMPS, OPEN_CELLS, PILLAR_RADIUS, PILLARS, VAULT } from './plan.js';

const LIQUID_LEVEL = -12;
/** From a cell to each neighbour, and the corners of their shared side, left first as seen from the cell. */
const SIDES = [
  { step: [0, -1], left: [0, 0], right: [1, 0] },
  { step: [1, 0], left: [1, 0], right: [1, 1] },
  { step: [0, 1], left: [1, 1], right: [0, 1] },
  { step: [-1, 0], left: [0, 1], right: [0, 0] },
];

const grid = (columns, rows, pointAt) => rows.map((row, j) => columns.map((column, i) => pointAt(column, row, i, j)));
const point = (position, uv) => ({ position, uv });

function level(shader, { column, row }, y, facesUp) {
  const rows = facesUp ? [row, row + 1] : [row + 1, row];
  return { shader, points: grid([column, column + 1], rows, (x, z) => point([x * CELL, y, z * CELL], [x, z])) };
}

function walls(cell) {
  return SIDES.flatMap(({ step, left, right }) => {
    const neighbour = kindAt(cell.column + step[0], cell.row + step[1]);
    // A sky hides nothing, so the courtyard's south wall has to be as high as the hall behind it.
    const height = cell.roof === 'sky' && neighbour?.roof !== 'sky' && step[1] === 1 ? VAULT.crown : cell.ceiling;
    const beyond = neighbour ?? { floor: height, ceiling: height };
    const spans = [
      [beyond.floor, cell.floor],
      [height, beyond.ceiling],
    ];
    const corner = ([x, z], y, i) => point([(cell.column + x) * CELL, y, (cell.row + z) * CELL], [i, -y / CELL]);
    return spans
      .filter(([top, bottom]) => top > bottom)
      .map((span) => ({ shader: 'brick', points: grid([left, right], span, corner) }));
  });
}

function pillar({ x, z, height }) {
  const [east, south] = [
    [0, -1, -1, -1, 0, 1, 1, 1, 0],
    [-1, -1, 0, 1, 1, 1, 0, -1, -1],
  ];
  const around = (dx, y, i) => point([x + dx * PILLAR_RADIUS, y, z + south[i] * PILLAR_RADIUS], [i / 8, -y / CELL]);
  return { shader: 'fluted', points: grid(east, [height, height / 2, 0], around) };
}

function vault() {
  const { left, right, north, south, foot, crown } = VAULT;
  const section = [
    [left, foot],
    [left, crown],
    [(left + right) / 2, crown],
    [right, crown],
    [right, foot],
  ];
  const rows = [south, (north + south) / 2, north];
  return { shader: 'stone', points: grid(section, rows, ([x, y], z, i) => point([x, y, z], [i * 1.75, z / CELL])) };
}

function lamp({ position: [x, y, z], facing }) {
  const corner = (dz, dy, i, j) => point([x + facing, y + dy, z + dz * facing], [i, j]);
  return { shader: 'lamp', points: grid([14, -14], [28, -28], corner) };
}

export const SURFACES = [
  ...OPEN_CELLS.flatMap((cell) => [
    level(cell.ground, cell, cell.floor, true),
    ...(cell.roof ? [level(cell.roof, cell, cell.ceiling, false)] : []),
    ...(cell.liquid ? [level(cell.liquid, cell, LIQUID_LEVEL, true)] : []),
    ...walls(cell),
  ]),
  ...PILLARS.map(pillar),
  vault(),
  ...LAMPS.map(lamp),
];

/** The weight of each of `count` control points at a share of the way along. */
function weights(count, share) {
  if (count === 2) return [1 - share, share];
  const curves = (count - 1) / 2;
  const curve = Math.min(Math.floor(share * curves), curves - 1);
  const t = share * curves - curve;
  return Array.from({ length: count }, (_, i) => [(1 - t) ** 2, 2 * t * (1 - t), t * t][i - 2 * curve] ?? 0);
}

/** `u` runs to the right and `v` down, from 0 to 1. */
export function positionOn({ points }, u, v) {
  const [across, down] = [weights(points[0].length, u), weights(points.length, v)];
  const sum = [0, 0, 0];
  for (const [j, row] of points.entries()) {
    for (const [i, { position }] of row.entries()) vec3.scaleAndAdd(sum, sum, position, across[i] * down[j]);
  }
  return sum;
}

export function normalOn(surface, u, v) {
  const at = (du, dv) => positionOn(surface, Math.max(u + du, 0), Math.max(v + dv, 0));
  const right = vec3.sub([], at(1e-3, 0), at(-1e-3, 0));
  const up = vec3.sub([], at(0, -1e-3), at(0, 1e-3));
  return vec3.normalize([], vec3.cross([], right, up));
}
