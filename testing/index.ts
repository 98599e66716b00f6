export { comparePixels, type Comparison } from './compare-pixels.js';
export { centre, loadImage, pixelAt, type Pixel, type Pixels } from './images.js';
export { cleanup, mount, type MountOptions } from './mount.js';
