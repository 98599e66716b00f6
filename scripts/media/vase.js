// Makes examples/media/vase.mesh, which has two sets of texture coordinates, and a picture for each.
import { writeImage, writeMedia } from './lib/files.js';
import { meshFile } from './lib/ogre-files.js';
import { around, mix, ramp, surface, TURN } from './lib/shaping.js';

/** The share of v that the inside of the mouth takes, and the foot too. */
const END = 0.1;

function outline(u, v) {
  const down = Math.min(Math.max((v - END) / (1 - 2 * END), 0), 1);
  const radius = 0.2 + 0.36 * Math.exp(-(((down - 0.52) / 0.3) ** 2)) + 0.1 * ramp(0.14, 0, down);
  const closing = Math.min(v / END, (1 - v) / END, 1);
  return around(u, radius * closing, 1.4 * (1 - down) - 0.3 * ramp(END, 0, v));
}

const { vertices, indices } = surface(40, 40, outline);
// The first set repeats a tile, and the second covers the vase once, as a light map needs.
for (const { uvs } of vertices) uvs.unshift([uvs[0][0] * 6, uvs[0][1] * 4]);
writeMedia('vase.mesh', meshFile([{ material: 'BaseWhite', vertices, indices }]));

writeImage('tile.png', 128, (u, v) => {
  const [x, y] = [u - 0.5, v - 0.5];
  const reach = Math.hypot(x, y);
  const petal = 0.26 + 0.12 * Math.cos(4 * Math.atan2(y, x));
  const corner = Math.hypot(0.5 - Math.abs(x), 0.5 - Math.abs(y));
  let colour = mix([0.97, 0.95, 0.88], [0.13, 0.33, 0.62], ramp(0.01, -0.01, reach - petal));
  colour = mix(colour, [0.95, 0.7, 0.22], ramp(0.09, 0.075, reach));
  return mix(colour, [0.2, 0.6, 0.62], ramp(0.05, 0.035, Math.abs(corner - 0.17)));
});

writeImage('blinds.png', 128, (u, v) =>
  mix([0.25, 0.25, 0.45], [1, 0.9, 0.65], ramp(-0.4, 0.4, Math.sin(TURN * (5 * v + 3 * u)))),
);
