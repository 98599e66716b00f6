// Checks a screenshot against the picture that the scene should give, rasterised here on the CPU.
import { PNG } from 'pngjs';
import { STAGE, World, viewProjection } from '../page/scene.js';

const { width, height, box, colours, lightDirection } = STAGE;
const LIMITS = { coverageError: 0.1, match: 0.85, contrast: 1.1, followed: 0.75 };

/** Which channels are on, as three bits; 0 is the background. */
function hueOf(r, g, b) {
  const top = Math.max(r, g, b);
  return top < 0.06 ? 0 : (r > top / 2) | ((g > top / 2) << 1) | ((b > top / 2) << 2);
}

/** The hue and the light of each pixel after so many steps, and the share of objects in view. */
function expected(sceneName, steps) {
  const world = new World(sceneName);
  while (world.steps < steps) world.step(() => {});
  const m = viewProjection(world.camera, STAGE);
  const project = (x, y, z) => {
    const row = (r) => m[r] * x + m[r + 4] * y + m[r + 8] * z + m[r + 12];
    const w = row(3);
    return { x: ((1 + row(0) / w) * width) / 2, y: ((1 - row(1) / w) * height) / 2, nearness: 1 / w };
  };
  const edge = (a, b, x, y) => (b.y - a.y) * (x - a.x) - (b.x - a.x) * (y - a.y);
  const hues = new Uint8Array(width * height);
  const light = new Float32Array(width * height);
  const nearest = new Float64Array(width * height);
  let inView = 0;

  world.objects.forEach((object, i) => {
    const centre = project(object.x, world.heights[i], object.z);
    const outside = Math.max(-centre.x, centre.x - width, -centre.y, centre.y - height);
    if (centre.nearness <= 0 || outside > 8) return;
    if (outside <= 0) inView++;
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((object.yaw * Math.PI) / 180));
    const turned = (list, v) => [
      cos * list[v * 3] + sin * list[v * 3 + 2],
      list[v * 3 + 1],
      cos * list[v * 3 + 2] - sin * list[v * 3],
    ];
    const corners = Array.from({ length: 24 }, (_, v) => {
      const p = turned(box.positions, v);
      return project(p[0] + object.x, p[1] + world.heights[i], p[2] + object.z);
    });
    const hue = hueOf(...colours[object.material]);

    for (let t = 0; t < box.indices.length; t += 3) {
      const [a, b, c] = [corners[box.indices[t]], corners[box.indices[t + 1]], corners[box.indices[t + 2]]];
      const area = edge(a, b, c.x, c.y);
      if (area <= 0) continue;
      const lit = -turned(box.normals, box.indices[t]).reduce((sum, n, k) => sum + n * lightDirection[k], 0);
      const [right, bottom] = [Math.min(width, Math.max(a.x, b.x, c.x)), Math.min(height, Math.max(a.y, b.y, c.y))];
      for (let y = Math.max(0, Math.round(Math.min(a.y, b.y, c.y))) + 0.5; y < bottom; y++) {
        for (let x = Math.max(0, Math.round(Math.min(a.x, b.x, c.x))) + 0.5; x < right; x++) {
          const [u, v, w] = [edge(b, c, x, y), edge(c, a, x, y), edge(a, b, x, y)];
          const nearness = (u * a.nearness + v * b.nearness + w * c.nearness) / area;
          const pixel = (y - 0.5) * width + x - 0.5;
          if (u < 0 || v < 0 || w < 0 || nearness <= nearest[pixel]) continue;
          nearest[pixel] = nearness;
          hues[pixel] = hue;
          light[pixel] = lit;
        }
      }
    }
  });
  return { hues, light, inView: inView / world.objects.length };
}

/**
 * Measures a screenshot taken after `steps` steps, and lists what is wrong with it:
 * - coverage: the share of pixels that are not background;
 * - match: of the pixels that show a box or should, the share with the right material;
 * - contrast: how much brighter the faces towards the light are than the others;
 * - followed: of the pixels that the last step should have changed, the share that show it.
 */
export function checkPicture(png, sceneName, steps) {
  const { data } = PNG.sync.read(png);
  const { hues, light, inView } = expected(sceneName, steps);
  const before = steps > 0 ? expected(sceneName, steps - 1).hues : hues;
  const samples = { coverage: [], expectedCoverage: [], match: [], followed: [], lit: [], shaded: [] };
  hues.forEach((wanted, pixel) => {
    const rgb = [0, 1, 2].map((c) => data[pixel * 4 + c] / 255);
    const seen = hueOf(...rgb);
    samples.coverage.push(seen > 0);
    samples.expectedCoverage.push(wanted > 0);
    if (seen || wanted) samples.match.push(seen === wanted);
    if (wanted !== before[pixel]) samples.followed.push(seen === wanted);
    if (wanted && seen === wanted) samples[light[pixel] > 0.7 ? 'lit' : 'shaded'].push(Math.max(...rgb));
  });
  const { lit, shaded, coverage, expectedCoverage, match, followed } = Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [
      name,
      list.length ? list.reduce((a, b) => a + b, 0) / list.length : null,
    ]),
  );
  const contrast = shaded ? lit / shaded : null;

  const percent = (share) => `${(share * 100).toFixed(1)}%`;
  const problems = [
    Math.abs(coverage / expectedCoverage - 1) > LIMITS.coverageError &&
      `covers ${percent(coverage)}, not ${percent(expectedCoverage)}`,
    match < LIMITS.match && `only ${percent(match)} of it is right`,
    contrast < LIMITS.contrast && 'is not lit',
    steps > 0 && followed < LIMITS.followed && `shows only ${percent(followed)} of the last step`,
  ].filter(Boolean);
  return { picture: { coverage, expectedCoverage, match, contrast, followed, inView }, problems };
}
