import {
  createMaterial,
  createPass,
  createTechnique,
  type MaterialDescription,
  type PassDescription,
} from '../formats/scripts/descriptions.js';
import { Texture } from '../gpu/textures/texture.js';

function onePass(name: string, pass: Partial<PassDescription>): MaterialDescription {
  return createMaterial({ name, techniques: [createTechnique({ passes: [createPass(pass)] })] });
}

export const BASE_WHITE = onePass('BaseWhite', {});

/** Drawn for a material or a mesh that is missing. It glows, so that it shows with no light, and is shaded with one. */
export const WARNING_MATERIAL = onePass('Missing', {
  emissive: [0.7, 0.35, 0, 1],
  ambient: [0.3, 0.15, 0, 1],
  diffuse: [0.3, 0.15, 0, 1],
});

/** Yellow and dark stripes, shown for a texture that is missing. */
export function warningTexture(): Texture {
  const size = 16;
  const data = new Uint8Array(size * size * 4);
  for (let i = 0; i < size * size; i++) {
    const isYellow = (i + Math.floor(i / size) + 2) % 8 < 4;
    data.set(isYellow ? [255, 204, 0, 255] : [64, 64, 64, 255], i * 4);
  }
  return Texture.fromImage('Missing', {
    width: size,
    height: size,
    depth: 1,
    faces: 1,
    format: 'BYTE_RGBA',
    levels: [[data]],
  });
}
