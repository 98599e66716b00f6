import { bytesPerPixel, type PixelFormat } from '../../pixels/pixel-format.js';
import { blockBytes, isCompressed, type CompressedFormat } from '../image.js';

/** How a DDS file stores pixels, and what they are handed on as. */
export interface Encoding {
  readonly format: PixelFormat | CompressedFormat;
  /** The stored size of a pixel, or of a block if the format is compressed. */
  readonly bytes: number;
  /** Present if the stored pixels are not yet in `format`. */
  readonly convert?: (stored: Uint8Array) => Uint8Array;
}

type PixelWriter = (target: DataView, offset: number, pixel: number) => void;

/** Stored pixels of up to four bytes, each rewritten in `format`. */
function rewritten(bytes: number, format: PixelFormat, write: PixelWriter): Encoding {
  const targetBytes = bytesPerPixel(format);
  const convert = (stored: Uint8Array) => {
    const count = stored.length / bytes;
    const target = new DataView(new ArrayBuffer(count * targetBytes));
    for (let index = 0; index < count; index++) {
      let pixel = 0;
      for (let byte = 0; byte < bytes; byte++) pixel |= stored[index * bytes + byte] << (8 * byte);
      write(target, index * targetBytes, pixel);
    }
    return new Uint8Array(target.buffer);
  };
  return { format, bytes, convert };
}

/** The file has red first, and OGRE's formats of two floats have green first. */
function greenFirst(format: 'FLOAT16_GR' | 'FLOAT32_GR'): Encoding {
  const bytes = bytesPerPixel(format);
  return { format, bytes, convert: (stored) => Uint8Array.from(stored, (_, at) => stored[at ^ (bytes / 2)]) };
}

/** Red, green, blue and alpha. */
export type Masks = readonly [number, number, number, number];

const MASKED_FORMATS: readonly (readonly [PixelFormat, Masks])[] = [
  ['A8R8G8B8', [0xff0000, 0xff00, 0xff, 0xff000000]],
  ['A8B8G8R8', [0xff, 0xff00, 0xff0000, 0xff000000]],
  ['X8R8G8B8', [0xff0000, 0xff00, 0xff, 0]],
  ['X8B8G8R8', [0xff, 0xff00, 0xff0000, 0]],
  ['A2R10G10B10', [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000]],
  ['A2B10G10R10', [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000]],
  ['R8G8B8', [0xff0000, 0xff00, 0xff, 0]],
  ['B8G8R8', [0xff, 0xff00, 0xff0000, 0]],
  ['R5G6B5', [0xf800, 0x7e0, 0x1f, 0]],
  ['A1R5G5B5', [0x7c00, 0x3e0, 0x1f, 0x8000]],
  ['A4R4G4B4', [0xf00, 0xf0, 0xf, 0xf000]],
  ['BYTE_LA', [0xff, 0xff, 0xff, 0xff00]],
  ['L16', [0xffff, 0xffff, 0xffff, 0]],
  ['L8', [0xff, 0xff, 0xff, 0]],
  ['A8', [0, 0, 0, 0xff]],
];

/** Any layout of bits: as it is where OGRE has a name for it, and otherwise widened to RGBA. */
export function masked(bytes: number, masks: Masks): Encoding {
  const named = MASKED_FORMATS.find(
    ([format, own]) => bytesPerPixel(format) === bytes && own.every((mask, at) => mask === masks[at]),
  );
  if (named) return { format: named[0], bytes };
  const lowestBits = masks.map((mask) => (mask & -mask) >>> 0);
  const isDeep = masks.some((mask, channel) => mask / lowestBits[channel] > 0xff);
  return rewritten(bytes, isDeep ? 'SHORT_RGBA' : 'A8B8G8R8', (target, offset, pixel) => {
    for (let channel = 0; channel < 4; channel++) {
      const mask = masks[channel];
      const value = mask ? ((pixel & mask) >>> 0) / mask : Number(channel === 3);
      if (isDeep) target.setUint16(offset + 2 * channel, Math.round(value * 0xffff), true);
      else target.setUint8(offset + channel, Math.round(value * 0xff));
    }
  });
}

/** One byte a pixel, into 256 entries of red, green, blue and alpha. */
export function paletted(palette: DataView, hasAlpha: boolean): Encoding {
  return rewritten(1, 'A8B8G8R8', (target, offset, pixel) => {
    target.setUint32(offset, palette.getUint32(4 * pixel) | (hasAlpha ? 0 : 0xff));
  });
}

/** These floats are half floats with no sign and a shorter fraction. */
const R11G11B10_FLOAT = rewritten(4, 'FLOAT16_RGB', (target, offset, pixel) => {
  target.setUint16(offset, (pixel & 0x7ff) << 4, true);
  target.setUint16(offset + 2, ((pixel >>> 11) & 0x7ff) << 4, true);
  target.setUint16(offset + 4, (pixel >>> 22) << 5, true);
});

const R9G9B9E5 = rewritten(4, 'FLOAT32_RGB', (target, offset, pixel) => {
  for (let channel = 0; channel < 3; channel++) {
    target.setFloat32(offset + 4 * channel, ((pixel >>> (9 * channel)) & 0x1ff) * 2 ** ((pixel >>> 27) - 24), true);
  }
});

function plain(format: PixelFormat | CompressedFormat): Encoding {
  return { format, bytes: isCompressed(format) ? blockBytes(format) : bytesPerPixel(format) };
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
  [plain('FLOAT32_RGBA'), [2], [116]],
  [plain('FLOAT32_RGB'), [6]],
  [greenFirst('FLOAT32_GR'), [16], [115]],
  [plain('FLOAT32_R'), [41], [114]],
  [plain('FLOAT16_RGBA'), [10], [113]],
  [greenFirst('FLOAT16_GR'), [34], [112]],
  [plain('FLOAT16_R'), [54], [111]],
  [plain('SHORT_RGBA'), [11], [36]],
  [plain('A2B10G10R10'), [24]],
  [plain('A8B8G8R8'), [27, 28, 29]],
  [plain('A8R8G8B8'), [87, 90, 91]],
  [plain('X8R8G8B8'), [88, 92, 93]],
  [plain('R5G6B5'), [85]],
  [plain('A1R5G5B5'), [86]],
  [plain('A4R4G4B4'), [115]],
  [plain('A8'), [65]],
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
