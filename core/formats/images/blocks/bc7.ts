import type { BlockDecoder } from './bc1-to-bc5.js';
import { BlockBits, interpolate, subsetOf } from './partitions.js';

/** The count of subsets, and then the size of each field in bits. */
const MODES = [
  // subsets, partition, rotation, selector, colour, alpha, own low bit, shared low bit, index, second index
  [3, 4, 0, 0, 4, 0, 1, 0, 3, 0],
  [2, 6, 0, 0, 6, 0, 0, 1, 3, 0],
  [3, 6, 0, 0, 5, 0, 0, 0, 2, 0],
  [2, 6, 0, 0, 7, 0, 1, 0, 2, 0],
  [1, 0, 2, 1, 5, 6, 0, 0, 2, 3],
  [1, 0, 2, 0, 7, 8, 0, 0, 2, 2],
  [1, 0, 0, 0, 7, 7, 1, 0, 4, 0],
  [2, 6, 0, 0, 5, 5, 1, 0, 2, 0],
];

const endpoints = new Uint16Array(6 * 4);
const firstWeights = new Uint8Array(16);
const secondWeights = new Uint8Array(16);

export const decodeBc7: BlockDecoder = (pixels, data, at) => {
  const bits = new BlockBits(data, at);
  let mode = 0;
  while (mode < MODES.length && !bits.read(1)) mode++;
  if (mode === MODES.length) {
    pixels.fill(0);
    return;
  }
  const [
    subsets,
    partitionBits,
    rotationBits,
    selectorBits,
    colourBits,
    alphaBits,
    ownLowBit,
    sharedLowBit,
    indexBits,
    secondIndexBits,
  ] = MODES[mode];
  const partition = bits.read(partitionBits);
  const rotation = bits.read(rotationBits);
  const selector = bits.read(selectorBits);

  for (let channel = 0; channel < 4; channel++) {
    for (let end = 0; end < 2 * subsets; end++)
      endpoints[4 * end + channel] = bits.read(channel < 3 ? colourBits : alphaBits);
  }
  const lowBits = ownLowBit | sharedLowBit;
  for (let end = 0, low = 0; end < 2 * subsets; end++) {
    if (ownLowBit || end % 2 === 0) low = bits.read(lowBits);
    for (let channel = 0; channel < 4; channel++) {
      const size = (channel < 3 ? colourBits : alphaBits) + lowBits;
      const value = ((endpoints[4 * end + channel] << lowBits) | low) << (8 - size);
      endpoints[4 * end + channel] = channel === 3 && !alphaBits ? 255 : value | (value >> size);
    }
  }

  bits.readWeights(firstWeights, indexBits, subsets, partition);
  if (secondIndexBits) bits.readWeights(secondWeights, secondIndexBits, 1, 0);
  const colourWeights = selector ? secondWeights : firstWeights;
  const alphaWeights = secondIndexBits && !selector ? secondWeights : firstWeights;
  // A rotation swaps alpha with one colour channel.
  const swapped = rotation ? rotation - 1 : 3;
  for (let pixel = 0; pixel < 16; pixel++) {
    const ends = 8 * subsetOf(subsets, partition, pixel);
    for (let channel = 0; channel < 4; channel++) {
      const weight = (channel < 3 ? colourWeights : alphaWeights)[pixel];
      const place = channel === 3 ? swapped : channel === swapped ? 3 : channel;
      pixels[4 * pixel + place] = interpolate(endpoints[ends + channel], endpoints[ends + 4 + channel], weight);
    }
  }
};
