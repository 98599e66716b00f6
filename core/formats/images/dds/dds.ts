import { FormatError } from '../../format-error.js';
import { bytesPerPixel } from '../../pixels/pixel-format.js';
import { isCompressed, mipExtent, type DecodedImage } from '../image.js';
import { checkBytes, checkExtents, checkLength } from '../raster.js';
import { dxgiEncoding, legacyEncoding, masked, paletted, type Encoding } from './encodings.js';

export const MAX_LAYERS = 2048;

/** Where the header's fields lie. Those from `dxgiFormat` on are in the DX10 extension. */
const AT = {
  magic: 0,
  size: 4,
  height: 12,
  width: 16,
  pitch: 20,
  depth: 24,
  mipCount: 28,
  pixelFlags: 80,
  fourCC: 84,
  bitCount: 88,
  masks: 92,
  caps2: 112,
  dxgiFormat: 128,
  dimension: 132,
  miscFlags: 136,
  arraySize: 140,
};
const MAGIC = 0x20534444;
const DX10 = 0x30315844;
const HEADER_BYTES = 128;
const DX10_HEADER_BYTES = 148;
const PALETTE_BYTES = 1024;
const PIXEL = { alphaPixels: 1, alpha: 2, fourCC: 4, palette: 0x20, luminance: 0x20000, signed: 0xc0000 };
const CAPS = { cube: 0x200, allFaces: 0xfc00, volume: 0x200000 };
const DX10_CUBE = 4;
const DX10_VOLUME = 4;

/** Reads a DirectDraw Surface file. Compressed blocks are kept as they are, and may share memory with `data`. */
export function readDds(data: Uint8Array): DecodedImage {
  checkLength(data, HEADER_BYTES, 'the DDS header');
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const field = (name: keyof typeof AT) => view.getUint32(AT[name], true);
  if (field('magic') !== MAGIC) throw new FormatError('This is not a DDS file', 0);
  if (field('size') !== HEADER_BYTES - 4) throw new FormatError('The DDS header has the wrong size', AT.size);
  const isExtended = (field('pixelFlags') & PIXEL.fourCC) !== 0 && field('fourCC') === DX10;
  const hasPalette = (field('pixelFlags') & (PIXEL.palette | PIXEL.fourCC)) === PIXEL.palette;
  let offset = isExtended ? DX10_HEADER_BYTES : HEADER_BYTES + (hasPalette ? PALETTE_BYTES : 0);
  checkLength(data, offset, 'the DDS header');

  const caps = field('caps2');
  const isCube = isExtended ? field('miscFlags') & DX10_CUBE : caps & CAPS.cube;
  const isVolume = isExtended ? field('dimension') === DX10_VOLUME : caps & CAPS.volume;
  if (isCube && !isExtended && (caps & CAPS.allFaces) !== CAPS.allFaces) {
    throw new FormatError('The cube map lacks some of its six faces', AT.caps2);
  }
  const [width, height] = [field('width'), field('height')];
  const depth = isVolume ? Math.max(field('depth'), 1) : 1;
  const faces = isCube ? 6 : 1;
  const layers = isExtended ? Math.max(field('arraySize'), 1) : 1;
  checkExtents(isVolume ? [width, height, depth] : [width, height], AT.height);
  if (isCube && width !== height) throw new FormatError('The faces of a cube map must be square', AT.height);
  if (depth > 1 && faces * layers > 1) throw new FormatError('A volume cannot be a cube map or an array', AT.depth);
  if (layers > MAX_LAYERS) throw new FormatError(`The array has over ${MAX_LAYERS} layers`, AT.arraySize);
  const mipCount = Math.max(field('mipCount'), 1);
  if (mipCount > 32 - Math.clz32(Math.max(width, height, depth))) {
    throw new FormatError(`An image of this size cannot have ${mipCount} mip levels`, AT.mipCount);
  }

  const encoding = hasPalette
    ? paletted(new DataView(data.buffer, data.byteOffset + HEADER_BYTES), (field('pixelFlags') & PIXEL.alphaPixels) > 0)
    : encodingOf(view, isExtended);
  const side = isCompressed(encoding.format) ? 4 : 1;
  const mips = Array.from({ length: mipCount }, (_, mip) => ({
    rowBytes: Math.ceil(mipExtent(width, mip) / side) * encoding.bytes,
    rows: Math.ceil(mipExtent(height, mip) / side) * mipExtent(depth, mip),
  }));
  const total = (pitchOf: (rowBytes: number) => number) =>
    faces * layers * mips.reduce((sum, { rowBytes, rows }) => sum + pitchOf(rowBytes) * rows, 0);
  // Old writers pad rows to four bytes. Others state such a pitch without padding, so the length must agree.
  const isPadded = field('pitch') === padded(mips[0].rowBytes) && offset + total(padded) <= data.length;
  const tightBytes = total((rowBytes) => rowBytes);
  checkLength(data, offset + tightBytes, 'the pixels');
  checkBytes(
    isCompressed(encoding.format) ? tightBytes : (tightBytes / encoding.bytes) * bytesPerPixel(encoding.format),
  );

  const levels = Array.from({ length: faces * layers }, () =>
    mips.map(({ rowBytes, rows }) => {
      const pitch = isPadded ? padded(rowBytes) : rowBytes;
      const stored = data.subarray(offset, (offset += pitch * rows));
      const tight = pitch === rowBytes ? stored : withoutPadding(stored, rows, rowBytes);
      return encoding.convert?.(tight) ?? tight;
    }),
  );
  return { width, height, depth, faces, ...(layers > 1 && { layers }), format: encoding.format, levels };
}

function encodingOf(view: DataView, isExtended: boolean): Encoding {
  const word = (at: number) => view.getUint32(at, true);
  const unsupported = (name: string, at: number) =>
    new FormatError(`The DDS format ${name} is not read; save as BC1 to BC7, RGBA or floats`, at);
  const flags = word(AT.pixelFlags);
  if (flags & PIXEL.fourCC) {
    const at = isExtended ? AT.dxgiFormat : AT.fourCC;
    const number = word(at);
    const code = number < 256 ? number : String.fromCharCode(...[0, 1, 2, 3].map((byte) => view.getUint8(at + byte)));
    const encoding = isExtended ? dxgiEncoding(number) : legacyEncoding(code);
    if (!encoding) throw unsupported(isExtended ? `DXGI ${number}` : JSON.stringify(code), at);
    return encoding;
  }
  if (flags & PIXEL.signed) throw unsupported('with signed bump values', AT.pixelFlags);
  const bits = word(AT.bitCount);
  if (![8, 16, 24, 32].includes(bits)) throw unsupported(`with ${bits} bits a pixel`, AT.bitCount);
  const [red, green, blue, statedAlpha] = [0, 4, 8, 12].map((at) => word(AT.masks + at));
  const alpha = flags & (PIXEL.alphaPixels | PIXEL.alpha) ? statedAlpha : 0;
  if (!(red | green | blue | alpha)) throw unsupported('with no channels', AT.masks);
  // Like OGRE, take a lone red mask for luminance whatever the flags say.
  const isGrey = flags & PIXEL.luminance || !(green | blue);
  return masked(bits / 8, isGrey ? [red, red, red, alpha] : [red, green, blue, alpha]);
}

function padded(rowBytes: number): number {
  return Math.ceil(rowBytes / 4) * 4;
}

function withoutPadding(stored: Uint8Array, rows: number, rowBytes: number): Uint8Array {
  const tight = new Uint8Array(rows * rowBytes);
  for (let row = 0; row < rows; row++) {
    const start = row * padded(rowBytes);
    tight.set(stored.subarray(start, start + rowBytes), row * rowBytes);
  }
  return tight;
}
