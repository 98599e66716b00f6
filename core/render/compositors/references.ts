import { type Diagnostic, error } from '../../formats/diagnostic.js';
import { cite } from '../../formats/scripts/block.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { TextureUser } from '../../resources/textures/textures.js';
import { isGlobal, type Slot } from './instance.js';
import type { Reference } from './step-passes.js';
import { nearestFormat } from './texture-formats.js';
import { shapeOf, type TextureStore } from './texture-store.js';

/**
 * The textures of `content_type compositor` units. Each viewport has its own, while materials are shared, so a unit
 * holds a blank of the right kind, which the chain that is being drawn replaces.
 */
export class References {
  readonly #store: TextureStore;
  readonly #referenceOf = new WeakMap<Texture, Reference>();
  #blanks = new Map<string, Texture>();
  #formerBlanks = new Map<string, Texture>();
  /** Holds the global textures of the last binding, until the next has asked for its own. */
  #holder = {};
  #nextHolder = {};
  #diagnostics: Diagnostic[] = [];

  constructor(store: TextureStore) {
    this.#store = store;
  }

  use(reference: Reference, slot: Slot | undefined, user: TextureUser): Texture | undefined {
    const format = slot?.description.formats.at(reference.mrtIndex);
    if (!slot || !format) {
      const { compositor, texture, mrtIndex } = reference;
      const message = `The material ${cite(user.name)} shows ${mrtIndex ? `format ${mrtIndex} of ` : ''}the texture ${cite(texture)} of the compositor ${cite(compositor)}, which does not exist.`;
      this.#diagnostics.push(error('unknown-compositor-texture', message, user.origin));
      return undefined;
    }
    if (isGlobal(slot.description)) return this.#store.acquireGlobal(this.#nextHolder, slot)[reference.mrtIndex];

    const options = { ...shapeOf(slot.description), width: 1, format: nearestFormat(format) };
    const key = JSON.stringify([reference, options]);
    const blank =
      this.#blanks.get(key) ??
      this.#formerBlanks.get(key) ??
      new Texture({ ...options, name: `${slot.compositor}, blank`, usage: 'render_target' });
    this.#blanks.set(key, blank);
    this.#formerBlanks.delete(key);
    this.#referenceOf.set(blank, reference);
    return blank;
  }

  /** What a texture stands for, if it is one of the blanks. */
  referenceOf(texture: Texture): Reference | undefined {
    return this.#referenceOf.get(texture);
  }

  /** Lets go of what was not used since the last call. Returns the faults of what was. */
  sweep(): Diagnostic[] {
    for (const blank of this.#formerBlanks.values()) blank.release();
    [this.#formerBlanks, this.#blanks] = [this.#blanks, new Map<string, Texture>()];
    this.#store.leave(this.#holder);
    [this.#holder, this.#nextHolder] = [this.#nextHolder, {}];
    return this.#diagnostics.splice(0);
  }
}
