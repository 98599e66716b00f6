// The meshes, materials and lamps of the `varied` scene.
import { SCENES, STAGE } from '../scene.js';

const { meshCount, materialCount } = SCENES.varied;
const LAMP_COUNT = 7;

/** Prisms of 3 to 12 sides, from tapering to straight. */
export const MESHES = Array.from({ length: meshCount }, (_, i) => prism(3 + (i % 10), 0.25 + (0.35 * i) / meshCount));

/** No two have the same colour. Every tenth is transparent. */
export const MATERIALS = Array.from({ length: materialCount }, (_, i) => ({
  colour: STAGE.colours[i % 7].map((channel) => channel * (1 - (0.2 * i) / materialCount)),
  opacity: i % 10 ? 1 : 0.4,
}));

/** White point lights in a ring over the field. With the directional light, they make eight. */
export function lampsOf({ extent }) {
  return Array.from({ length: LAMP_COUNT }, (_, i) => {
    const angle = (2 * Math.PI * i) / LAMP_COUNT;
    const position = [0.3 * Math.cos(angle), 0.06, 0.3 * Math.sin(angle)].map((share) => share * extent);
    return { position, range: 0.2 * extent, power: 0.9 };
  });
}

function prism(sides, topRadius) {
  const ring = (radius, y) =>
    Array.from({ length: sides }, (_, i) => {
      const angle = (2 * Math.PI * i) / sides;
      return [radius * Math.sin(angle), y, radius * Math.cos(angle)];
    });
  const [bottom, top] = [ring(0.6, -0.5), ring(topRadius, 0.5)];
  const walls = top.map((_, i) => [bottom[i], bottom[(i + 1) % sides], top[(i + 1) % sides], top[i]]);

  const mesh = { positions: [], normals: [], indices: [] };
  for (const corners of [top, bottom.toReversed(), ...walls]) {
    const first = mesh.positions.length / 3;
    const normal = normalOf(corners);
    for (const corner of corners) {
      mesh.positions.push(...corner);
      mesh.normals.push(...normal);
    }
    for (let i = 2; i < corners.length; i++) mesh.indices.push(first, first + i - 1, first + i);
  }
  return mesh;
}

function normalOf([origin, second, third]) {
  const [a, b] = [second, third].map((corner) => corner.map((value, axis) => value - origin[axis]));
  const cross = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  return cross.map((value) => value / Math.hypot(...cross));
}
