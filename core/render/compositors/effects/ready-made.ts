import { LazyChunk } from '../../../resources/lazy-chunk.js';
import type { Resources } from '../../../resources/resources.js';
import type { Definition } from '../instance.js';

export const EFFECT_NAMES: readonly string[] = ['Bloom', 'Blur', 'Tonemap', 'FXAA', 'Vignette', 'Greyscale'];

const EFFECTS = new LazyChunk('the ready-made effects', () => import('./effects.js'));

/** The effects of one scene. Their compositors stay out of its library, so that a user's of the same name wins. */
export class ReadyMade {
  readonly #resources: Resources;
  #definitions: ReadonlyMap<string, Definition> | undefined;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** Undefined for any other name, and while the effects are loading. */
  get(name: string): Definition | undefined {
    if (!EFFECT_NAMES.includes(name)) return undefined;
    this.#definitions ??= EFFECTS.get(this.#resources)?.installEffects(this.#resources.scripts);
    return this.#definitions?.get(name);
  }
}
