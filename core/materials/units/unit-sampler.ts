import type { AddressMode, Filter, SamplerDescription } from '../../formats/scripts/descriptions.js';
import { samplerFor } from '../../gpu/textures/samplers.js';

/** The shader supplies a border's colour. */
const ADDRESS_MODES: Record<AddressMode, GPUAddressMode> = {
  wrap: 'repeat',
  clamp: 'clamp-to-edge',
  mirror: 'mirror-repeat',
  border: 'clamp-to-edge',
};

/** Rounds to the top level, yet is above 0, so that the filter for minifying still applies. */
const TOP_LEVEL_ONLY = 0.25;

/** The sampler of a texture unit. `filterable` is false for a texture that the device cannot blend texels of. */
export function unitSampler(device: GPUDevice, unit: SamplerDescription, filterable: boolean): GPUSampler {
  const { min, mag, mip } = unit.filtering;
  const isAnisotropic = filterable && unit.maxAnisotropy > 1 && (min === 'anisotropic' || mag === 'anisotropic');
  // WebGPU allows anisotropy only when every filter is linear.
  const filter = (name: Filter): GPUFilterMode =>
    isAnisotropic || (filterable && (name === 'linear' || name === 'anisotropic')) ? 'linear' : 'nearest';
  const [addressModeU, addressModeV, addressModeW] = unit.texAddressMode.map((mode) => ADDRESS_MODES[mode]);
  return samplerFor(device, {
    addressModeU,
    addressModeV,
    addressModeW,
    minFilter: filter(min),
    magFilter: filter(mag),
    mipmapFilter: filter(mip),
    maxAnisotropy: isAnisotropic ? Math.min(Math.floor(unit.maxAnisotropy), 16) : 1,
    ...(mip === 'none' && { lodMaxClamp: TOP_LEVEL_ONLY }),
  });
}
