import { messageOf } from '../../formats/diagnostic.js';
import { perDevice } from '../../gpu/device.js';

/** How many pipelines and modules are kept for reuse. Those that passes hold live on regardless. */
const CACHE_SIZE = 512;

/** A render pipeline that may still be compiling. */
export class Pipeline {
  /** Null until it has compiled, and for ever if it is invalid. */
  ready: GPURenderPipeline | null = null;
  /** Why it is invalid. */
  failure = '';
  readonly #device: GPUDevice;
  readonly #descriptor: GPURenderPipelineDescriptor;
  #compiling?: Promise<void>;

  constructor(device: GPUDevice, descriptor: GPURenderPipelineDescriptor) {
    this.#device = device;
    this.#descriptor = descriptor;
  }

  /** Compiles in the background. Never rejects. */
  compile(): Promise<void> {
    return (this.#compiling ??= this.#device.createRenderPipelineAsync(this.#descriptor).then(
      (pipeline) => {
        this.ready ??= pipeline;
      },
      (reason: unknown) => {
        this.failure = messageOf(reason);
      },
    ));
  }

  /** Makes it usable at once. Only for one known to be valid: an invalid one would spoil the whole frame. */
  compileNow(): GPURenderPipeline {
    return (this.ready ??= this.#device.createRenderPipeline(this.#descriptor));
  }
}

/** Gives the value for `key`, made once. Past the cache's size, the one that was asked for longest ago is dropped. */
function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string);
  return value;
}

const pipelines = perDevice(() => new Map<string, Pipeline>());
const modules = perDevice(() => new Map<string, GPUShaderModule>());

/** The page's one pipeline for `key`, which must cover all that `describe` depends on. */
export function pipelineFor(device: GPUDevice, key: string, describe: () => GPURenderPipelineDescriptor): Pipeline {
  return cached(pipelines(device), key, () => new Pipeline(device, describe()));
}

export function moduleFor(device: GPUDevice, label: string, code: string): GPUShaderModule {
  return cached(modules(device), code, () => device.createShaderModule({ label, code }));
}
