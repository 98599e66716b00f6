import { FormatError } from '../format-error.js';
import { decodeText } from '../text.js';
import type { DecodedImage } from './image.js';
import { checkExtents, checkLength, Raster, rasterFormat } from './raster.js';

const HASH = 0x23;
const ZERO = 0x30;
const LETTER_P = 0x50;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Reads a PBM, PGM or PPM file, as text (P1 to P3) or binary (P4 to P6), with up to 16 bits a sample. */
export function readPnm(file: Uint8Array): DecodedImage {
  const data = isBinary(file) ? file : asPlainText(file);
  const type = data[1] - ZERO;
  if (data[0] !== LETTER_P || !(type >= 1 && type <= 6)) {
    throw new FormatError('This is not a PBM, PGM or PPM file: it must start with P1 to P6', 0);
  }
  const isBitmap = type % 3 === 1;
  const channels = type % 3 === 0 ? 3 : 1;
  const numbers = new Numbers(data);
  const width = numbers.next('the width');
  const height = numbers.next('the height');
  checkExtents([width, height], 2);
  const maximum = isBitmap ? 1 : numbers.next('the largest value');
  if (maximum < 1 || maximum > 0xffff) throw new FormatError('The largest value must be 1 to 65535', numbers.offset);

  const sampleBytes = maximum > 255 ? 2 : 1;
  const count = width * height * channels;
  let sampleAt: (index: number) => number;
  if (type <= 3) {
    checkLength(data, numbers.offset + count, 'the pixels');
    sampleAt = () => numbers.next('a pixel value', isBitmap ? 1 : Infinity);
  } else {
    const rowBytes = isBitmap ? Math.ceil(width / 8) : width * channels * sampleBytes;
    const pixels = data.subarray(numbers.startOfBinary(rowBytes * height));
    if (isBitmap) {
      sampleAt = (index) => {
        const x = index % width;
        return (pixels[Math.floor(index / width) * rowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
      };
    } else if (sampleBytes === 2) sampleAt = (index) => (pixels[2 * index] << 8) | pixels[2 * index + 1];
    else sampleAt = (index) => pixels[index];
  }

  const raster = new Raster(width, height, rasterFormat(channels === 1, sampleBytes === 2));
  const scaledAt = (index: number) => {
    const value = sampleAt(index);
    if (value > maximum) {
      throw new FormatError(`The value ${value} is over the largest, ${maximum}`, numbers.offset);
    }
    // In a bitmap, 1 is ink.
    return Math.round(((isBitmap ? 1 - value : value) * raster.maximum) / maximum);
  };
  for (let index = 0; index < count; index += channels) {
    if (channels === 1) raster.samples[index] = scaledAt(index);
    else raster.set(index / 3, scaledAt(index), scaledAt(index + 1), scaledAt(index + 2));
  }
  return raster.image;
}

function isBinary(file: Uint8Array): boolean {
  return file[0] === LETTER_P && file[1] > ZERO + 3;
}

/** Undoes what editors do to text: other encodings, byte-order marks, leading blank lines and no-break spaces. */
function asPlainText(file: Uint8Array): Uint8Array {
  const text = decodeText(file).trimStart();
  if (/^P[4-6]/.test(text)) throw new FormatError('This binary image was saved as text, which spoils its pixels', 0);
  return new TextEncoder().encode(text.replace(/[^\S\r\n ]/g, ' '));
}

function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Steps through whole numbers, between which may be white space and comments. */
class Numbers {
  offset = 2;
  readonly #data: Uint8Array;

  constructor(data: Uint8Array) {
    this.#data = data;
  }

  next(what: string, mostDigits = Infinity): number {
    const data = this.#data;
    while (isSpace(data[this.offset]) || data[this.offset] === HASH) {
      this.#skipComment();
      this.offset++;
    }
    checkLength(data, this.offset + 1, what);
    const start = this.offset;
    let value = 0;
    while (isDigit(data[this.offset]) && this.offset - start < mostDigits)
      value = value * 10 + data[this.offset++] - ZERO;
    if (this.offset === start) throw new FormatError(`Expected ${what}, as a whole number`, start);
    return value;
  }

  /** One white-space byte ends the header, or a Windows line ending if the file has room for it. */
  startOfBinary(length: number): number {
    const data = this.#data;
    this.#skipComment();
    const at = this.offset;
    checkLength(data, at + 1 + length, 'the pixels');
    if (!isSpace(data[at])) throw new FormatError('Expected white space before the pixels', at);
    const isPair = data[at] === CARRIAGE_RETURN && data[at + 1] === LINE_FEED && at + 2 + length <= data.length;
    return at + (isPair ? 2 : 1);
  }

  #skipComment(): void {
    const data = this.#data;
    if (data[this.offset] !== HASH) return;
    while (this.offset < data.length && data[this.offset] !== LINE_FEED && data[this.offset] !== CARRIAGE_RETURN) {
      this.offset++;
    }
  }
}
