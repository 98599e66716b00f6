import type { PixelFormat } from '../../pixels/pixel-format.js';
import { blockBytes, isCompressed, type CompressedFormat } from '../image.js';

/** How a DDS file stores pixels, and what they are handed on as. */
export interface Encoding {
  readonly format: PixelFormat | CompressedFormat;
  /** The stored size of a pixel, or of a block if the format is compressed. */
  readonly bytes: number;
  /** Present if the stored pixels are not yet in `format`. */
  readonly conversion?: {
    /** The size of a pixel in `format`. */
    readonly bytes: number;
    write(target: DataView, offset: number, pixel: number): void;
  };
}

/** Red, green, blue and alpha. */
export type Masks = readonly [number, number, number, number];

const MASKED_FORMATS: readonly (readonly [PixelFormat, bytes: number, Masks])[] = [
  ['A8R8G8B8', 4, [0xff0000, 0xff00, 0xff, 0xff000000]],
  ['A8B8G8R8', 4, [0xff, 0xff00, 0xff0000, 0xff000000]],
  ['X8R8G8B8', 4, [0xff0000, 0xff00, 0xff, 0]],
  ['X8B8G8R8', 4, [0xff, 0xff00, 0xff0000, 0]],
  ['A2R10G10B10', 4, [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000]],
  ['A2B10G10R10', 4, [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000]],
  ['R8G8B8', 3, [0xff0000, 0xff00, 0xff, 0]],
  ['B8G8R8', 3, [0xff, 0xff00, 0xff0000, 0]],
  ['R5G6B5', 2, [0xf800, 0x7e0, 0x1f, 0]],
  ['A1R5G5B5', 2, [0x7c00, 0x3e0, 0x1f, 0x8000]],
  ['A4R4G4B4', 2, [0xf00, 0xf0, 0xf, 0xf000]],
  ['BYTE_LA', 2, [0xff, 0xff, 0xff, 0xff00]],
  ['L16', 2, [0xffff, 0xffff, 0xffff, 0]],
  ['L8', 1, [0xff, 0xff, 0xff, 0]],
  ['A8', 1, [0, 0, 0, 0xff]],
];

/** Any layout of bits: as it is where OGRE has a name for it, and otherwise widened to RGBA. */
export function masked(bytes: number, masks: Masks): Encoding {
  const named = MASKED_FORMATS.find(([, size, own]) => size === bytes && own.every((mask, at) => mask === masks[at]));
  if (named) return { format: named[0], bytes };
  const lowestBits = masks.map((mask) => (mask & -mask) >>> 0);
  const isDeep = masks.some((mask, channel) => mask / lowestBits[channel] > 0xff);
  const write = (target: DataView, offset: number, pixel: number) => {
    for (let channel = 0; channel < 4; channel++) {
      const mask = masks[channel];
      const value = mask ? ((pixel & mask) >>> 0) / mask : Number(channel === 3);
      if (isDeep) target.setUint16(offset + 2 * channel, Math.round(value * 0xffff), true);
      else target.setUint8(offset + channel, Math.round(value * 0xff));
    }
  };
  return { format: isDeep ? 'SHORT_RGBA' : 'A8B8G8R8', bytes, conversion: { bytes: isDeep ? 8 : 4, write } };
}

/** One byte a pixel, into 256 entries of red, green, blue and alpha. */
export function paletted(palette: DataView, hasAlpha: boolean): Encoding {
  const write = (target: DataView, offset: number, pixel: number) => {
    target.setUint32(offset, palette.getUint32(4 * pixel) | (hasAlpha ? 0 : 0xff));
  };
  return { format: 'A8B8G8R8', bytes: 1, conversion: { bytes: 4, write } };
}

/** These floats are half floats with no sign and a shorter fraction. */
const R11G11B10_FLOAT: Encoding = {
  format: 'FLOAT16_RGB',
  bytes: 4,
  conversion: {
    bytes: 6,
    write(target, offset, pixel) {
      target.setUint16(offset, (pixel & 0x7ff) << 4, true);
      target.setUint16(offset + 2, ((pixel >>> 11) & 0x7ff) << 4, true);
      target.setUint16(offset + 4, (pixel >>> 22) << 5, true);
    },
  },
};

const R9G9B9E5: Encoding = {
  format: 'FLOAT32_RGB',
  bytes: 4,
  conversion: {
    bytes: 12,
    write(target, offset, pixel) {
      for (let channel = 0; channel < 3; channel++) {
        target.setFloat32(offset + 4 * channel, ((pixel >>> (9 * channel)) & 0x1ff) * 2 ** ((pixel >>> 27) - 24), true);
      }
    },
  },
};

function plain(format: PixelFormat | CompressedFormat, pixelBytes = 0): Encoding {
  return { format, bytes: isCompressed(format) ? blockBytes(format) : pixelBytes };
}

/**
 * Each encoding with its DXGI numbers, and its four-character codes or Direct3D 9 number. Typeless and sRGB
 * formats read as the plain one, since a texture unit's `gamma` decides that.
 */
const CODED: readonly (readonly [Encoding, dxgi: readonly number[], legacy?: readonly (string | number)[]])[] = [
  [plain('DXT1'), [70, 71, 72], ['DXT1']],
  [plain('DXT3'), [73, 74, 75], ['DXT2', 'DXT3']],
  [plain('DXT5'), [76, 77, 78], ['DXT4', 'DXT5']],
  [plain('BC4_UNORM'), [79, 80], ['ATI1', 'BC4U']],
  [plain('BC4_SNORM'), [81], ['BC4S']],
  [plain('BC5_UNORM'), [82, 83], ['ATI2', 'BC5U']],
  [plain('BC5_SNORM'), [84], ['BC5S']],
  [plain('BC6H_UF16'), [94, 95]],
  [plain('BC6H_SF16'), [96]],
  [plain('BC7_UNORM'), [97, 98, 99]],
  [plain('FLOAT32_RGBA', 16), [2], [116]],
  [plain('FLOAT32_RGB', 12), [6]],
  [plain('FLOAT32_GR', 8), [16], [115]],
  [plain('FLOAT32_R', 4), [41], [114]],
  [plain('FLOAT16_RGBA', 8), [10], [113]],
  [plain('FLOAT16_GR', 4), [34], [112]],
  [plain('FLOAT16_R', 2), [54], [111]],
  [plain('SHORT_RGBA', 8), [11], [36]],
  [plain('A2B10G10R10', 4), [24]],
  [plain('A8B8G8R8', 4), [27, 28, 29]],
  [plain('A8R8G8B8', 4), [87, 90, 91]],
  [plain('X8R8G8B8', 4), [88, 92, 93]],
  [plain('R5G6B5', 2), [85]],
  [plain('A1R5G5B5', 2), [86]],
  [plain('A4R4G4B4', 2), [115]],
  [plain('A8', 1), [65]],
  [masked(4, [0xffff, 0xffff0000, 0, 0]), [35]],
  [masked(2, [0xff, 0xff00, 0, 0]), [49]],
  [masked(2, [0xffff, 0, 0, 0]), [56]],
  [masked(1, [0xff, 0, 0, 0]), [61]],
  [R11G11B10_FLOAT, [26]],
  [R9G9B9E5, [67]],
];

export function dxgiEncoding(number: number): Encoding | undefined {
  return CODED.find(([, numbers]) => numbers.includes(number))?.[0];
}

export function legacyEncoding(code: string | number): Encoding | undefined {
  return CODED.find(([, , codes]) => codes?.includes(code))?.[0];
}
