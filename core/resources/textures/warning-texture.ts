import { PixelBox } from '../../formats/pixels/pixel-box.js';
import { Texture } from '../../gpu/textures/texture.js';

/** Yellow and dark stripes, shown for a texture that is missing. */
export function warningTexture(): Texture {
  const size = 16;
  const pixels = new PixelBox(size, size, 1, 'BYTE_RGBA');
  for (let i = 0; i < size * size; i++) {
    const isYellow = (i + Math.floor(i / size) + 2) % 8 < 4;
    pixels.data.set(isYellow ? [255, 204, 0, 255] : [64, 64, 64, 255], i * 4);
  }
  const texture = new Texture({
    name: 'Missing',
    width: size,
    height: size,
    mipmaps: 'all',
    usage: 'static automipmap',
  });
  texture.getBuffer().blitFromMemory(pixels);
  return texture;
}
