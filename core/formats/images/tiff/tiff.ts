import type { DecodedImage } from '../image.js';
import { Raster, rasterFormat } from '../raster.js';
import { Directory } from './directory.js';
import { readSamples } from './samples.js';

const WHITE_IS_ZERO = 0;
const BLACK_IS_ZERO = 1;
const RGB = 2;
const PALETTE = 3;
const CMYK = 5;
/** How many samples the colour takes, by photometric interpretation. */
const COLOUR_SAMPLES = new Map([
  [WHITE_IS_ZERO, 1],
  [BLACK_IS_ZERO, 1],
  [RGB, 3],
  [PALETTE, 1],
  [CMYK, 4],
]);
const PREMULTIPLIED_ALPHA = 1;

/** Reads the first image of a TIFF file. */
export function readTiff(data: Uint8Array): DecodedImage {
  const tags = new Directory(data);
  const { width, height, perPixel, bits, values } = readSamples(data, tags);
  const model = tags.value('PhotometricInterpretation', perPixel >= 3 ? RGB : BLACK_IS_ZERO);
  const colourSamples = COLOUR_SAMPLES.get(model);
  if (!colourSamples || colourSamples > perPixel) {
    throw tags.fault('PhotometricInterpretation', 'The colours must be grey, RGB, CMYK or from a palette');
  }
  const palette = model === PALETTE ? tags.values('ColorMap') : [];
  const entries = 2 ** bits;
  if (model === PALETTE && palette.length < 3 * entries) throw tags.fault('ColorMap', 'The palette is too short');
  // Some old writers store bytes in the palette's 16-bit entries.
  const paletteMaximum = palette.some((entry) => entry > 0xff) ? 0xffff : 0xff;

  const isFloat = values instanceof Float32Array;
  const hasAlpha = perPixel > colourSamples;
  const isPremultiplied = hasAlpha && tags.value('ExtraSamples', 0) === PREMULTIPLIED_ALPHA;
  const format = isFloat ? 'FLOAT32_RGBA' : rasterFormat(model <= BLACK_IS_ZERO && !hasAlpha, bits > 8);
  const { isTransposed, first, right, down } = orient(tags.value('Orientation', 1), width, height);
  const raster = isTransposed ? new Raster(height, width, format) : new Raster(width, height, format);
  const unit = isFloat ? 1 : 1 / (entries - 1);

  const channelAt = (at: number, channel: number): number => {
    if (model === RGB) return values[at + channel] * unit;
    if (model === PALETTE) return palette[channel * entries + values[at]] / paletteMaximum;
    if (model === CMYK) return (1 - values[at + channel] * unit) * (1 - values[at + 3] * unit);
    return model === WHITE_IS_ZERO ? 1 - values[at] * unit : values[at] * unit;
  };
  const stored = (value: number) => (isFloat ? value : Math.round(Math.min(value, 1) * raster.maximum));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += perPixel) {
      const alpha = hasAlpha ? values[at + colourSamples] * unit : 1;
      const gain = isPremultiplied && alpha > 0 ? 1 / alpha : 1;
      raster.set(
        first + x * right + y * down,
        stored(channelAt(at, 0) * gain),
        stored(channelAt(at, 1) * gain),
        stored(channelAt(at, 2) * gain),
        stored(alpha),
      );
    }
  }
  return raster.image;
}

/** Where the first stored pixel goes, and how far a step along a stored row or column moves it. */
function orient(orientation: number, width: number, height: number) {
  const isTransposed = orientation >= 5 && orientation <= 8;
  const [right, down] = isTransposed ? [height, 1] : [1, width];
  const rowsRunBack = [2, 3, 7, 8].includes(orientation);
  const columnsRunBack = [3, 4, 6, 7].includes(orientation);
  return {
    isTransposed,
    first: (rowsRunBack ? (width - 1) * right : 0) + (columnsRunBack ? (height - 1) * down : 0),
    right: rowsRunBack ? -right : right,
    down: columnsRunBack ? -down : down,
  };
}
