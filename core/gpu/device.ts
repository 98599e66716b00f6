/** Used where the adapter has them. Everything works without them. */
const OPTIONAL_FEATURES: readonly GPUFeatureName[] = [
  'texture-compression-bc',
  'float32-filterable',
  'float32-blendable',
  'depth32float-stencil8',
  'depth-clip-control',
];

/** Raised to what the adapter offers, so that large content fits. */
const RAISED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxTextureDimension2D',
  'maxTextureDimension3D',
  'maxTextureArrayLayers',
  'maxColorAttachmentBytesPerSample',
] as const;

/** A lost device is replaced at once. Each further loss soon after waits twice as long as the last, between these bounds. */
const FIRST_DELAY_MS = 25;
const LONGEST_DELAY_MS = 2000;
/** A device that lasts this long ends a run of losses. */
const STABLE_MS = 2000;
/** A GPU process that is restarting offers no adapter for a while. */
const ATTEMPTS_AFTER_LOSS = 10;

/** Holds a device, and replaces it when it is lost. */
export class DeviceHolder {
  /** Null before the first `request()` ends, and while a lost device is being replaced. */
  device: GPUDevice | null = null;
  /** Why the last request gave no device. Empty otherwise. */
  failure = '';
  /** The bytes held by all live buffers and textures. */
  bytes = 0;
  #request?: Promise<GPUDevice | null>;
  #delay = 0;
  readonly #listeners = new Set<() => void>();

  /** The device, or the one that is about to replace it. Null, with `failure` set, if there can be none. */
  request(): Promise<GPUDevice | null> {
    return (this.#request ??= this.#acquire(1));
  }

  /** Calls `listener` when the device is lost, when one arrives, and when none can be had. Returns the way to stop. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async #acquire(attempts: number): Promise<GPUDevice | null> {
    for (let attempt = 0; attempt < attempts && !this.device; attempt++) {
      if (attempts > 1) await this.#backOff();
      try {
        this.#adopt(await requestDevice());
      } catch (error) {
        this.failure = error instanceof Error ? error.message : String(error);
      }
    }
    // Listeners hear of a failure only after a loss: one that asks again would otherwise never stop.
    if (this.device || attempts > 1) this.#notify();
    if (!this.device) this.#request = undefined;
    return this.device;
  }

  async #backOff(): Promise<void> {
    const delay = this.#delay;
    this.#delay = Math.min(delay * 2 || FIRST_DELAY_MS, LONGEST_DELAY_MS);
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
  }

  #adopt(device: GPUDevice): void {
    const arrival = performance.now();
    this.device = device;
    this.failure = '';
    const replace = (): void => {
      if (this.device !== device) return;
      if (performance.now() - arrival > STABLE_MS) this.#delay = 0;
      this.device = null;
      this.bytes = 0;
      this.#request = this.#acquire(ATTEMPTS_AFTER_LOSS);
      // The page may destroy the device from an event in the middle of a frame, so listeners hear afterwards.
      queueMicrotask(() => {
        this.#notify();
      });
    };
    void device.lost.then(replace);
    // `lost` resolves some tasks after a page destroys the device, and work given to it meanwhile would vanish.
    const destroy = device.destroy.bind(device);
    device.destroy = (): undefined => {
      destroy();
      replace();
    };
  }

  #notify(): void {
    notifyAll(this.#listeners);
  }
}

async function requestDevice(): Promise<GPUDevice> {
  const api = (globalThis as { navigator?: { gpu?: GPU } }).navigator?.gpu;
  if (!api) throw new Error('WebGPU is not available. It needs a browser that has it, and https or localhost.');
  const adapter = await api.requestAdapter();
  if (!adapter) throw new Error('WebGPU has no adapter. Check that hardware acceleration is on in the browser.');
  return adapter.requestDevice({
    label: 'ogre-elements',
    requiredFeatures: OPTIONAL_FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: Object.fromEntries(RAISED_LIMITS.map((limit) => [limit, adapter.limits[limit]])),
  });
}

/** A listener that throws is reported, and the rest are still called. */
export function notifyAll(listeners: Iterable<() => void>): void {
  for (const listener of [...listeners]) {
    try {
      listener();
    } catch (error) {
      reportError(error);
    }
  }
}

/** The page's one device. */
export const gpu = new DeviceHolder();

/** How often a read starts again. A device that is lost in every frame must not keep it pending for ever. */
const READS_AFTER_LOSS = 3;

export class DeviceLostError extends Error {}

/** Runs `read`, and again whenever a lost device cuts it off. */
export async function despiteLoss<T>(read: (isAfterLoss: boolean) => Promise<T>): Promise<T> {
  for (let losses = 0; ; losses++) {
    try {
      return await read(losses > 0);
    } catch (reason) {
      if (!(reason instanceof DeviceLostError) || losses === READS_AFTER_LOSS) throw reason;
    }
  }
}

/** Makes a value once for each device, and lets it go with that device. */
export function perDevice<T>(make: (device: GPUDevice) => T): (device: GPUDevice) => T {
  const values = new WeakMap<GPUDevice, T>();
  return (device) => {
    let value = values.get(device);
    if (value === undefined) values.set(device, (value = make(device)));
    return value;
  };
}

/** Encodes some commands and submits them at once. */
export function submit(device: GPUDevice, label: string, encode: (encoder: GPUCommandEncoder) => void): void {
  const encoder = device.createCommandEncoder({ label });
  encode(encoder);
  device.queue.submit([encoder.finish()]);
}
