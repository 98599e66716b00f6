import { error, messageOf } from '../formats/diagnostic.js';
import { gpu } from '../gpu/device.js';
import { ENVIRONMENT_DEFAULTS, type Environment } from '../scene/environment.js';
import { frameTime, requestTick } from './frame-loop.js';
import type { Renderer } from './renderer.js';

/** What the scheduler needs of its scene. */
export interface FrameClient {
  /** Hands over the edits that wait outside the engine. With `measures`, also the size of each canvas. */
  prepare(measures: boolean): void;
  /** Tells listeners of new diagnostics and of progress. */
  announce(): void;
  /** A frame has been submitted. `isComplete` says that nothing was still loading or compiling. */
  drew(time: number, isComplete: boolean): void;
  deviceChanged(): void;
}

/**
 * What becomes of a frame whose pipelines are not all ready. `compile` makes them at once. `wait` drops the frame.
 * `wait briefly` does too, so that an edit does not flicker, but not for so long that what moves would stall.
 */
type Unready = 'compile' | 'wait' | 'wait briefly';

const LONGEST_WAIT_MS = 100;

/** Decides when a scene is drawn: after an edit, while something is animated, and on request. */
export class FrameScheduler {
  readonly #renderer: Renderer;
  readonly #environment: Environment;
  readonly #client: FrameClient;
  #stopListening: (() => void) | null = null;
  /** Whether the canvas may be behind the scene. */
  #isOwed = true;
  #isTickRequested = false;
  /** While the engine itself works, what it touches asks for no frame. */
  #isBusy = false;
  #isDrawing = false;
  #drawnAt = NaN;
  #startedAt: number | undefined;
  #time = 0;
  #waitingSince: number | undefined;
  #isAnimated = false;
  #isPaused = false;

  constructor(renderer: Renderer, environment: Environment, client: FrameClient) {
    this.#renderer = renderer;
    this.#environment = environment;
    this.#client = client;
  }

  get isActive(): boolean {
    return this.#stopListening !== null;
  }

  /** The clock as of the last frame, in seconds. */
  get time(): number {
    return this.#environment.time ?? this.#time;
  }

  get #isRunning(): boolean {
    return this.#environment.time === null && !this.#isPaused;
  }

  /** Holds the clock where it is, to go on from there. A frozen `time` comes first. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.#isPaused) return;
    this.#isPaused = isPaused;
    if (!isPaused && this.#startedAt !== undefined) this.#startedAt = frameTime() - this.#time * 1000;
    this.wake();
  }

  start(): void {
    if (this.isActive) return;
    this.#stopListening = gpu.listen(() => {
      // A device's name and features can decide between techniques.
      this.#renderer.graph.resources.invalidate();
      this.#checkDevice();
      if (gpu.device) this.#client.deviceChanged();
    });
    void this.#device();
    this.wake();
  }

  /** Stops drawing, and frees the GPU's copy of the scene. */
  stop(): void {
    this.#stopListening?.();
    this.#stopListening = null;
    this.#renderer.release();
    // Whatever is leaving with the scene has done so by then.
    queueMicrotask(() => {
      this.applyEdits();
    });
  }

  readonly wake = (): void => {
    if (this.#isBusy) return;
    this.#isOwed = true;
    this.#requestTick();
  };

  /** Brings the scene's arrays and diagnostics up to date, without drawing. */
  applyEdits(measures = false): void {
    if (this.#isBusy) return;
    this.#client.prepare(measures);
    const environment = this.#environment;
    const { width, height } = this.#renderer.windows.at(0) ?? { width: 1, height: 1 };
    if (!this.#isPaused)
      this.#time = this.#startedAt === undefined ? 0 : Math.max(frameTime() - this.#startedAt, 0) / 1000;
    this.#whileBusy(() => {
      this.#renderer.graph.resources.scripts.feed?.libmaterials.advance(this.time);
      this.#renderer.graph.update({
        time: this.time,
        isRunning: this.#isRunning,
        aspect: width && height ? width / height : 1,
        hasAmbientLight: environment.ambientLight !== ENVIRONMENT_DEFAULTS.ambientLight,
      });
      this.#renderer.checkCameras();
    });
  }

  renderFrame(): void {
    this.#client.prepare(true);
    this.#frame('compile');
  }

  /** Draws the frame that is owed, if one is, as soon as there is a device. */
  async catchUp(): Promise<void> {
    if (this.isActive && !gpu.device) await this.#device();
    const { loadingCode } = this.#renderer.graph.resources;
    // Which of our code is in a chunk must not show in the picture.
    do {
      if (loadingCode.size) await Promise.all(loadingCode);
      this.#client.prepare(true);
      if (this.#isOwed) this.#frame('compile');
    } while (loadingCode.size);
  }

  async settled(): Promise<void> {
    const { tasks } = this.#renderer.graph.resources;
    for (;;) {
      this.applyEdits(true);
      this.#client.announce();
      if (!this.isActive) return;
      if (tasks.isBusy) await tasks.idle();
      else if (!gpu.device) {
        if (!(await this.#device())) return;
      } else if (await this.#drawCompletely(gpu.device)) return;
    }
  }

  /** Returns whether the scene is on the canvas, or cannot be. */
  async #drawCompletely(device: GPUDevice): Promise<boolean> {
    const waiting = this.#isOwed ? this.#frame('wait') : undefined;
    if (waiting?.size) {
      await Promise.all(waiting);
      return false;
    }
    if (this.#renderer.graph.resources.tasks.isBusy) return false;
    // Waiting for the queue also gives a loss time to show.
    await device.queue.onSubmittedWorkDone().catch(() => undefined);
    return gpu.device === device;
  }

  async #device(): Promise<GPUDevice | null> {
    const device = await gpu.request();
    this.#checkDevice();
    return device;
  }

  #checkDevice(): void {
    const faults = gpu.failure && !gpu.device && this.isActive ? [error('no-webgpu', gpu.failure)] : [];
    this.#renderer.graph.resources.log.set(gpu, faults);
    this.#client.announce();
  }

  #requestTick(): void {
    if (this.#isTickRequested || !this.isActive) return;
    this.#isTickRequested = true;
    requestTick(this.#tick);
  }

  readonly #tick = (): void => {
    this.#isTickRequested = false;
    this.#client.prepare(false);
    if (!this.isActive || !(this.#isOwed || this.#isAnimated)) return;
    // The page's own loop has already drawn this moment.
    if (!this.#isOwed && this.#drawnAt === frameTime()) this.#requestTick();
    else if (!this.#renderer.windows.some(({ isOnScreen }) => isOnScreen)) {
      this.applyEdits();
      this.#client.announce();
    } else this.#frame('wait briefly');
  };

  /** Applies the edits and draws, if the scene can be drawn. Returns the pipelines that the frame lacked. */
  #frame(unready: Unready): ReadonlySet<Promise<void>> | undefined {
    const { windows, graph } = this.#renderer;
    const { device } = gpu;
    // A listener may ask for a frame from within one. It gets the next.
    if (this.#isDrawing) this.wake();
    if (!device || !this.isActive || this.#isDrawing || !windows.some(({ width, height }) => width && height)) {
      this.applyEdits();
      this.#client.announce();
      return undefined;
    }
    this.#isDrawing = true;
    try {
      return this.#draw(device, unready);
    } catch (reason) {
      // The resource classes throw at content that is past the device's limits.
      graph.resources.log.set(this, [error('frame-failed', `The scene cannot be drawn. ${messageOf(reason)}`)]);
      this.#isOwed = this.#isAnimated = false;
      this.#client.announce();
      return undefined;
    } finally {
      this.#isDrawing = false;
    }
  }

  #draw(device: GPUDevice, unready: Unready): ReadonlySet<Promise<void>> {
    const renderer = this.#renderer;
    const { graph } = renderer;
    for (const target of renderer.targets.list) {
      if (!target.isDue) continue;
      target.emit('preupdate', undefined);
      if (!target.drawsAhead) continue;
      this.applyEdits();
      const ahead = this.#whileBusy(() => renderer.drawAhead(device, this.time, target));
      for (const callback of ahead.afterSubmit) callback(!ahead.waiting.size && !graph.resources.tasks.isBusy);
    }
    this.applyEdits();

    const { time } = this;
    const isLive = this.#whileBusy(() => graph.resources.textures.binder?.refresh() ?? false);
    const frame = this.#whileBusy(() => renderer.record(device, time, unready === 'compile'));
    const { waiting } = frame;
    const followsClock =
      frame.isAnimated || !!graph.resources.scripts.feed?.libmaterials.isAnimated || graph.poses?.needsFrames;
    this.#isAnimated = isLive || (this.#isRunning && !!followsClock);
    if (this.#isAnimated) this.#requestTick();
    if (waiting.size) void Promise.all(waiting).then(this.wake);

    this.#waitingSince = waiting.size ? (this.#waitingSince ?? performance.now()) : undefined;
    const hasWaitedEnough =
      unready === 'wait briefly' && performance.now() - (this.#waitingSince ?? 0) > LONGEST_WAIT_MS;
    if (waiting.size && !hasWaitedEnough) return waiting;

    this.#whileBusy(() => {
      renderer.submit(frame);
      graph.resources.log.set(this, []);
    });
    const isComplete = !waiting.size && !graph.resources.tasks.isBusy;
    this.#isOwed = waiting.size > 0;
    this.#drawnAt = frameTime();
    // The clock starts with the first whole picture, so that nobody misses the start of an animation.
    if (isComplete) this.#startedAt ??= this.#drawnAt;
    for (const callback of frame.afterSubmit) callback(isComplete);
    graph.poses?.announce();
    this.#client.announce();
    this.#client.drew(time, isComplete);
    return waiting;
  }

  #whileBusy<T>(work: () => T): T {
    this.#isBusy = true;
    try {
      return work();
    } finally {
      this.#isBusy = false;
    }
  }
}
