import { onePassMaterial } from '../../formats/scripts/descriptions.js';

/** Drawn for a material or a mesh that is missing. It glows, so that it shows with no light, and is shaded with one. */
export const WARNING_MATERIAL = onePassMaterial('Missing', {
  emissive: [0.7, 0.35, 0, 1],
  ambient: [0.3, 0.15, 0, 1],
  diffuse: [0.3, 0.15, 0, 1],
});
