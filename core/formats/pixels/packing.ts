import { floatToHalf, halfToFloat } from './half-float.js';
import type { PixelLayout } from './pixel-format.js';

/** Red, green, blue and alpha of each pixel in turn. */
type Colours = Float64Array | number[];

/** Fills `colours` from the pixels that begin at byte `start`. Missing colour reads as 0, and missing alpha as 1. */
export function unpackRow(layout: PixelLayout, memory: DataView, start: number, colours: Colours): void {
  const { bytes, isFloat } = layout;
  colours.fill(0);
  for (const { component, offset, bits } of layout.channels) {
    const shift = offset & 7;
    const max = (1 << bits) - 1;
    for (let i = component, at = start + (offset >> 3); i < colours.length; i += 4, at += bytes) {
      if (bits === 32) {
        colours[i] = memory.getFloat32(at, true);
      } else {
        const word = shift + bits > 8 ? memory.getUint16(at, true) : memory.getUint8(at);
        colours[i] = isFloat ? halfToFloat(word) : ((word >> shift) & max) / max;
      }
    }
  }
  for (let i = 0; i < colours.length; i += 4) {
    for (const component of layout.copiesOfRed) colours[i + component] = colours[i];
    if (!layout.hasAlpha) colours[i + 3] = 1;
  }
}

/** Stores `colours` as the pixels that begin at byte `start`. As in OGRE, each integer step covers an equal share of 0 to 1. */
export function packRow(layout: PixelLayout, memory: DataView, start: number, colours: Colours): void {
  const { bytes, isFloat } = layout;
  for (let at = start, end = start + (colours.length / 4) * bytes; at < end; at++) memory.setUint8(at, 0);
  for (const { component, offset, bits } of layout.channels) {
    const shift = offset & 7;
    const steps = 1 << bits;
    for (let i = component, at = start + (offset >> 3); i < colours.length; i += 4, at += bytes) {
      if (bits === 32) {
        memory.setFloat32(at, colours[i], true);
      } else {
        const word = isFloat ? floatToHalf(colours[i]) : Math.min(Math.max(colours[i] * steps, 0), steps - 1) << shift;
        // A channel may share its first byte with the one before it, which is already in place.
        if (shift + bits > 8) memory.setUint16(at, memory.getUint8(at) | word, true);
        else memory.setUint8(at, memory.getUint8(at) | word);
      }
    }
  }
}
