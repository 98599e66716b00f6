import { gpu, notifyAll } from './device.js';

/** Something that scenes show, and whose GPU objects are only a cache. */
export abstract class Resource {
  /** @internal Rises with every write and release, so that derived data can tell when it is stale. */
  version = 0;
  #isDestroyed = false;
  #listeners?: Set<() => void>;

  /** @param name Names the resource in errors and on its GPU objects. */
  constructor(readonly name: string) {}

  /** The GPU memory held at present. */
  abstract get gpuBytes(): number;

  get isDestroyed(): boolean {
    return this.#isDestroyed;
  }

  /** Calls `listener` after each write, and on `destroy()`. Returns the way to stop. */
  listen(listener: () => void): () => void {
    const listeners = (this.#listeners ??= new Set());
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Frees the resource for good. */
  destroy(): void {
    if (this.#isDestroyed) return;
    this.#isDestroyed = true;
    this.release();
    this.changed();
    this.#listeners = undefined;
  }

  /** @internal Drops the GPU objects. The next use makes them again. */
  abstract release(): void;

  /** @internal */
  changed(): void {
    this.version++;
    if (this.#listeners) notifyAll(this.#listeners);
  }

  /** @internal An error that names this resource and the rule that was broken. */
  misuse(rule: string): Error {
    return new Error(`"${this.name}": ${rule}`);
  }

  /** @internal */
  checkAlive(): void {
    if (this.#isDestroyed) throw this.misuse('a destroyed resource cannot be used.');
  }
}

/** A resource with one GPU object, counted in `gpu.bytes`. */
export abstract class GpuResource<T extends GPUBuffer | GPUTexture> extends Resource {
  #object?: T;
  #device?: GPUDevice;
  #bytes = 0;

  get gpuBytes(): number {
    return this.#liveBytes;
  }

  get #liveBytes(): number {
    return this.#device === gpu.device ? this.#bytes : 0;
  }

  /** @internal */
  release(): void {
    gpu.bytes -= this.#liveBytes;
    this.#object?.destroy();
    this.#object = this.#device = undefined;
    this.version++;
  }

  /** @internal The GPU object, if it has been made on this device. */
  objectOn(device: GPUDevice | null): T | undefined {
    return this.#device === device ? this.#object : undefined;
  }

  /** @internal Takes a new GPU object in place of the old one. */
  protected hold(device: GPUDevice, object: T, bytes: number): T {
    gpu.bytes -= this.#liveBytes;
    this.#object?.destroy();
    this.#object = object;
    this.#device = device;
    this.#bytes = bytes;
    gpu.bytes += this.#liveBytes;
    return object;
  }
}
