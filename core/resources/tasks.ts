/** How many of the things that a scene is loading have ended. Both counts start again once all have. */
export interface Progress {
  readonly loaded: number;
  readonly total: number;
}

/** The background work that a scene is waiting for. */
export class Tasks {
  readonly #progressed: (progress: Progress) => void;
  #loaded = 0;
  #total = 0;
  #announced: Progress | undefined;
  readonly #waiters: (() => void)[] = [];

  constructor(progressed: (progress: Progress) => void) {
    this.#progressed = progressed;
  }

  get isBusy(): boolean {
    return this.#loaded < this.#total;
  }

  /** Counts `work` until it ends or `signal` gives up on it. `work` must not reject. */
  track(work: Promise<unknown>, signal?: AbortSignal): void {
    this.#total++;
    let isOver = false;
    const end = (): void => {
      if (!isOver) this.#finishOne();
      isOver = true;
    };
    signal?.addEventListener('abort', end);
    void work.finally(end);
  }

  /** Resolves when nothing is left. */
  idle(): Promise<void> {
    return this.isBusy ? new Promise((resolve) => this.#waiters.push(resolve)) : Promise.resolve();
  }

  /** Tells the listener how far the work is. Call it after starting what the finished work leads to. */
  announce(): void {
    if (!this.#total) return;
    const progress = { loaded: this.#loaded, total: this.#total };
    if (progress.loaded === this.#announced?.loaded && progress.total === this.#announced.total) return;
    this.#announced = this.isBusy ? progress : undefined;
    if (!this.isBusy) this.#loaded = this.#total = 0;
    this.#progressed(progress);
  }

  #finishOne(): void {
    this.#loaded++;
    if (!this.isBusy) for (const resolve of this.#waiters.splice(0)) resolve();
  }
}
