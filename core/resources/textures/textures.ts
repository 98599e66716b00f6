import type { Origin } from '../../formats/diagnostic.js';
import type { TextureUnitDescription } from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { CONTENT } from '../lazy-chunk.js';
import type { TextureFile } from './load-texture.js';
import { NameTable } from '../ordered-set.js';
import type { Resources } from '../resources.js';
import type { TextureBinder } from './texture-binder.js';

/** A name for a texture, or for a file of one. */
export interface TextureDefinition {
  readonly name: string;
  readonly owner?: object;
  /** Null while its owner is still making it. */
  readonly source: Texture | TextureFile | null;
  /** Called for each frame that shows the texture. It returns whether the texture needs the next frame too. */
  readonly refresh?: () => boolean;
}

/** The material that uses a texture. */
export interface TextureUser {
  readonly name: string;
  readonly origin: Origin;
}

/** What texture units with `content_type compositor` need of a scene's compositors. */
export interface CompositorTextures {
  /** Undefined if there is no such texture, which it reports itself. */
  use(reference: NonNullable<TextureUnitDescription['compositorReference']>, user: TextureUser): Texture | undefined;
  /** Every material has been resolved. */
  bound(): void;
}

/** A scene's texture names. The code that resolves them loads with the first texture or texture unit. */
export class Textures {
  readonly definitions: NameTable<TextureDefinition>;
  binder: TextureBinder | undefined;
  /** The renderer supplies both. Asking for the compositors starts to load their code. */
  compositors: CompositorTextures | undefined;
  loadCompositors: (() => CompositorTextures | undefined) | undefined;

  readonly #resources: Resources;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.definitions = new NameTable('texture', resources.order, () => {
      resources.invalidate();
    });
  }

  /** Undefined while its code loads. */
  loadBinder(): TextureBinder | undefined {
    const chunk = this.binder ? undefined : CONTENT.get(this.#resources);
    if (chunk) {
      this.binder = new chunk.TextureBinder(this.#resources);
      this.#resources.invalidate();
    }
    return this.binder;
  }

  /** Resolves every name that is in use anew. Whatever `useAll` does not use is let go. */
  bind(useAll: () => void): void {
    const binder = this.definitions.list.length || this.compositors ? this.loadBinder() : this.binder;
    if (binder) binder.bind(useAll);
    else useAll();
  }

  /** The texture that a definition or a name in use stands for, once it has loaded. */
  get(name: string): Texture | undefined {
    const definition = this.definitions.get(name);
    return definition ? this.valueOf(definition) : this.binder?.shownAs(name);
  }

  valueOf({ source }: TextureDefinition): Texture | undefined {
    if (this.binder) return this.binder.fromSource(source).value;
    return source && 'isDestroyed' in source && !source.isDestroyed ? source : undefined;
  }
}
