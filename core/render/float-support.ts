import { warning } from '../formats/diagnostic.js';
import { perDevice } from '../gpu/device.js';
import type { Pass } from '../materials/pass.js';
import type { DrawState } from '../materials/pipelines/draw-state.js';
import { replacesColour } from '../materials/pipelines/raster-state.js';
import type { Frame } from './frame.js';

const supportOn = perDevice(({ features }) => ({
  blends: features.has('float32-blendable'),
  filters: features.has('float32-filterable'),
}));

/** Blending and filtering 32-bit floats are optional in WebGPU. Warns of a pass that has to do without. */
export function checkFloats(frame: Frame, { description, source, label }: Pass, { settings }: DrawState): void {
  const { blends, filters } = supportOn(frame.device);
  if (blends && filters) return;
  const warn = (verb: string): void => {
    const message = `${label} does not ${verb} its FLOAT32 texture, since this device cannot. Use a FLOAT16 format.`;
    frame.diagnostics.push(warning('no-effect', message));
  };
  if (!blends && settings.colourFormats.includes('rgba32float') && !replacesColour(description)) warn('blend into');
  if (filters) return;
  source.frames.forEach((frames, unit) => {
    if (!frames.at(0)?.format.startsWith('FLOAT32')) return;
    if (/linear|anisotropic/.test(description.textureUnits[unit].filtering.mag)) warn('filter');
  });
}
