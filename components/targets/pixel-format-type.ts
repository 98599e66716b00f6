import { isPixelFormat, PIXEL_FORMATS, type PixelFormat } from '../../core/formats/pixels/pixel-format.js';
import type { ValueType } from '../base/value-types.js';

export const pixelFormat: ValueType<PixelFormat> = {
  syntax: 'an OGRE pixel format, such as A8R8G8B8 or FLOAT16_RGBA',
  options: PIXEL_FORMATS,
  parse(text) {
    const name = text.trim().toUpperCase().replace(/^PF_/, '');
    return isPixelFormat(name) ? name : undefined;
  },
  accept: () => undefined,
};
