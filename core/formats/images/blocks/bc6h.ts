import type { BlockDecoder } from './bc1-to-bc5.js';
import { BlockBits, interpolate, subsetOf } from './partitions.js';

const HALF_FLOAT_ONE = 0x3c00;

/**
 * Where each mode keeps the bits of its endpoints, in the specification's notation. A field is a channel,
 * an endpoint (w, x, y, z) and a bit, or a run of bits from the first stored to the last.
 */
const LAYOUTS: readonly (readonly [mode: number, fields: string])[] = [
  [0, 'gy4 by4 bz4 rw0-9 gw0-9 bw0-9 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3'],
  [1, 'gy5 gz4-5 rw0-6 bz0-1 by4 gw0-6 by5 bz2 gy4 bw0-6 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5'],
  [2, 'rw0-9 gw0-9 bw0-9 rx0-4 rw10 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-4 bz2 rz0-4 bz3'],
  [6, 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 gz4 gy0-3 gx0-4 gw10 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-3 bz0 bz2 rz0-3 gy4 bz3'],
  [10, 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 by4 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-4 bw10 by0-3 ry0-3 bz1-2 rz0-3 bz4-3'],
  [14, 'rw0-8 by4 gw0-8 gy4 bw0-8 bz4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3'],
  [18, 'rw0-7 gz4 by4 gw0-7 bz2 gy4 bw0-7 bz3-4 rx0-5 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-5 rz0-5'],
  [22, 'rw0-7 bz0 by4 gw0-7 gy5-4 bw0-7 gz5 bz4 rx0-4 gz4 gy0-3 gx0-5 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3'],
  [26, 'rw0-7 bz1 by4 gw0-7 by5 gy4 bw0-7 bz5-4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-5 by0-3 ry0-4 bz2 rz0-4 bz3'],
  [30, 'rw0-5 gz4 bz0-1 by4 gw0-5 gy5 by5 bz2 gy4 bw0-5 gz5 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5'],
  [3, 'rw0-9 gw0-9 bw0-9 rx0-9 gx0-9 bx0-9'],
  [7, 'rw0-9 gw0-9 bw0-9 rx0-8 rw10 gx0-8 gw10 bx0-8 bw10'],
  [11, 'rw0-9 gw0-9 bw0-9 rx0-7 rw11-10 gx0-7 gw11-10 bx0-7 bw11-10'],
  [15, 'rw0-9 gw0-9 bw0-9 rx0-3 rw15-10 gx0-3 gw15-10 bx0-3 bw15-10'],
];

/** For each stored bit, the value it belongs to (3 × endpoint + channel) and its place there; and each value's size. */
function parseLayout(fields: string) {
  const stored: { value: number; bit: number }[] = [];
  const sizes: number[] = [];
  for (const field of fields.split(' ')) {
    const value = 3 * 'wxyz'.indexOf(field[1]) + 'rgb'.indexOf(field[0]);
    const [first, last = first] = field.slice(2).split('-').map(Number);
    for (let step = 0; step <= Math.abs(last - first); step++) {
      stored.push({ value, bit: first + step * Math.sign(last - first) });
      sizes[value] = (sizes.at(value) ?? 0) + 1;
    }
  }
  return { stored, sizes };
}

const MODES = new Map(LAYOUTS.map(([mode, fields]) => [mode, parseLayout(fields)]));
const endpoints = new Int32Array(12);
const weights = new Uint8Array(16);

/** The values written are the bit patterns of half floats. */
export function bc6hDecoder(signed: boolean): BlockDecoder {
  return (pixels, data, at) => {
    for (let index = 0; index < 64; index++) pixels[index] = index % 4 === 3 ? HALF_FLOAT_ONE : 0;
    const bits = new BlockBits(data, at);
    const mode = MODES.get(bits.read(data[at] & 2 ? 5 : 2));
    // Reserved modes are black.
    if (!mode) return;
    const { stored, sizes } = mode;
    endpoints.fill(0);
    for (const { value, bit } of stored) endpoints[value] |= bits.read(1) << bit;

    // Endpoints stored with fewer bits than the first are differences from it.
    const size = sizes[0];
    for (let value = 3; value < sizes.length && sizes[3] < size; value++) {
      endpoints[value] = (endpoints[value % 3] + extendSign(endpoints[value], sizes[value])) & ((1 << size) - 1);
    }
    for (let value = 0; value < sizes.length; value++) {
      endpoints[value] = signed ? widenSigned(extendSign(endpoints[value], size), size) : widen(endpoints[value], size);
    }

    const subsets = sizes.length / 6;
    const partition = subsets === 2 ? bits.read(5) : 0;
    bits.readWeights(weights, subsets === 2 ? 3 : 4, subsets, partition);
    for (let pixel = 0; pixel < 16; pixel++) {
      const ends = 6 * subsetOf(subsets, partition, pixel);
      for (let channel = 0; channel < 3; channel++) {
        const value = interpolate(endpoints[ends + channel], endpoints[ends + 3 + channel], weights[pixel]);
        pixels[4 * pixel + channel] = (value < 0 ? 0x8000 : 0) | ((Math.abs(value) * 31) >> (signed ? 5 : 6));
      }
    }
  };
}

function extendSign(value: number, size: number): number {
  return (value << (32 - size)) >> (32 - size);
}

function widen(value: number, size: number): number {
  if (size >= 15 || value === 0) return value;
  return value === (1 << size) - 1 ? 0xffff : ((value << 16) + 0x8000) >> size;
}

function widenSigned(value: number, size: number): number {
  if (size >= 16 || value === 0) return value;
  const magnitude = Math.abs(value);
  return Math.sign(value) * (magnitude >= (1 << (size - 1)) - 1 ? 0x7fff : ((magnitude << 15) + 0x4000) >> (size - 1));
}
