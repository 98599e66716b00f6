import { FormatError } from '../format-error.js';
import type { DecodedImage } from './image.js';

/** The largest width, height or depth. No WebGPU device takes more. */
export const MAX_IMAGE_EXTENT = 16_384;
/** The most that one decoded image may take, with all its faces and mips. */
export const MAX_IMAGE_BYTES = 512 * 2 ** 20;

export function checkExtents(extents: readonly number[], offset?: number): void {
  if (extents.every((extent) => Number.isInteger(extent) && extent >= 1 && extent <= MAX_IMAGE_EXTENT)) return;
  const limit = String(MAX_IMAGE_EXTENT);
  throw new FormatError(`The image is ${extents.join(' by ')} pixels, but each side must be 1 to ${limit}`, offset);
}

export function checkBytes(bytes: number): void {
  if (bytes <= MAX_IMAGE_BYTES) return;
  const megabytes = (count: number) => `${Math.ceil(count / 2 ** 20)} MiB`;
  throw new FormatError(
    `The image would take ${megabytes(bytes)} once decoded, over the limit of ${megabytes(MAX_IMAGE_BYTES)}`,
  );
}

/** Throws unless the file reaches `end`. */
export function checkLength(data: Uint8Array, end: number, what: string): void {
  if (end > data.length) throw new FormatError(`The file is cut off in ${what}`, data.length);
}

const LAYOUTS = {
  L8: { Samples: Uint8Array, channels: 1, maximum: 0xff },
  L16: { Samples: Uint16Array, channels: 1, maximum: 0xffff },
  A8B8G8R8: { Samples: Uint8Array, channels: 4, maximum: 0xff },
  SHORT_RGBA: { Samples: Uint16Array, channels: 4, maximum: 0xffff },
  FLOAT32_RGBA: { Samples: Float32Array, channels: 4, maximum: 1 },
};

export type RasterFormat = keyof typeof LAYOUTS;

/** The smallest format that loses nothing of integer samples. */
export function rasterFormat(isGrey: boolean, isDeep: boolean): RasterFormat {
  if (isGrey) return isDeep ? 'L16' : 'L8';
  return isDeep ? 'SHORT_RGBA' : 'A8B8G8R8';
}

/** A flat image being filled in: one grey sample a pixel, or red, green, blue and alpha in that order. */
export class Raster {
  readonly samples: Uint8Array | Uint16Array | Float32Array;
  readonly channels: number;
  /** The sample that stands for full intensity. */
  readonly maximum: number;
  readonly image: DecodedImage;

  constructor(width: number, height: number, format: RasterFormat) {
    const { Samples, channels, maximum } = LAYOUTS[format];
    checkExtents([width, height]);
    checkBytes(width * height * channels * Samples.BYTES_PER_ELEMENT);
    this.samples = new Samples(width * height * channels);
    this.channels = channels;
    this.maximum = maximum;
    this.image = { width, height, depth: 1, faces: 1, format, levels: [[new Uint8Array(this.samples.buffer)]] };
  }

  /** Sets a pixel, counted row by row. A grey raster keeps `red` alone. */
  set(pixel: number, red: number, green: number, blue: number, alpha = this.maximum): void {
    const { samples, channels } = this;
    const at = pixel * channels;
    samples[at] = red;
    if (channels === 1) return;
    samples[at + 1] = green;
    samples[at + 2] = blue;
    samples[at + 3] = alpha;
  }
}
