import { isPixelFormat, pixelLayout, type PixelFormat } from '../../formats/pixels/pixel-format.js';
import type { CompositorTextureDescription } from '../../formats/scripts/descriptions.js';
import { gpu } from '../../gpu/device.js';
import { isDepthFormat } from '../../gpu/textures/texture-formats.js';

/** Whatever depth format is asked for, so that stencil passes work with it. */
export const READABLE_DEPTH = 'DEPTH24_STENCIL8';

export type TargetFormat = PixelFormat | typeof READABLE_DEPTH;

/** What every device allows. */
const LEAST_LIMITS = {
  maxColorAttachments: 8,
  maxColorAttachmentBytesPerSample: 32,
  maxTextureDimension2D: 8192,
  maxTextureArrayLayers: 256,
};

export function deviceLimits(): typeof LEAST_LIMITS {
  return gpu.device?.limits ?? LEAST_LIMITS;
}

/** The format for a name as a script writes it, if it can be drawn to. */
export function exactFormat(written: string): TargetFormat | undefined {
  const name = written.replace(/^PF_/, '');
  if (isDepthFormat(name)) return READABLE_DEPTH;
  // Half floats hold all that this packed format does.
  if (name === 'R11G11B10_FLOAT') return 'FLOAT16_RGB';
  return isPixelFormat(name) ? name : undefined;
}

export function nearestFormat(written: string): TargetFormat {
  return exactFormat(written) ?? (/FLOAT|16|32|SNORM/.test(written) ? 'FLOAT16_RGBA' : 'A8R8G8B8');
}

/** Why the device cannot make a texture, if it cannot. */
export function excessOf({ formats, width, height, depth, type }: CompositorTextureDescription): string | undefined {
  const limits = deviceLimits();
  const colours = formats.map(nearestFormat).filter((format) => format !== READABLE_DEPTH);
  // Colour always has four channels on the GPU, and WebGPU counts two bytes for a channel of one.
  const bytes = colours.reduce((sum, format) => sum + (pixelLayout(format).bits === 32 ? 16 : 8), 0);
  if (colours.length > limits.maxColorAttachments || bytes > limits.maxColorAttachmentBytesPerSample)
    return `has more formats, or wider ones, than the ${limits.maxColorAttachmentBytesPerSample} bytes a pixel that this device draws to at once`;
  if (formats.length - colours.length > 1) return 'has more than one depth format';
  if ([width, height].some((size) => typeof size === 'number' && size > limits.maxTextureDimension2D))
    return `is larger than the ${limits.maxTextureDimension2D} pixels a side that this device allows`;
  if (type !== 'cubic' && depth > limits.maxTextureArrayLayers)
    return `has more than the ${limits.maxTextureArrayLayers} layers that this device allows`;
  return undefined;
}
