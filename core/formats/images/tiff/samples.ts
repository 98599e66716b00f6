import { FormatError } from '../../format-error.js';
import { checkBytes, checkExtents, checkLength } from '../raster.js';
import { COMPRESSIONS } from './compression.js';
import type { Directory } from './directory.js';

const MAX_SAMPLES_PER_PIXEL = 16;
const UNSIGNED = 1;
const FLOAT = 3;
const HORIZONTAL_PREDICTOR = 2;
const FLOAT_PREDICTOR = 3;

/** The numbers that a TIFF stores, before they mean colours. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly perPixel: number;
  readonly bits: number;
  /** Pixel by pixel, in the file's order of rows. */
  readonly values: Uint8Array | Uint16Array | Uint32Array | Float32Array;
}

/** Gathers the strips or tiles of every plane. */
export function readSamples(data: Uint8Array, tags: Directory): Samples {
  const width = tags.value('ImageWidth');
  const height = tags.value('ImageLength');
  checkExtents([width, height]);
  const { perPixel, bits, isFloat, predictor } = sampleType(tags);
  const scheme = tags.value('Compression', 1);
  const compression = COMPRESSIONS.get(scheme);
  if (!compression) {
    const cause = `TIFF compression ${scheme} is not read; save with LZW, Deflate, PackBits or none`;
    throw tags.fault('Compression', cause);
  }

  // A strip is a tile as wide as the image, except that the last one is not padded.
  const isTiled = tags.has('TileWidth');
  const tileWidth = isTiled ? tags.value('TileWidth') : width;
  const tileHeight = isTiled ? tags.value('TileLength') : Math.min(tags.value('RowsPerStrip', 0) || height, height);
  checkExtents([tileWidth, tileHeight]);
  const planes = tags.value('PlanarConfiguration', 1) === 2 ? perPixel : 1;
  const stride = perPixel / planes;
  const across = Math.ceil(width / tileWidth);
  const down = Math.ceil(height / tileHeight);
  const rowBytes = Math.ceil((tileWidth * stride * bits) / 8);
  const offsetsTag = tags.has('TileOffsets') ? 'TileOffsets' : 'StripOffsets';
  const offsets = tags.values(offsetsTag);
  const byteCounts = tags.values(tags.has('TileByteCounts') ? 'TileByteCounts' : 'StripByteCounts');
  const tileCount = across * down * planes;
  if (offsets.length < tileCount) throw tags.fault(offsetsTag, 'The TIFF file lists too few strips or tiles');

  const Integers = bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Uint32Array;
  checkBytes(across * tileWidth * height * perPixel * Integers.BYTES_PER_ELEMENT);
  checkLength(data, (across * rowBytes * height * planes) / compression.ratio, 'the pixels');
  const values = new Integers(width * height * perPixel);
  const row = new Integers(tileWidth * stride);
  const unpacked = new Uint8Array(rowBytes * Math.min(tileHeight, height));
  const isBitReversed = tags.value('FillOrder', 1) === 2;
  let packedBytes = 0;

  for (let tile = 0; tile < tileCount; tile++) {
    const left = (tile % across) * tileWidth;
    const top = (Math.floor(tile / across) % down) * tileHeight;
    const plane = Math.floor(tile / (across * down));
    const [columns, rows] = [Math.min(tileWidth, width - left), Math.min(tileHeight, height - top)];
    const offset = offsets[tile];
    const packed = data.subarray(offset, offset + (byteCounts.at(tile) ?? rows * rowBytes));
    // Tiles that all point at the same bytes would make the work grow with the square of the file's size.
    packedBytes += packed.length;
    if (packedBytes > 2 * data.length) throw tags.fault(offsetsTag, 'The strips or tiles overlap');
    const target = unpacked.subarray(0, rows * rowBytes);
    if (compression.unpack(target, isBitReversed ? packed.map(reverseBits) : packed, offset) < target.length) {
      throw new FormatError('A strip or tile of the image is cut off', Math.min(offset, data.length));
    }
    for (let y = 0; y < rows; y++) {
      const bytes = target.subarray(y * rowBytes, (y + 1) * rowBytes);
      if (predictor === FLOAT_PREDICTOR) readPredictedFloats(row, bytes, stride);
      else readRow(row, bytes, bits, tags.littleEndian);
      if (predictor === HORIZONTAL_PREDICTOR) accumulate(row, stride);
      const start = ((top + y) * width + left) * perPixel;
      if (planes === 1) values.set(row.subarray(0, columns * perPixel), start);
      else for (let x = 0; x < columns; x++) values[start + x * perPixel + plane] = row[x];
    }
  }
  return { width, height, perPixel, bits, values: isFloat ? new Float32Array(values.buffer) : values };
}

function sampleType(tags: Directory) {
  const perPixel = tags.value('SamplesPerPixel', 1);
  if (perPixel < 1 || perPixel > MAX_SAMPLES_PER_PIXEL) {
    throw tags.fault('SamplesPerPixel', `A pixel must have 1 to ${MAX_SAMPLES_PER_PIXEL} samples`);
  }
  const bits = tags.value('BitsPerSample', 1);
  const format = tags.value('SampleFormat', UNSIGNED);
  const isFloat = format === FLOAT;
  const isRead = isFloat ? bits === 32 : format === UNSIGNED && ((bits >= 1 && bits <= 16) || bits === 32);
  if (!isRead || tags.values('BitsPerSample').some((other) => other !== bits)) {
    throw tags.fault('BitsPerSample', 'Samples must be all alike: unsigned of 1 to 16 or 32 bits, or 32-bit floats');
  }
  const predictor = tags.value('Predictor', 1);
  const fits = predictor === HORIZONTAL_PREDICTOR ? bits % 8 === 0 : predictor === FLOAT_PREDICTOR && isFloat;
  if (predictor !== 1 && !fits) throw tags.fault('Predictor', 'The predictor does not suit the samples');
  return { perPixel, bits, isFloat, predictor };
}

type Row = Uint8Array | Uint16Array | Uint32Array;

function readRow(row: Row, bytes: Uint8Array, bits: number, littleEndian: boolean): void {
  if (bits === 8) {
    row.set(bytes);
    return;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let index = 0; index < row.length; index++) {
    if (bits === 16) row[index] = view.getUint16(index * 2, littleEndian);
    else if (bits === 32) row[index] = view.getUint32(index * 4, littleEndian);
    else {
      const byte = (index * bits) >> 3;
      const window = (bytes[byte] << 16) | (bytes[byte + 1] << 8) | bytes[byte + 2];
      row[index] = (window >> (24 - ((index * bits) & 7) - bits)) & ((1 << bits) - 1);
    }
  }
}

/** Turns differences back into values; the array's own wrapping does the modulo. */
function accumulate(row: Row, stride: number): void {
  for (let index = stride; index < row.length; index++) row[index] += row[index - stride];
}

/** This predictor sorts a row's bytes by significance, and then takes differences. */
function readPredictedFloats(row: Row, bytes: Uint8Array, stride: number): void {
  accumulate(bytes, stride);
  row.fill(0);
  for (let at = 0; at < bytes.length; at++) row[at % row.length] = (row[at % row.length] << 8) | bytes[at];
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}
