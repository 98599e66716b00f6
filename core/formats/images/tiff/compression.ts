import { FormatError } from '../../format-error.js';
import { inflateInto, MAX_DEFLATE_RATIO } from '../../inflate.js';

export interface Compression {
  /** The most that one byte can unpack to. */
  readonly ratio: number;
  /** Fills `target` as far as `source` reaches, and returns how many bytes came out. `offset` is for errors. */
  unpack(target: Uint8Array, source: Uint8Array, offset: number): number;
}

const LZW_CLEAR = 256;
const LZW_END = 257;
const LZW_CODES = 4096;
const ZLIB_HEADER_BYTES = 2;

const deflate: Compression = {
  ratio: MAX_DEFLATE_RATIO,
  unpack: (target, source, offset) => inflateInto(target, source.subarray(ZLIB_HEADER_BYTES), 'the image', offset),
};

/** By the value of the Compression tag. */
export const COMPRESSIONS = new Map<number, Compression>([
  [1, { ratio: 1, unpack: copy }],
  [5, { ratio: LZW_CODES, unpack: unpackLzw }],
  [8, deflate],
  [32946, deflate],
  [32773, { ratio: 64, unpack: unpackBits }],
]);

function copy(target: Uint8Array, source: Uint8Array): number {
  target.set(source.subarray(0, target.length));
  return source.length;
}

function unpackBits(target: Uint8Array, source: Uint8Array): number {
  let to = 0;
  for (let from = 0; from + 1 < source.length && to < target.length;) {
    const header = source[from++];
    if (header < 128) {
      to += copy(target.subarray(to), source.subarray(from, from + header + 1));
      from += header + 1;
    } else if (header > 128) {
      target.fill(source[from++], to, to + 257 - header);
      to += 257 - header;
    }
  }
  return to;
}

function unpackLzw(target: Uint8Array, source: Uint8Array, offset: number): number {
  // Every string of the table has been written before, so an entry is a range of the output.
  const starts: number[] = [];
  const lengths: number[] = [];
  let [to, bit, width, next] = [0, 0, 9, LZW_END + 1];
  while (to < target.length && bit + width <= source.length * 8) {
    const byte = Math.floor(bit / 8);
    const window = (source[byte] << 16) | (source[byte + 1] << 8) | source[byte + 2];
    const code = (window >> (24 - (bit % 8) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === LZW_END) break;
    if (code === LZW_CLEAR) {
      [width, next] = [9, LZW_END + 1];
      continue;
    }
    if (code >= next) throw new FormatError('The LZW data of the image is damaged', offset + byte);
    const start = to;
    if (code < LZW_CLEAR) target[to++] = code;
    else for (let index = 0; index < lengths[code]; index++) target[to++] = target[starts[code] + index];
    if (next < LZW_CODES) {
      // The new entry is this string and the first byte of the next one.
      starts[next] = start;
      lengths[next++] = to - start + 1;
      if (next === 1 << width && width < 12) width++;
    }
  }
  return to;
}
