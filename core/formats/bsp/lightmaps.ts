import type { DecodedImage } from '../images/image.js';
import { Raster } from '../images/raster.js';
import { LIGHTMAP_SIZE } from './bsp-data.js';

/** Each lightmap has its edge repeated around it, so that it filters exactly as a clamped texture of its own. */
const CELL = LIGHTMAP_SIZE + 2;

/** Stored light, brightened as OGRE does: the fourth root of each value. */
export const BRIGHTENED = Uint8Array.from({ length: 256 }, (_, value) => Math.round(255 * (value / 255) ** 0.25));

/** A map's lightmaps in one image, so that faces need not be drawn apart for their light. */
export class LightmapAtlas {
  readonly image: DecodedImage;
  readonly #columns: number;

  constructor(lightmaps: readonly Uint8Array[]) {
    this.#columns = Math.ceil(Math.sqrt(lightmaps.length));
    const width = this.#columns * CELL;
    const raster = new Raster(width, Math.ceil(lightmaps.length / this.#columns) * CELL, 'A8B8G8R8');
    const texel = (inCell: number) => clamp(inCell - 1, LIGHTMAP_SIZE - 1);
    for (const [index, light] of lightmaps.entries()) {
      const [left, top] = this.#corner(index);
      for (let y = 0; y < CELL; y++) {
        for (let x = 0; x < CELL; x++) {
          const at = 3 * (texel(y) * LIGHTMAP_SIZE + texel(x));
          const pixel = (top + y) * width + left + x;
          raster.set(pixel, BRIGHTENED[light[at]], BRIGHTENED[light[at + 1]], BRIGHTENED[light[at + 2]]);
        }
      }
    }
    this.image = raster.image;
  }

  /** Where a point of one lightmap lies in the atlas. */
  place(lightmap: number, u: number, v: number): [number, number] {
    const [left, top] = this.#corner(lightmap);
    return [
      (left + 1 + clamp(u, 1) * LIGHTMAP_SIZE) / this.image.width,
      (top + 1 + clamp(v, 1) * LIGHTMAP_SIZE) / this.image.height,
    ];
  }

  #corner(lightmap: number): [number, number] {
    return [(lightmap % this.#columns) * CELL, Math.floor(lightmap / this.#columns) * CELL];
  }
}

function clamp(value: number, most: number): number {
  return Math.min(Math.max(value, 0), most);
}
