import { perDevice } from '../../gpu/device.js';
import { moduleFor } from '../pipelines/pipeline.js';

/** Equal layouts are interchangeable, so forgetting them all now and then costs nothing. */
const MAX_CACHED_LAYOUTS = 1024;

/**
 * Makes GPU objects out of a user's text without raising errors on the device. A fault shows later, in the pipeline
 * that is compiled from them.
 */
export function quietly<T>(device: GPUDevice, make: () => T): T {
  device.pushErrorScope('validation');
  try {
    return make();
  } finally {
    device.popErrorScope().catch(() => undefined);
  }
}

export function programModule(device: GPUDevice, code: string): GPUShaderModule {
  return quietly(device, () => moduleFor(device, 'Program', code));
}

const layouts = perDevice(() => new Map<string, GPUBindGroupLayout>());

export interface GroupLayout {
  readonly layout: GPUBindGroupLayout;
  /** Equal for equal layouts. */
  readonly key: string;
}

export function groupLayout(device: GPUDevice, entries: GPUBindGroupLayoutEntry[]): GroupLayout {
  const cache = layouts(device);
  const key = JSON.stringify(entries);
  if (cache.size > MAX_CACHED_LAYOUTS) cache.clear();
  const layout = cache.get(key) ?? quietly(device, () => device.createBindGroupLayout({ label: 'Program', entries }));
  cache.set(key, layout);
  return { layout, key };
}

/** What holds the place of a stage that has no program. */
export const emptyGroup = perDevice((device) => ({
  group: device.createBindGroup({ label: 'No program', layout: groupLayout(device, []).layout, entries: [] }),
  offsets: [],
}));
