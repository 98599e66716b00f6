// Checks a screenshot against the picture that the scene should give.
import { vec3 } from 'gl-matrix';
import { PNG } from 'pngjs';
import { lampsOf } from '../page/content/varied.js';
import { STAGE, World } from '../page/scene.js';
import { expectedPicture } from './expected.js';

const LIMITS = { coverageError: 0.1, match: 0.85, contrast: 1.1, followed: 0.75 };

/** Which channels are on, as three bits; 0 is the background. */
function hueOf([r, g, b] = [0, 0, 0]) {
  const top = Math.max(r, g, b);
  return top < 0.06 ? 0 : (r > top / 2) | ((g > top / 2) << 1) | ((b > top / 2) << 2);
}

const percent = (share) => `${(share * 100).toFixed(1)}%`;
const mean = (list, valueOf) => list.reduce((sum, item) => sum + valueOf(item), 0) / list.length;
const rightShare = (pixels) => mean(pixels, ({ seen, wanted }) => seen === wanted);
const lightOn = ({ normal }) => -vec3.dot(normal, STAGE.lightDirection);
const facesLight = (pixel) => lightOn(pixel) > 0.7;
const isChanged = ({ wanted, before }) => wanted !== hueOf(before?.colour);

/** How much brighter the pixels that pass `isBright` are than the others. */
function contrastOf(pixels, isBright) {
  const brightness = (side) =>
    mean(
      pixels.filter((it) => isBright(it) === side),
      (it) => it.brightness,
    );
  return brightness(true) / brightness(false);
}

/** Joins what each pixel shows to what it should show now, and to what it should have shown a step `before`. */
function comparePixels(png, sceneName, world, steps) {
  while (world.steps < steps - 1) world.step();
  const before = steps > 0 ? expectedPicture(sceneName, world).pixels : [];
  if (steps > 0) world.step();
  const { pixels, inView } = expectedPicture(sceneName, world);
  const { data } = PNG.sync.read(png);
  const compared = pixels.map((surface, i) => {
    const rgb = [0, 1, 2].map((channel) => data[i * 4 + channel] / 255);
    const brightness = Math.max(...rgb);
    return { ...surface, wanted: hueOf(surface?.colour), seen: hueOf(rgb), brightness, before: before[i] };
  });
  // Engines blend in different colour spaces, so a mixture has no one hue.
  return { pixels: compared.filter(({ isMixed }) => !isMixed), inView };
}

/** Each check is a name, a measure, the least that it may be, and what is wrong if it is less. */
function checksOf(sceneName, pixels, world) {
  const match = rightShare(pixels.filter(({ seen, wanted }) => seen || wanted));
  const surfaces = pixels.filter(({ seen, wanted, normal }) => normal && seen === wanted);
  const isPlain = ({ lamp = -1, isTransparent, isShadowed }) => lamp === -1 && !isTransparent && !isShadowed;
  const litOrShaded = surfaces.filter((it) => isPlain(it) && (facesLight(it) || lightOn(it) < 0.4));
  const contrast = contrastOf(litOrShaded, facesLight);
  const checks = [
    ['match', match, LIMITS.match, `is only ${percent(match)} right`],
    ['contrast', contrast, LIMITS.contrast, 'is not lit'],
  ];
  if (world.steps > 0) {
    const followed = rightShare(pixels.filter(isChanged));
    checks.push(['followed', followed, LIMITS.followed, `shows only ${percent(followed)} of the last step`]);
  }

  if (sceneName === 'varied') {
    const tops = surfaces.filter(facesLight);
    const lampContrast = (_, index) =>
      contrastOf(
        tops.filter((it) => isPlain(it) || (it.lamp === index && !it.isTransparent)),
        (it) => !isPlain(it),
      );
    const opacity = contrastOf(
      tops.filter(({ lamp }) => lamp === -1),
      isPlain,
    );
    checks.push(
      ['lamps', Math.min(...lampsOf(world.stage).map(lampContrast)), LIMITS.contrast, 'lacks a point light'],
      ['transparency', opacity, LIMITS.contrast, 'has nothing transparent'],
    );
  }
  if (sceneName === 'effects') {
    const swept = surfaces.filter((it) => it.isGround && it.before?.isGround && it.isShadowed !== it.before.isShadowed);
    const feed = rightShare(pixels.filter((it) => it.isScreen && isChanged(it)));
    checks.push(
      ['shadows', contrastOf(swept, isPlain), LIMITS.contrast, 'has no shadows that follow the last step'],
      ['feed', feed, LIMITS.followed, `shows only ${percent(feed)} of the last step in the render target`],
    );
  }
  return checks;
}

/**
 * Measures a screenshot taken after `steps` steps, and lists what is wrong with it:
 * - coverage: the share of pixels that are not background;
 * - match: of the pixels that show an object or should, the share with the right hue;
 * - contrast: how much brighter the faces towards the light are than those turned from it;
 * - followed: of the pixels that the last step should have changed, the share that show it; feed: the same, on the screen;
 * - lamps: how much the weakest point light brightens what is under it;
 * - transparency: how much brighter opaque objects are than transparent ones, against the background;
 * - shadows: how much brighter the ground is where a shadow has just left than where one has just come.
 */
export function checkPicture(png, sceneName, shrink, steps) {
  const world = new World(sceneName, shrink);
  const { pixels, inView } = comparePixels(png, sceneName, world, steps);
  const coverage = mean(pixels, ({ seen }) => seen > 0);
  const expectedCoverage = mean(pixels, ({ wanted }) => wanted > 0);
  const picture = { coverage, expectedCoverage, inView };
  const problems = [];
  if (Math.abs(coverage / expectedCoverage - 1) > LIMITS.coverageError)
    problems.push(`covers ${percent(coverage)}, not ${percent(expectedCoverage)}`);
  for (const [name, value, least, problem] of checksOf(sceneName, pixels, world)) {
    picture[name] = value;
    // A measure of no pixels is NaN, which fails too.
    if (!(value >= least)) problems.push(problem);
  }
  return { picture, problems };
}
