import type { Drawable } from '../../gpu/geometry/drawable.js';
import type { Draw, Run, ViewBinding } from './render-pass.js';

/** Each call crosses into the browser, so state that is already set is not set again. */
function encodeDraws(encoder: GPURenderPassEncoder, view: ViewBinding, draws: readonly Draw[]): void {
  let pipeline: GPURenderPipeline | undefined;
  let surface: GPUBindGroup | null = null;
  let drawable: Drawable | undefined;
  let groups: Draw['programGroups'] = null;
  let viewIndex = -1;
  for (const draw of draws) {
    if (draw.pipeline !== pipeline) encoder.setPipeline((pipeline = draw.pipeline));
    for (let i = 0; draw.programGroups && i < draw.programGroups.length; i++) {
      const bound = draw.programGroups[i];
      if (bound !== groups?.[i]) encoder.setBindGroup(i, bound.group, bound.offsets);
    }
    groups = draw.programGroups;
    if ((draw.programGroups?.length ?? 0) !== viewIndex) {
      viewIndex = draw.programGroups?.length ?? 0;
      surface = null;
      encoder.setBindGroup(viewIndex, view.group(), [view.offset]);
    }
    if (draw.surface && draw.surface !== surface) encoder.setBindGroup(viewIndex + 1, (surface = draw.surface));

    const { buffers, indexBuffer, indexFormat, first, count } = draw.drawable;
    if (draw.drawable !== drawable) {
      for (let slot = 0; slot < buffers.length; slot++) {
        if (buffers[slot] !== drawable?.buffers[slot]) encoder.setVertexBuffer(slot, buffers[slot]);
      }
      if (indexBuffer && indexBuffer !== drawable?.indexBuffer) encoder.setIndexBuffer(indexBuffer, indexFormat);
      drawable = draw.drawable;
    }
    if (indexBuffer) encoder.drawIndexed(count, draw.instanceCount, first, 0, draw.firstInstance);
    else encoder.draw(count, draw.instanceCount, first, draw.firstInstance);
  }
}

export function encodeRuns(encoder: GPURenderPassEncoder, runs: readonly Run[]): void {
  for (const { rect, scissor, stencilReference, view, draws } of runs) {
    encoder.setViewport(rect.left, rect.top, rect.width, rect.height, 0, 1);
    encoder.setScissorRect(scissor.left, scissor.top, scissor.width, scissor.height);
    encoder.setStencilReference(stencilReference);
    encodeDraws(encoder, view, draws);
  }
}
