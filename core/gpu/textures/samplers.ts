import { perDevice } from '../device.js';

/** Samplers have few fields with few values, but clamps are numbers, which an animation could vary without end. */
const MAX_CACHED_SAMPLERS = 1024;

const caches = perDevice(() => new Map<string, GPUSampler>());

/** The same sampler for all descriptors of equal content. */
export function samplerFor(device: GPUDevice, descriptor: GPUSamplerDescriptor): GPUSampler {
  const cache = caches(device);
  const key = JSON.stringify(descriptor, Object.keys(descriptor).sort());
  let sampler = cache.get(key);
  if (!sampler) {
    if (cache.size >= MAX_CACHED_SAMPLERS) cache.clear();
    cache.set(key, (sampler = device.createSampler({ label: key, ...descriptor })));
  }
  return sampler;
}
