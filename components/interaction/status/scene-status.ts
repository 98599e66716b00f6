import type { Progress } from '../../../core/resources/tasks.js';
import type { SceneManager } from '../../../core/scene-manager.js';
import { chunkFailure } from '../../../core/resources/lazy-chunk.js';
import type { StatusView } from './status-view.js';

/** A load that ends sooner shows no progress bar. */
const LONG_LOAD_MS = 500;

/** Decides when a scene shows a progress bar or fallback content. The code that shows them loads only then. */
export class SceneStatus {
  readonly #scene: SceneManager;
  readonly #root: ShadowRoot;
  #progress: Progress | null = null;
  #isLong = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #fallback: string | null = null;
  #view: StatusView | undefined;
  /** Ends when the view has loaded, if it has been needed. */
  loading: Promise<void> | undefined;

  constructor(scene: SceneManager, root: ShadowRoot) {
    this.#scene = scene;
    this.#root = root;
  }

  setProgress(progress: Progress | null): void {
    const wasLoading = !!this.#progress;
    this.#progress = progress && progress.loaded < progress.total ? progress : null;
    if (!this.#progress) {
      clearTimeout(this.#timer);
      this.#isLong = false;
    } else if (!wasLoading) {
      this.#timer = setTimeout(() => {
        this.#isLong = true;
        this.#show();
      }, LONG_LOAD_MS);
    }
    this.#show();
  }

  /** Takes the scene's `alt` where there is no WebGPU, and otherwise null. */
  setFallback(fallback: string | null): void {
    this.#fallback = fallback;
    this.#show();
  }

  #show(): void {
    // The end of a load is announced only with the next frame, which may be late.
    const showsBar = this.#isLong && this.#scene.resources.tasks.isBusy;
    const status = { progress: showsBar ? this.#progress : null, fallback: this.#fallback };
    if (this.#view) this.#view.show(status);
    else if (status.progress ?? status.fallback !== null) this.loading ??= this.#load();
  }

  async #load(): Promise<void> {
    try {
      const { StatusView } = await import('./status-view.js');
      this.#view = new StatusView(this.#root);
      this.#show();
    } catch (reason) {
      this.#scene.log.set(this, [chunkFailure('the progress bar and fallback content', reason)]);
    }
  }
}
