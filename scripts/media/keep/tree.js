// The keep's BSP tree, brushes and visibility data. Each open cell is a leaf, and a cluster of its own.
import { BOTTOM, CELL, COLUMNS, DEPTH, kindAt, OPEN_CELLS, TOP } from './plan.js';

const AXES = [0, 1, 2];
const planeAt = (axis, sign, at) => ({ normal: AXES.map((each) => (each === axis ? sign : 0)), distance: sign * at });
const withPart = (vector, axis, value) => vector.map((part, i) => (i === axis ? value : part));

/** Whether a surface's control points reach into a box, or lie on its side and face into it. */
function reaches({ points }, normal, { min, max }) {
  const positions = points.flat().map(({ position }) => position);
  return AXES.every((axis) => {
    const values = positions.map((position) => position[axis] + (points.length === 2 ? normal[axis] / 2 : 0));
    return Math.min(...values) < max[axis] && Math.max(...values) > min[axis];
  });
}

/** `normals` has one for each surface. */
export function buildTree(surfaces, normals) {
  const [nodes, leaves, brushes] = [[], [], []];
  const solid = (bounds) => {
    const planes = AXES.flatMap((axis) => [planeAt(axis, -1, bounds.min[axis]), planeAt(axis, 1, bounds.max[axis])]);
    return ~(leaves.push({ bounds, cluster: -1, faces: [], brushes: [brushes.push(planes) - 1] }) - 1);
  };
  const open = (bounds, cluster) => {
    const faces = [...surfaces.keys()].filter((face) => reaches(surfaces[face], normals[face], bounds));
    return ~(leaves.push({ bounds, cluster, faces, brushes: [] }) - 1);
  };
  const split = (bounds, axis, at, makeBack, makeFront) => {
    const node = { bounds, plane: planeAt(axis, 1, at) };
    const number = nodes.push(node) - 1;
    node.back = makeBack({ ...bounds, max: withPart(bounds.max, axis, at) });
    node.front = makeFront({ ...bounds, min: withPart(bounds.min, axis, at) });
    return number;
  };
  const divide = (bounds) => {
    const { min, max } = bounds;
    const axis = max[0] - min[0] > max[2] - min[2] ? 0 : 2;
    const cells = (max[axis] - min[axis]) / CELL;
    if (cells > 1) return split(bounds, axis, min[axis] + Math.floor(cells / 2) * CELL, divide, divide);
    const cluster = OPEN_CELLS.findIndex(({ column, row }) => column * CELL === min[0] && row * CELL === min[2]);
    if (cluster < 0) return solid(bounds);
    const { floor, ceiling } = OPEN_CELLS[cluster];
    return split(bounds, 1, floor, solid, (above) => split(above, 1, ceiling, (room) => open(room, cluster), solid));
  };
  divide({ min: [0, BOTTOM, 0], max: [COLUMNS * CELL, TOP, DEPTH * CELL] });
  return { nodes, leaves, brushes };
}

/** Lines of sight are tried between these places of each cell. */
const SAMPLES = [0.001, 0.5, 0.999].flatMap((x, _, all) => all.map((z) => [x, z]));

function isInSight([x, z], [toX, toZ]) {
  const steps = Math.ceil(8 * Math.hypot(toX - x, toZ - z));
  for (let step = 1; step < steps; step++) {
    if (!kindAt(Math.floor(x + ((toX - x) * step) / steps), Math.floor(z + ((toZ - z) * step) / steps))) return false;
  }
  return true;
}

/** For each cluster, whether it may see each other one. */
export function findVisibility() {
  const samples = OPEN_CELLS.map(({ column, row }) => SAMPLES.map(([x, z]) => [column + x, row + z]));
  const sampled = samples.map((from) => samples.map((to) => from.some((a) => to.some((b) => isInSight(a, b)))));
  // Samples can miss a narrow view, so the neighbours of what is seen count as seen.
  const touch = (a, b) => Math.abs(a.column - b.column) + Math.abs(a.row - b.row) <= 1;
  return sampled.map((row) => OPEN_CELLS.map((cell) => OPEN_CELLS.some((other, i) => row[i] && touch(cell, other))));
}
