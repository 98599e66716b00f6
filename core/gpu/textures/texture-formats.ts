import { isCompressed, type CompressedFormat } from '../../formats/images/image.js';
import { isPixelFormat, pixelLayout, type PixelFormat } from '../../formats/pixels/pixel-format.js';

const DEPTH_FORMATS = {
  DEPTH: 'depth16unorm',
  DEPTH16: 'depth16unorm',
  DEPTH32: 'depth32float',
  DEPTH32F: 'depth32float',
  DEPTH24_STENCIL8: 'depth24plus-stencil8',
} as const;

const COMPRESSED_FORMATS: Record<CompressedFormat, GPUTextureFormat> = {
  DXT1: 'bc1-rgba-unorm',
  DXT3: 'bc2-rgba-unorm',
  DXT5: 'bc3-rgba-unorm',
  BC4_UNORM: 'bc4-r-unorm',
  BC4_SNORM: 'bc4-r-snorm',
  BC5_UNORM: 'bc5-rg-unorm',
  BC5_SNORM: 'bc5-rg-snorm',
  BC6H_UF16: 'bc6h-rgb-ufloat',
  BC6H_SF16: 'bc6h-rgb-float',
  BC7_UNORM: 'bc7-rgba-unorm',
};

/** The GPU formats in which colour is stored, with the pixel format that has the same bytes. */
const STORED_FORMATS: Partial<Record<GPUTextureFormat, PixelFormat>> = {
  rgba8unorm: 'A8B8G8R8',
  bgra8unorm: 'A8R8G8B8',
  rgb10a2unorm: 'A2B10G10R10',
  rgba16float: 'FLOAT16_RGBA',
  rgba32float: 'FLOAT32_RGBA',
};

export type DepthFormat = keyof typeof DEPTH_FORMATS;
export type TextureFormat = PixelFormat | DepthFormat | CompressedFormat;

export function isDepthFormat(format: string): format is DepthFormat {
  return Object.hasOwn(DEPTH_FORMATS, format);
}

export function isTextureFormat(format: string): format is TextureFormat {
  return isPixelFormat(format) || isDepthFormat(format) || Object.hasOwn(COMPRESSED_FORMATS, format);
}

/** The format in which a texture's pixels are read. Depth and compressed ones are decoded. */
export function readableFormat(format: TextureFormat): PixelFormat {
  if (isPixelFormat(format)) return format;
  return isDepthFormat(format) ? 'FLOAT32_R' : /BC6|SNORM/.test(format) ? 'FLOAT16_RGBA' : 'A8B8G8R8';
}

/**
 * The GPU format for one of OGRE's. Colour always has four channels there, so that sampling needs no swizzle.
 * @param isDrawnTo Whether it is a render target or a storage texture.
 */
export function chooseGpuFormat(
  device: GPUDevice,
  format: TextureFormat,
  gamma: boolean,
  isDrawnTo: boolean,
): GPUTextureFormat {
  if (isDepthFormat(format)) return DEPTH_FORMATS[format];
  let chosen: GPUTextureFormat = 'rgba16float';
  if (isCompressed(format)) {
    chosen = COMPRESSED_FORMATS[format];
  } else {
    const layout = pixelLayout(format);
    const { bits, isFloat } = layout;
    // OGRE's commonest format then uploads with no conversion.
    if (layout === pixelLayout('A8R8G8B8') && !isDrawnTo) chosen = 'bgra8unorm';
    else if (bits <= 8) chosen = 'rgba8unorm';
    else if (bits === 10 && !isDrawnTo) chosen = 'rgb10a2unorm';
    else if (bits === 32) chosen = 'rgba32float';
    // Only 32-bit floats hold 16-bit integers exactly, but not every device filters or blends them.
    else if (!isFloat && !isDrawnTo && device.features.has('float32-filterable')) chosen = 'rgba32float';
  }
  return gamma && /a(8|-)unorm/.test(chosen) ? (`${chosen}-srgb` as GPUTextureFormat) : chosen;
}

export function withoutGamma(format: GPUTextureFormat): GPUTextureFormat {
  return format.replace('-srgb', '') as GPUTextureFormat;
}

/** The pixel format with the same bytes as an uncompressed colour format of the GPU. */
export function storedFormat(format: GPUTextureFormat): PixelFormat {
  const stored = STORED_FORMATS[withoutGamma(format)];
  if (!stored) throw new TypeError(`The pixels of a ${format} texture cannot be copied.`);
  return stored;
}
