// The keep's images, each of which tiles, and its shader script.
import { mix, ramp, TURN } from '../lib/shaping.js';

const fraction = (value) => value - Math.floor(value);
const hash = (x, y) => fraction(Math.sin(x * 127.1 + y * 311.7) * 43758.5453);
const times = (colour, factor) => colour.map((part) => part * factor);

function noise(u, v, cells) {
  const [x, y] = [Math.floor(u * cells), Math.floor(v * cells)];
  const row = (j) => mix([hash(x % cells, j % cells)], [hash((x + 1) % cells, j % cells)], ramp(0, 1, u * cells - x));
  return mix(row(y), row(y + 1), ramp(0, 1, v * cells - y))[0];
}

/** From 0 to 1. */
const clouds = (u, v, cells) =>
  [1, 2, 4, 8].reduce((sum, finer) => sum + noise(u, v, cells * finer) / finer, 0) / 1.875;

function masonry(columns, rows, colour, otherColour) {
  return (u, v) => {
    const row = Math.floor(v * rows);
    const x = u * columns + (row % 2) / 2;
    const edge = Math.min(
      (0.5 - Math.abs(fraction(x) - 0.5)) / columns,
      (0.5 - Math.abs(fraction(v * rows) - 0.5)) / rows,
    );
    const stone = mix(colour, otherColour, hash(Math.floor(x) % columns, row));
    return times(stone, (0.5 + 0.5 * ramp(0.002, 0.016, edge)) * (0.8 + 0.35 * clouds(u, v, 8)));
  };
}

const veins = (u, v, cells) => 1 - Math.abs(2 * clouds(u, v, cells) - 1);

/** By name: the size, and the colour at each point. */
export const IMAGES = {
  brick: [256, masonry(3, 6, [0.86, 0.76, 0.62], [0.7, 0.6, 0.52])],
  stone: [128, masonry(2, 4, [0.78, 0.74, 0.7], [0.66, 0.63, 0.62])],
  paving: [128, masonry(4, 4, [0.72, 0.69, 0.64], [0.56, 0.56, 0.56])],
  fluted: [128, (u, v) => times([0.92, 0.87, 0.78], 0.72 + 0.13 * Math.cos(12 * TURN * u) + 0.2 * clouds(u, v, 4))],
  marble: [
    256,
    (u, v) => {
      const colour = u < 0.5 === v < 0.5 ? [0.94, 0.9, 0.82] : [0.3, 0.4, 0.42];
      return mix(colour, [0.6, 0.6, 0.58], 0.5 * veins(u, v, 4) ** 12);
    },
  ],
  lava: [
    128,
    (u, v) => mix(mix([0.25, 0.03, 0], [1, 0.3, 0], veins(u, v, 4) ** 4), [1, 0.9, 0.4], veins(u, v, 4) ** 24),
  ],
  water: [128, (u, v) => mix([0.02, 0.1, 0.16], [0.25, 0.36, 0.4], veins(u, v, 3) ** 10)],
  lamp: [
    64,
    (u, v) => {
      const isLead = Math.abs(u - 0.5) > 0.4 || Math.abs(v - 0.5) > 0.45 || Math.abs(u - 0.5) < 0.03;
      return isLead
        ? [0.16, 0.11, 0.08]
        : mix([1, 0.98, 0.8], [1, 0.62, 0.2], ramp(0, 0.55, Math.hypot(u - 0.5, v - 0.55)));
    },
  ],
  sky: [256, (u, v) => mix([0.3, 0.46, 0.76], [1, 0.86, 0.76], ramp(0.45, 0.8, clouds(u, v, 4)))],
};

/** The other faces have no shader, and so are their image times their lightmap. */
export const SHADERS = `textures/keep/sky
{
  surfaceparm sky
  skyParms - 128 -
  { map textures/keep/sky.png
    tcMod scale 0.4 0.4
    tcMod scroll 0.01 0.004 }
}

textures/keep/lamp
{
  { map textures/keep/lamp.png }
}

textures/keep/lava
{
  { map textures/keep/lava.png
    tcMod scroll 0.02 0.01 }
}

textures/keep/water
{
  { map $whiteimage
    rgbGen const ( 0.3 0.55 0.65 )
    blendFunc filter }
  { map textures/keep/water.png
    tcMod scroll 0.05 0.03
    blendFunc add }
}
`;
