import { LazyChunk } from '../resources/lazy-chunk.js';
import { LAST_RENDER_QUEUE } from '../scene/objects/object-memory-manager.js';
import type { Frame, Output } from './frame.js';
import { Painter } from './painter.js';
import type { View } from './view.js';
import { type Item, type VisibleQueue, visibleQueues } from './visible-queues.js';

const SHADOWS = new LazyChunk('shadows', () => import('./shadows/shadows.js'));

export function drawItems(painter: Painter, items: readonly Item[]): void {
  const { state } = painter.output;
  for (const { pass, vao, firstInstance, instanceCount, mirrored, deformed, writesNoDepth } of items) {
    const base = writesNoDepth ? state.with({ depthWrite: false }) : state;
    painter.draw(pass, vao, firstInstance, instanceCount, base.forObject(mirrored, deformed));
  }
}

export function drawQueue(painter: Painter, { opaque, unsorted, sorted }: VisibleQueue): void {
  for (const items of [opaque, unsorted, sorted]) drawItems(painter, items);
}

/** Records what a view shows of a range of render queues. It clears nothing. */
export function drawScene(
  frame: Frame,
  output: Output,
  view: View,
  firstQueue = 0,
  lastQueue = LAST_RENDER_QUEUE,
): void {
  const { environment, graph } = frame.stage;
  const queues = visibleQueues(frame, view, firstQueue, lastQueue);
  const shadows = view.settings.shadows && environment.shadowTechnique !== 'none' && SHADOWS.get(graph.resources);
  if (shadows) {
    shadows.drawShadowed(frame, output, view, queues);
    return;
  }
  const painter = new Painter(frame, output, view);
  for (const queue of queues) drawQueue(painter, queue);
}
