// Bakes the keep's lightmaps, with shadows.
import { vec3 } from 'gl-matrix';
import { CELL, kindAt, LAMPS, OPEN_CELLS, PILLAR_RADIUS, PILLARS } from './plan.js';
import { normalOn, positionOn } from './surfaces.js';

const SIZE = 128;
const STEP = 8;
const AMBIENT = [0.035, 0.036, 0.055];
const SUN = { direction: vec3.normalize([], [-0.5, 0.62, -0.75]), colour: [1.15, 0.85, 0.55] };
const SKY_LIGHT = [0.1, 0.12, 0.22];
const LIGHTS = [
  ...LAMPS.map(({ position: [x, y, z], facing }) => ({ position: [x + 44 * facing, y, z], colour: [1.9, 0.95, 0.32] })),
  ...OPEN_CELLS.filter(({ ground }) => ground === 'lava').map(({ column, row }) => ({
    position: [(column + 0.5) * CELL, 40, (row + 0.5) * CELL],
    colour: [1.3, 0.22, 0.03],
  })),
  // Daylight that comes in by the hall's door.
  { position: [4.5 * CELL, 170, 5.2 * CELL], colour: [1.6, 1.9, 3] },
];

const kindUnder = (x, z) => kindAt(Math.floor(x / CELL), Math.floor(z / CELL));

/** Whether a ray goes its whole length, or out into the sky. */
function isClear(from, [dx, dy, dz], length) {
  const [x, y, z] = from;
  for (const pillar of PILLARS) {
    const nearest = ((pillar.x - x) * dx + (pillar.z - z) * dz) / (dx * dx + dz * dz);
    const gap = (x + dx * nearest - pillar.x) ** 2 + (z + dz * nearest - pillar.z) ** 2;
    if (nearest > 0 && nearest < length && gap < PILLAR_RADIUS ** 2) return false;
  }
  for (let along = 0; along < length; along += STEP) {
    const kind = kindUnder(x + dx * along, z + dz * along);
    if (!kind || y + dy * along < kind.floor) return false;
    if (y + dy * along > kind.ceiling) return kind.roof === 'sky';
  }
  return true;
}

function lightAt(position, normal) {
  const point = vec3.scaleAndAdd([], position, normal, 2);
  const sum = [...AMBIENT];
  const add = (colour, direction, length, strength) => {
    const share = vec3.dot(normal, direction) * strength;
    if (share > 0.006 && isClear(point, direction, length)) vec3.scaleAndAdd(sum, sum, colour, share);
  };
  if (kindUnder(point[0], point[2])?.roof === 'sky') vec3.add(sum, sum, SKY_LIGHT);
  add(SUN.colour, SUN.direction, Infinity, 1);
  for (const light of LIGHTS) {
    const way = vec3.sub([], light.position, point);
    const length = vec3.length(way);
    add(light.colour, vec3.normalize(way, way), length, 1 / (1 + (length / 110) ** 2));
  }
  return sum;
}

/** Gives the lightmaps, and for each surface its lightmap's number and its coordinates there at `u` and `v`. */
export function bake(surfaces) {
  const lightmaps = [];
  /** For each size of tile, the lightmap that is being filled with it. */
  const filling = new Map();
  const places = surfaces.map((surface) => {
    const size = surface.points.length > 2 ? 32 : 16;
    const perRow = SIZE / size;
    if (!(filling.get(size)?.count < perRow ** 2)) {
      filling.set(size, { number: lightmaps.push(new Uint8Array(SIZE * SIZE * 3)) - 1, count: 0 });
    }
    const { number, count } = filling.get(size);
    filling.get(size).count++;
    const [left, top] = [(count % perRow) * size, Math.floor(count / perRow) * size];
    // Edge texels are taken just inside, so that they are not in the next wall.
    const share = (texel) => Math.min(Math.max(texel / (size - 1), 0.002), 0.998);
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++) {
        const light = lightAt(positionOn(surface, share(x), share(y)), normalOn(surface, share(x), share(y)));
        // The engine takes the fourth root, and a gamma of 2.2 is wanted. The floor avoids the coarsest steps.
        const stored = light.map((part) => Math.round(3 + 252 * Math.min(part, 1) ** (4 / 2.2)));
        lightmaps[number].set(stored, ((top + y) * SIZE + left + x) * 3);
      }
    }
    const coordinates = (u, v) => [(left + 0.5 + u * (size - 1)) / SIZE, (top + 0.5 + v * (size - 1)) / SIZE];
    return { number, coordinates };
  });
  return { lightmaps, places };
}
