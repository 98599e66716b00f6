import { type Diagnostic, warning } from '../../formats/diagnostic.js';
import type { AnimatedLibmaterial } from '../../formats/libmaterial/to-material.js';
import type { MaterialDescription } from '../../formats/scripts/descriptions.js';
import type { ScriptLibrary } from '../../formats/scripts/library.js';
import { Assets } from '../files/assets.js';
import type { Resources } from '../resources.js';

interface Use {
  readonly name: string;
  readonly src: string;
  file?: AnimatedLibmaterial;
  /** What the library has at present. */
  given?: MaterialDescription;
}

/** Keeps the materials that come from libmaterial files in a script library, each at its present frame. */
export class Libmaterials {
  readonly assets: Assets<AnimatedLibmaterial>;
  readonly #resources: Resources;
  readonly #library: ScriptLibrary;
  readonly #uses = new Map<object, Use>();
  #time = 0;

  constructor(resources: Resources, library: ScriptLibrary) {
    this.#resources = resources;
    this.#library = library;
    this.assets = new Assets(resources);
  }

  /** Whether a material that is in use follows the clock. */
  get isAnimated(): boolean {
    for (const { name, file } of this.#uses.values())
      if (file?.changes && this.#resources.materials.get(name)) return true;
    return false;
  }

  set(owner: object, name: string, src: string): void {
    this.#uses.set(owner, { name, src });
  }

  delete(owner: object): void {
    this.#uses.delete(owner);
  }

  /** Starts the loads that are missing, and hands over those that have ended. Returns whether any is still going. */
  bind(): boolean {
    const faults: Diagnostic[] = [];
    let anyIsLoading = false;
    for (const [element, use] of this.#uses) {
      const { value, isLoading, failure } = this.assets.use(use.src, async (open) => {
        const [formats, { data }] = await Promise.all([
          import('../../formats/libmaterial.js'),
          open({ name: use.src, trusted: true }),
        ]);
        return formats.animateLibmaterial(formats.readLibmaterial(data));
      });
      use.file = value;
      anyIsLoading ||= isLoading;
      if (failure && !isLoading)
        faults.push(
          warning(failure.code, `The material file "${use.src}" could not be loaded. ${failure.reason}`, { element }),
        );
      this.#give(element, use);
    }
    this.assets.sweep();
    this.#resources.log.set(this, faults);
    return anyIsLoading;
  }

  /** `time` is the scene's clock, in seconds. */
  advance(time: number): void {
    this.#time = time;
    for (const [owner, use] of this.#uses)
      if (use.file?.changes && this.#give(owner, use)) this.#resources.invalidate();
  }

  /** Returns whether the library got another description. */
  #give(element: object, use: Use): boolean {
    const { name, src, file } = use;
    const description = file?.descriptionAt(this.#time);
    if (description === use.given) return false;
    use.given = description;
    if (description)
      this.#library.setMaterial(element, name, { ...description, name }, { file: src, element }, file?.diagnostics);
    else this.#library.remove(element);
    return true;
  }
}
