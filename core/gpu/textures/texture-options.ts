import { isPixelFormat } from '../../formats/pixels/pixel-format.js';
import { checkChoice, checkInteger } from '../checks.js';
import { isDepthFormat, isTextureFormat, type TextureFormat } from './texture-formats.js';

export const TEXTURE_TYPES = ['1d', '2d', '3d', 'cubic', '2d_array'] as const;

export const TEXTURE_USAGES = [
  'default',
  'static',
  'dynamic',
  'write_only',
  'discardable',
  'static_write_only',
  'dynamic_write_only',
  'dynamic_write_only_discardable',
  'automipmap',
  'render_target',
  'rendertarget',
  'storage',
] as const;

export type TextureType = (typeof TEXTURE_TYPES)[number];
export type TextureUsageFlag = (typeof TEXTURE_USAGES)[number];
/** One flag, or several as an array or with spaces between them. */
export type TextureUsage = TextureUsageFlag | `${TextureUsageFlag} ${string}` | readonly TextureUsageFlag[];

export interface TextureOptions {
  name?: string;
  /** `'2d'` unless given. */
  type?: TextureType;
  width: number;
  /** By default 1, or the width for a cube map. */
  height?: number;
  /** The slices of a volume or the layers of an array. 1 unless given. */
  depth?: number;
  /** `'A8R8G8B8'` unless given. */
  format?: TextureFormat;
  /** The levels below the top one, at most as many as the size allows. 0 unless given. */
  mipmaps?: number | 'all';
  /** `'dynamic automipmap'` unless given. */
  usage?: TextureUsage;
  /** Whether the pixels are sRGB, to be made linear when sampled. Only for formats of up to 8 bits a channel. */
  gamma?: boolean;
  /** @internal Overrides the GPU format that `format` would get. */
  gpuFormat?: GPUTextureFormat;
}

export interface UsageFlags {
  readonly isDynamic: boolean;
  readonly isWriteOnly: boolean;
  readonly isRenderTarget: boolean;
  readonly isStorage: boolean;
  readonly hasAutoMipmaps: boolean;
}

/** No device offers more. Each has its own, lower limits too. */
export const MAX_TEXTURE_EXTENT = 32768;

/** Checks the options and fills in the defaults. */
export function resolveOptions(options: TextureOptions) {
  const { type = '2d', width, height = type === 'cubic' ? width : 1, depth = 1, format = 'A8R8G8B8' } = options;
  const { mipmaps = 0, gamma = false } = options;
  checkChoice("A texture's type", type, TEXTURE_TYPES);
  if (!isTextureFormat(format))
    throw new TypeError(`"${String(format)}" is not a pixel format. Use OGRE's name without PF_, such as A8R8G8B8.`);
  checkInteger(`The width of a ${type} texture`, width, 1, MAX_TEXTURE_EXTENT);
  checkInteger(`The height of a ${type} texture`, height, 1, type === '1d' ? 1 : MAX_TEXTURE_EXTENT);
  checkInteger(
    `The depth of a ${type} texture`,
    depth,
    1,
    type === '3d' || type === '2d_array' ? MAX_TEXTURE_EXTENT : 1,
  );
  if (type === 'cubic' && width !== height) throw new RangeError('The faces of a cube map must be square.');
  if (type === '3d' && !isPixelFormat(format)) throw new TypeError(`A 3d texture cannot have the format ${format}.`);
  if (mipmaps !== 'all') checkInteger('mipmaps', mipmaps);

  const words = [options.usage ?? 'dynamic automipmap'].flat().join(' ').trim().split(/\s+/);
  for (const word of words) checkChoice("A texture's usage", word, TEXTURE_USAGES);
  const usage = words.join(' ');
  const isRenderTarget = /render_?target/.test(usage);
  const isStorage = usage.includes('storage');
  const isDrawnTo = isRenderTarget || isStorage;
  if (isStorage && (gamma || !isPixelFormat(format)))
    throw new TypeError('A storage texture needs a colour format and no gamma.');
  const flags: UsageFlags = {
    // As in OGRE, a texture that is drawn to ignores the usages that restrict locks.
    isDynamic: isDrawnTo || usage.includes('dynamic'),
    isWriteOnly: !isDrawnTo && /write_only|default/.test(usage),
    isRenderTarget,
    isStorage,
    hasAutoMipmaps: isPixelFormat(format) && /automipmap|default/.test(usage),
  };

  const fullChain = isDepthFormat(format) ? 0 : 31 - Math.clz32(Math.max(width, height, type === '3d' ? depth : 1));
  const numMipmaps = mipmaps === 'all' ? fullChain : Math.min(mipmaps, fullChain);
  return { type, width, height, depth, format, numMipmaps, usage, gamma, flags };
}
