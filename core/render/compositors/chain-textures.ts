import { Texture } from '../../gpu/textures/texture.js';
import { Framebuffer } from '../graph/framebuffer.js';
import { isGlobal, type Slot } from './instance.js';
import { drawsScene, type Plan, poolPlaces } from './plan.js';
import { READABLE_DEPTH } from './texture-formats.js';
import type { Size, TextureStore } from './texture-store.js';

/** The textures and framebuffers of one plan at one size. */
export class ChainTextures {
  /** Those that nothing outside the chain can see. */
  readonly unshared: Texture[] = [];
  readonly #plan: Plan;
  readonly #store: TextureStore;
  readonly #samples: number;
  readonly #textures = new Map<Slot, Texture[]>();
  readonly #framebuffers = new Map<Slot, Framebuffer[]>();
  readonly #depthPools = new Map<string, object>();
  /** A framebuffer needs a colour, even where only its depth is wanted. */
  readonly #fillers: Texture[] = [];

  /** `samples` are those of the viewport's target. */
  constructor(plan: Plan, store: TextureStore, size: Size, samples: number) {
    this.#plan = plan;
    this.#store = store;
    this.#samples = samples;
    const places = poolPlaces(plan);
    const isComputed = this.#hasPass('compute');
    for (const slot of new Set(plan.instances.flatMap(({ slots }) => [...slots.values()]))) {
      if (isGlobal(slot.description)) {
        this.#textures.set(slot, store.acquireGlobal(this, slot));
        continue;
      }
      const key = places.has(slot) ? `pool ${places.get(slot)}` : store.privateKey();
      const textures = store.acquire(this, key, slot, size, isComputed);
      this.#textures.set(slot, textures);
      this.unshared.push(...textures);
    }
  }

  /** One for each of the slot's formats. */
  of(slot: Slot | undefined): readonly Texture[] {
    return (slot && this.#textures.get(slot)) ?? [];
  }

  framebuffer(slot: Slot, layer: number): Framebuffer {
    const layers = this.#framebuffers.get(slot) ?? [];
    this.#framebuffers.set(slot, layers);
    return (layers[layer] ??= this.#makeFramebuffer(slot, layer));
  }

  destroy(): void {
    for (const framebuffer of [...this.#framebuffers.values()].flat()) framebuffer.release();
    for (const filler of this.#fillers) filler.destroy();
    this.#store.leave(this);
  }

  #hasPass(type: string): boolean {
    const { targets, output } = this.#plan;
    return [...targets, output].some(({ steps }) => steps.some(({ pass }) => pass.type === type));
  }

  #makeFramebuffer(slot: Slot, layer: number): Framebuffer {
    const { fsaa, depthPool } = slot.description;
    const all = this.of(slot);
    const { name, type, width, height, depth: layers } = all[0];
    const textures = all.filter(({ format }) => format !== READABLE_DEPTH);
    if (!textures.length) {
      textures.push(new Texture({ name, type, width, height, depth: layers, usage: 'render_target' }));
      this.#fillers.push(textures[0]);
    }
    // WebGPU cannot resolve depth.
    const readable = all.find(({ format }) => format === READABLE_DEPTH);
    if (readable) return new Framebuffer({ textures, layer, depth: readable });

    // Quads have no edges to smooth and nothing to hide, so textures that get only those do without samples and depth.
    const hasScene = this.#plan.targets.some((operation) => operation.slot === slot && drawsScene(operation));
    const samples = fsaa ?? (hasScene ? this.#samples : 1);
    if (!depthPool || !(hasScene || this.#hasPass('stencil')))
      return new Framebuffer({ textures, layer, samples, depth: null });
    const key = JSON.stringify([depthPool, width, height, Framebuffer.samplesFor(textures, samples)]);
    const depth = this.#depthPools.get(key) ?? {};
    this.#depthPools.set(key, depth);
    return new Framebuffer({ textures, layer, samples, depth });
  }
}
