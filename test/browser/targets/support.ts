import { pixelAt } from '../../../testing/index.js';
import { glow } from '../support.js';

export const YELLOW = [255, 255, 0, 255];

export const COLOURS = [glow('red'), glow('lime'), glow('blue'), glow('yellow'), glow('white')].join('');

export const square = (material, position, more = '') =>
  `<ogre-entity mesh="plane" material="${material}" position="${position}" ${more}></ogre-entity>`;

/** Under `FLAT_CAMERA`: red and green above blue and yellow. */
export const QUARTERS =
  COLOURS +
  square('red', '-0.5 0.5 0') +
  square('lime', '0.5 0.5 0') +
  square('blue', '-0.5 -0.5 0') +
  square('yellow', '0.5 -0.5 0');

/** The middle of each quarter of a picture, in reading order. */
export const quartersOf = (image) =>
  [1, 3].flatMap((y) => [1, 3].map((x) => pixelAt(image, (image.width * x) >> 2, (image.height * y) >> 2)));

export async function pictureOf(scene, source = scene) {
  await scene.settled();
  return source.readPixels();
}

/** How many pixels have a red that is neither off nor full, as those on an antialiased edge do. */
export const edgePixels = ({ data }) => data.filter((value, at) => at % 4 === 0 && value > 16 && value < 240).length;

export async function loseDevice(scene) {
  const { device } = scene;
  device.destroy();
  await device.lost;
  await scene.settled();
}
