import type { CompositorPassDescription, StencilOperation } from '../../formats/scripts/descriptions.js';
import { gpuCompare } from '../../materials/pipelines/raster-state.js';
import type { StencilSettings } from '../../materials/pipelines/draw-state.js';

export const STENCIL_BITS = 0xff;

/** What each operation is on a front face, and on a back face with `two_sided`. */
const OPERATIONS: Record<StencilOperation, readonly [GPUStencilOperation, GPUStencilOperation]> = {
  keep: ['keep', 'keep'],
  zero: ['zero', 'zero'],
  replace: ['replace', 'replace'],
  invert: ['invert', 'invert'],
  increment: ['increment-clamp', 'decrement-clamp'],
  decrement: ['decrement-clamp', 'increment-clamp'],
  increment_wrap: ['increment-wrap', 'decrement-wrap'],
  decrement_wrap: ['decrement-wrap', 'increment-wrap'],
};

export function stencilSettingsOf(pass: CompositorPassDescription, isReadOnly: boolean): StencilSettings {
  const face = (side: number): GPUStencilFaceState => ({
    compare: gpuCompare(pass.compFunc),
    failOp: OPERATIONS[pass.failOp][side],
    depthFailOp: OPERATIONS[pass.depthFailOp][side],
    passOp: OPERATIONS[pass.passOp][side],
  });
  return {
    front: face(0),
    back: face(Number(pass.twoSided)),
    readMask: pass.mask & STENCIL_BITS,
    writeMask: isReadOnly ? 0 : STENCIL_BITS,
  };
}
