// Makes the six faces of the cube map examples/media/dusk.png.
import { vec3 } from 'gl-matrix';
import { writeImage } from './lib/files.js';
import { mix, ramp } from './lib/shaping.js';

const SIZE = 512;
const SUN = vec3.normalize([], [-0.5, 0.13, -1]);

/** The way that each face's point looks, with s to the right and t down, from -1 to 1. The front is -Z. */
const FACES = {
  rt: (s, t) => [1, -t, s],
  lf: (s, t) => [-1, -t, -s],
  up: (s, t) => [s, 1, -t],
  dn: (s, t) => [s, -1, t],
  fr: (s, t) => [s, -t, -1],
  bk: (s, t) => [-s, -t, 1],
};

/** Far ones first. */
const HILLS = [
  { height: 0.06, seed: 1, colour: [0.62, 0.42, 0.52] },
  { height: 0.03, seed: 2.3, colour: [0.42, 0.3, 0.46] },
  { height: 0.005, seed: 4.1, colour: [0.26, 0.22, 0.38] },
];

function colourTowards(direction) {
  const [x, y, z] = direction;
  const fromSun = vec3.distance(direction, SUN);
  let colour = mix([1, 0.68, 0.45], [0.72, 0.5, 0.62], ramp(0, 0.25, y));
  colour = mix(colour, [0.16, 0.24, 0.5], ramp(0.08, 0.6, y));
  colour = mix(colour, [1, 0.87, 0.6], 0.8 * Math.exp(-fromSun * 5));
  colour = mix(colour, [1, 0.98, 0.88], ramp(0.05, 0.043, fromSun));
  const bearing = Math.atan2(x, z);
  for (const { height, seed, colour: hill } of HILLS) {
    const ridge = [4, 9, 19].reduce((sum, waves) => sum + (0.07 / waves) * Math.sin(waves * (bearing + seed)), height);
    colour = mix(colour, hill, ramp(0.002, -0.002, y - ridge));
  }
  return mix(colour, [0.11, 0.12, 0.23], ramp(-0.02, -0.4, y));
}

for (const [suffix, directionAt] of Object.entries(FACES)) {
  writeImage(`dusk_${suffix}.png`, SIZE, (u, v) =>
    colourTowards(vec3.normalize([], directionAt(2 * u - 1, 2 * v - 1))),
  );
}
