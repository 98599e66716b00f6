import { FormatError } from '../format-error.js';
import type { DecodedImage } from './image.js';
import { checkBytes, checkExtents, checkLength, Raster, rasterFormat } from './raster.js';

const HEADER_BYTES = 18;
const MAPPED = 1;
const TRUE_COLOUR = 2;
const GREY = 3;
const RUN_LENGTH = 8;
const RIGHT_TO_LEFT = 0x10;
const TOP_DOWN = 0x20;
const LONGEST_RUN = 128;

const COLOUR_DEPTHS = [15, 16, 24, 32];
const DEPTHS = new Map([
  [MAPPED, [8, 16]],
  [TRUE_COLOUR, COLOUR_DEPTHS],
  [GREY, [8, 16]],
]);

/** Reads a Targa file: mapped, true colour or grey, plain or run-length encoded, from any corner. */
export function readTga(data: Uint8Array): DecodedImage {
  checkLength(data, HEADER_BYTES, 'the TGA header');
  const word = (at: number) => data[at] | (data[at + 1] << 8);
  const kind = data[2] & ~RUN_LENGTH;
  const [width, height, bits, descriptor] = [word(12), word(14), data[16], data[17]];
  const depths = DEPTHS.get(kind);
  if (!depths || data[1] > 1) throw new FormatError('This is not a TGA file: its image type is unknown', 2);
  if (!depths.includes(bits)) throw new FormatError(`This type of TGA cannot have ${bits} bits a pixel`, 16);
  checkExtents([width, height], 12);

  const [firstEntry, entryCount, entryBits] = [word(3), data[1] ? word(5) : 0, data[7]];
  if (kind === MAPPED && !(entryCount && COLOUR_DEPTHS.includes(entryBits))) {
    throw new FormatError('The TGA file needs a palette of 15, 16, 24 or 32 bits, and has none', 1);
  }
  const paletteStart = HEADER_BYTES + data[0];
  const start = paletteStart + entryCount * Math.ceil(entryBits / 8);
  const pixelBytes = Math.ceil(bits / 8);
  const count = width * height;
  if (!(data[2] & RUN_LENGTH)) checkLength(data, start + count * pixelBytes, 'the pixels');
  const pixels =
    data[2] & RUN_LENGTH
      ? expandRuns(data, start, count, pixelBytes)
      : data.subarray(start, start + count * pixelBytes);

  const colours = kind === MAPPED ? data.subarray(paletteStart, start) : pixels;
  const colourBits = kind === MAPPED ? entryBits : bits;
  const colourBytes = Math.ceil(colourBits / 8);
  // Many writers declare the 16th bit and then leave it clear everywhere, meaning an opaque image.
  const hasAlphaBit = colourBits === 16 && (descriptor & 15) > 0 && colours.some((byte, at) => at & 1 && byte > 127);
  const raster = new Raster(width, height, rasterFormat(kind === GREY && bits === 8, false));

  for (let source = 0; source < count; source++) {
    const [column, row] = [source % width, Math.floor(source / width)];
    const x = descriptor & RIGHT_TO_LEFT ? width - 1 - column : column;
    const pixel = (descriptor & TOP_DOWN ? row : height - 1 - row) * width + x;
    let at = source * pixelBytes;
    if (kind === MAPPED) {
      const entry = (bits === 8 ? pixels[at] : pixels[at] | (pixels[at + 1] << 8)) - firstEntry;
      if (entry < 0 || entry >= entryCount) throw new FormatError('A pixel names a colour outside the palette', start);
      at = entry * colourBytes;
    }
    const first = colours[at];
    if (kind === GREY) {
      raster.set(pixel, first, first, first, bits === 16 ? colours[at + 1] : 255);
    } else if (colourBytes === 2) {
      const packed = first | (colours[at + 1] << 8);
      const alpha = hasAlphaBit && packed < 0x8000 ? 0 : 255;
      raster.set(pixel, widen(packed >> 10), widen(packed >> 5), widen(packed), alpha);
    } else {
      raster.set(pixel, colours[at + 2], colours[at + 1], first, colourBytes === 4 ? colours[at + 3] : 255);
    }
  }
  return raster.image;
}

/** The lowest five bits, as a byte. */
function widen(bits: number): number {
  return Math.round(((bits & 31) * 255) / 31);
}

function expandRuns(data: Uint8Array, start: number, count: number, pixelBytes: number): Uint8Array {
  checkLength(data, start + Math.ceil(count / LONGEST_RUN) * (1 + pixelBytes), 'the pixels');
  checkBytes(count * pixelBytes);
  const pixels = new Uint8Array(count * pixelBytes);
  for (let from = start, to = 0; to < pixels.length;) {
    checkLength(data, from + 1, 'the pixels');
    const packet = data[from++];
    const length = Math.min(((packet & 127) + 1) * pixelBytes, pixels.length - to);
    const stored = packet > 127 ? pixelBytes : length;
    checkLength(data, from + stored, 'the pixels');
    for (let byte = 0; byte < length; byte++) pixels[to++] = data[from + (byte % stored)];
    from += stored;
  }
  return pixels;
}
