import type { CompositorTextureDescription, CompositorTextureSize } from '../../formats/scripts/descriptions.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { TextureOptions } from '../../gpu/textures/texture-options.js';
import type { Slot } from './instance.js';
import { deviceLimits, nearestFormat, READABLE_DEPTH } from './texture-formats.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function shapeOf({ type, depth }: CompositorTextureDescription): Pick<TextureOptions, 'type' | 'depth'> {
  if (type === 'cubic') return { type };
  return type === '2d_array' || depth > 1 ? { type: '2d_array', depth } : { type: '2d' };
}

function inPixels(size: CompositorTextureSize, whole: number): number {
  const pixels = typeof size === 'number' ? size : Math.floor(size.scaled * whole + 1e-4);
  return Math.min(Math.max(pixels, 1), deviceLimits().maxTextureDimension2D);
}

/** The textures of a scene's compositors. Those who ask with the same key share them, and the last to leave frees them. */
export class TextureStore {
  readonly #entries = new Map<string, { textures: Texture[]; holders: Set<object> }>();
  #nextKey = 0;

  /** A key that nobody else has. */
  privateKey(): string {
    return String(this.#nextKey++);
  }

  /** The textures that belong to the whole scene. Any chain may compute into them. */
  acquireGlobal(holder: object, slot: Slot): Texture[] {
    const key = JSON.stringify([slot.compositor, slot.description.name]);
    return this.acquire(holder, key, slot, { width: 0, height: 0 }, true);
  }

  /** One texture for each format of the slot, for a viewport of `size`. */
  acquire(holder: object, key: string, { compositor, description }: Slot, size: Size, isComputed: boolean): Texture[] {
    const { gamma, formats, type } = description;
    const width = inPixels(description.width, size.width);
    const height = type === 'cubic' ? width : inPixels(description.height, size.height);
    const options = { ...shapeOf(description), width, height, gamma };
    const fullKey = JSON.stringify([key, options, formats, isComputed]);
    const entry = this.#entries.get(fullKey) ?? {
      holders: new Set(),
      textures: formats.map(nearestFormat).map((format) => {
        const usage = isComputed && !gamma && format !== READABLE_DEPTH ? 'render_target storage' : 'render_target';
        return new Texture({ ...options, name: `${compositor}, ${description.name}`, format, usage });
      }),
    };
    this.#entries.set(fullKey, entry);
    entry.holders.add(holder);
    return entry.textures;
  }

  leave(holder: object): void {
    for (const [key, { textures, holders }] of this.#entries) {
      if (!holders.delete(holder) || holders.size) continue;
      for (const texture of textures) texture.destroy();
      this.#entries.delete(key);
    }
  }

  /** Drops the GPU objects. The next use makes them again. */
  release(): void {
    for (const { textures } of this.#entries.values()) for (const texture of textures) texture.release();
  }
}
