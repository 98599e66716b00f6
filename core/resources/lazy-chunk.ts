import { type Diagnostic, error, messageOf } from '../formats/diagnostic.js';
import type { Resources } from './resources.js';

/** `purpose` completes "The code for …". */
export function chunkFailure(purpose: string, reason: unknown): Diagnostic {
  const message = `The code for ${purpose} could not be loaded (${messageOf(reason)}). Serve the folder "chunks" beside ogre-elements.js.`;
  return error('network-error', message);
}

/** Code that few scenes need, loaded once for the page when the first asks for it. */
export class LazyChunk<Module> {
  readonly #purpose: string;
  readonly #load: () => Promise<Module>;
  readonly #askers = new WeakSet<Resources>();
  #module: Module | undefined;

  /** `purpose` completes "The code for …". */
  constructor(purpose: string, load: () => Promise<Module>) {
    this.#purpose = purpose;
    this.#load = load;
  }

  /** The module, if it has loaded. If not, the scene waits for it as for a file, and then binds and draws again. */
  get(resources: Resources): Module | undefined {
    if (this.#module || this.#askers.has(resources)) return this.#module;
    this.#askers.add(resources);
    const loading = this.#load().then(
      (module) => {
        this.#module = module;
        resources.chunkLoaded();
      },
      (reason: unknown) => {
        resources.log.set(this, [chunkFailure(this.#purpose, reason)]);
      },
    );
    resources.tasks.track(loading);
    resources.loadingCode.add(loading);
    void loading.finally(() => resources.loadingCode.delete(loading));
    return undefined;
  }
}

export const CONTENT = new LazyChunk('files, scripts and textures', () => import('./content.js'));
