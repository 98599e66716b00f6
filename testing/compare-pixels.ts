import type { Pixels } from './images.js';

/** How far, out of 255, a channel may lie outside the range of the other image's 3x3 neighbourhood. */
export const CHANNEL_TOLERANCE = 10;
/** An image passes when less than this share of its pixels is bad. */
export const MAX_BAD_SHARE = 0.005;

export interface Comparison {
  pass: boolean;
  /** One line for an assertion to show. */
  message: string;
  badPixels: number;
  /** The bad pixels' share of the image, 0 to 1. */
  badShare: number;
  /** The furthest that any channel lies outside its range. */
  maxExcess: number;
  /** The dimmed reference with the bad pixels in red. Absent when the sizes differ. */
  diff?: Pixels;
}

/** How far pixel (x, y) of `image` lies outside the range of the 3x3 pixels of `other` around it, in its worst channel. */
function excess(image: Pixels, other: Pixels, x: number, y: number): number {
  const { width, height } = image;
  let worst = 0;
  for (let channel = 0; channel < 3; channel++) {
    const at = (y * width + x) * 4 + channel;
    const value = image.data[at];
    if (value === other.data[at]) continue;
    let low = 255;
    let high = 0;
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
        const near = other.data[(row * width + column) * 4 + channel];
        low = Math.min(low, near);
        high = Math.max(high, near);
      }
    }
    worst = Math.max(worst, low - value, value - high);
  }
  return worst;
}

/**
 * Compares two images by the rule of the conformance suite, which forgives what two rasterisers disagree on: an edge
 * that is one pixel off, and rounding. Alpha is ignored.
 */
export function comparePixels(actual: Pixels, reference: Pixels): Comparison {
  for (const image of [actual, reference]) {
    if (!image.width || !image.height || image.data.length !== image.width * image.height * 4) {
      throw new TypeError('An image is { width, height, data }, is not empty, and has 4 bytes for each pixel.');
    }
  }
  const { width, height } = reference;
  if (actual.width !== width || actual.height !== height) {
    const message = `size is ${actual.width}x${actual.height}, expected ${width}x${height}`;
    return { pass: false, message, badPixels: width * height, badShare: 1, maxExcess: 255 };
  }

  const data = new Uint8ClampedArray(width * height * 4);
  let badPixels = 0;
  let maxExcess = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const off = Math.max(excess(actual, reference, x, y), excess(reference, actual, x, y));
      const bad = off > CHANNEL_TOLERANCE;
      const dimmed = (reference.data[at] + reference.data[at + 1] + reference.data[at + 2]) / 6;
      maxExcess = Math.max(maxExcess, off);
      if (bad) badPixels++;
      data[at] = bad ? 255 : dimmed;
      data[at + 1] = data[at + 2] = bad ? 0 : dimmed;
      data[at + 3] = 255;
    }
  }
  const badShare = badPixels / (width * height);
  const message = `${(badShare * 100).toFixed(2)}% bad pixels (limit ${MAX_BAD_SHARE * 100}%)`;
  return { pass: badShare < MAX_BAD_SHARE, message, badPixels, badShare, maxExcess, diff: { width, height, data } };
}
