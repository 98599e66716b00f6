/** Formats whose name spells their bits, from the highest to the lowest of one little-endian integer. */
const PACKED_FORMATS = [
  'L8',
  'L16',
  'A8',
  'R8',
  'R3G3B2',
  'R5G6B5',
  'B5G6R5',
  'A4R4G4B4',
  'A1R5G5B5',
  'R8G8B8',
  'B8G8R8',
  'A8R8G8B8',
  'A8B8G8R8',
  'B8G8R8A8',
  'R8G8B8A8',
  'X8R8G8B8',
  'X8B8G8R8',
  'A2R10G10B10',
  'A2B10G10R10',
] as const;

/** Formats whose name gives one type and then the channels in memory order. */
const ARRAY_FORMATS = [
  'BYTE_LA',
  'BYTE_RG',
  'SHORT_GR',
  'SHORT_RGB',
  'SHORT_RGBA',
  'FLOAT16_R',
  'FLOAT16_GR',
  'FLOAT16_RGB',
  'FLOAT16_RGBA',
  'FLOAT32_R',
  'FLOAT32_GR',
  'FLOAT32_RGB',
  'FLOAT32_RGBA',
] as const;

const ALIASES = {
  BYTE_L: 'L8',
  SHORT_L: 'L16',
  BYTE_A: 'A8',
  RG8: 'BYTE_RG',
  R8G8: 'BYTE_RG',
  BYTE_RGB: 'B8G8R8',
  BYTE_BGR: 'R8G8B8',
  BYTE_RGBA: 'A8B8G8R8',
  BYTE_BGRA: 'A8R8G8B8',
} as const;

/** OGRE's uncompressed colour formats, without `PF_`. */
export type PixelFormat = (typeof PACKED_FORMATS)[number] | (typeof ARRAY_FORMATS)[number] | keyof typeof ALIASES;

export const PIXEL_FORMATS = [...PACKED_FORMATS, ...ARRAY_FORMATS, ...Object.keys(ALIASES)] as readonly PixelFormat[];

export interface Channel {
  /** 0 to 3 for red, green, blue and alpha. Luminance is red. */
  readonly component: number;
  /** In bits, from the start of the pixel. */
  readonly offset: number;
  readonly bits: number;
}

/** Where a format keeps its channels. Formats that are aliases of each other share one layout. */
export interface PixelLayout {
  readonly bytes: number;
  readonly channels: readonly Channel[];
  /** The width of the widest channel. */
  readonly bits: number;
  readonly isFloat: boolean;
  readonly hasAlpha: boolean;
  /** The components that have no channel and read as red does. */
  readonly copiesOfRed: readonly number[];
}

const layouts = new Map<string, PixelLayout>();

export function isPixelFormat(name: string): name is PixelFormat {
  return (PIXEL_FORMATS as readonly string[]).includes(name);
}

/** @throws TypeError if there is no such format. */
export function pixelLayout(format: PixelFormat): PixelLayout {
  let layout = layouts.get(format);
  if (!layout) {
    if (!isPixelFormat(format)) {
      throw new TypeError(`"${String(format)}" is not a pixel format. Use one of ${PIXEL_FORMATS.join(', ')}.`);
    }
    layout = format in ALIASES ? pixelLayout(ALIASES[format as keyof typeof ALIASES]) : layoutFromName(format);
    layouts.set(format, layout);
  }
  return layout;
}

export function bytesPerPixel(format: PixelFormat): number {
  return pixelLayout(format).bytes;
}

function layoutFromName(format: string): PixelLayout {
  const [type, letters] = format.split('_');
  const typeBits = type === 'BYTE' ? 8 : type === 'FLOAT32' ? 32 : 16;
  const fields = letters
    ? Array.from(letters, (letter) => ({ letter, bits: typeBits }))
    : Array.from(format.matchAll(/(\D)(\d+)/g), ([, letter, bits]) => ({ letter, bits: Number(bits) })).reverse();

  const channels: Channel[] = [];
  let offset = 0;
  for (const { letter, bits } of fields) {
    if (letter !== 'X') channels.push({ component: letter === 'L' ? 0 : 'RGBA'.indexOf(letter), offset, bits });
    offset += bits;
  }
  const isGrey = fields[0].letter === 'L' || letters === 'R';
  return {
    bytes: offset / 8,
    channels,
    bits: Math.max(...fields.map((field) => field.bits)),
    isFloat: type.startsWith('FLOAT'),
    hasAlpha: channels.some((channel) => channel.component === 3),
    copiesOfRed: isGrey ? [1, 2] : letters === 'GR' ? [2] : [],
  };
}
