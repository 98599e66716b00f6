import { LAST_RENDER_QUEUE } from '../scene/objects/object-memory-manager.js';
import type { Frame, Output } from './frame.js';
import { Painter } from './painter.js';
import type { View } from './view.js';
import { type Item, visibleQueues } from './visible-queues.js';

export function drawItems(painter: Painter, items: readonly Item[]): void {
  const { state } = painter.output;
  for (const { pass, vao, firstInstance, instanceCount, mirrored, deformed, writesNoDepth } of items) {
    const base = writesNoDepth ? state.with({ depthWrite: false }) : state;
    painter.draw(pass, vao, firstInstance, instanceCount, base.forObject(mirrored, deformed));
  }
}

/** Records what a view shows of a range of render queues. It clears nothing. */
export function drawScene(
  frame: Frame,
  output: Output,
  view: View,
  firstQueue = 0,
  lastQueue = LAST_RENDER_QUEUE,
): void {
  const painter = new Painter(frame, output, view);
  for (const { opaque, unsorted, sorted } of visibleQueues(frame, view, firstQueue, lastQueue)) {
    for (const items of [opaque, unsorted, sorted]) drawItems(painter, items);
  }
}
