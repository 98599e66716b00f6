import type { VertexArrayObject } from '../gpu/geometry/vertex-array-object.js';
import type { Material, Ordering, Technique } from '../materials/material.js';
import type { Pass } from '../materials/pass.js';
import { FLOATS_PER_MATRIX } from '../scene/objects/transform-memory.js';
import type { Frame } from './frame.js';
import type { QueuePlan, Step } from './queue-plans.js';
import type { View } from './view.js';

/** One instanced draw that a view needs. */
export interface Item {
  readonly material: Material;
  readonly pass: Pass;
  readonly passIndex: number;
  readonly vao: VertexArrayObject;
  /** A range of the frame's instance list. */
  readonly firstInstance: number;
  instanceCount: number;
  readonly mirrored: boolean;
  readonly deformed: boolean;
  readonly writesNoDepth: boolean;
}

/** What one render queue shows in a view. Each list is in the order to draw it in, and so are the three. */
export type VisibleQueue = Readonly<Record<Ordering, Item[]>> & { readonly id: number };

/** One transparent object's part, waiting to be sorted. */
interface Layer extends Pick<Item, 'material' | 'vao' | 'mirrored' | 'deformed' | 'writesNoDepth'> {
  readonly technique: Technique;
  readonly slot: number;
  readonly distance: number;
}

function itemOf(
  { material, vao, mirrored, deformed, writesNoDepth }: Omit<Layer, 'slot' | 'distance'>,
  pass: Pass,
  passIndex: number,
  firstInstance: number,
): Item {
  return { material, pass, passIndex, vao, firstInstance, instanceCount: 1, mirrored, deformed, writesNoDepth };
}

/** Calls `visit` for each run of instances that `steps` have in view. */
function forEachRun(
  { stage: { culler } }: Frame,
  steps: readonly Step[],
  visit: (step: Step, first: number, count: number, mirrored: boolean) => void,
): void {
  const { counts, firsts } = culler;
  for (const step of steps) {
    const key = step.batch.id * 2;
    if (counts[key]) visit(step, firsts[key], counts[key], false);
    if (counts[key + 1]) visit(step, firsts[key + 1], counts[key + 1], true);
  }
}

function collect(frame: Frame, view: View, plan: QueuePlan, queue: VisibleQueue): void {
  const { graph, buffers } = frame.stage;
  for (const ordering of ['opaque', 'unsorted'] as const) {
    const items = queue[ordering];
    forEachRun(
      frame,
      plan[ordering],
      ({ batch, part: { vao }, material, technique, passIndex }, firstInstance, instanceCount, mirrored) => {
        const deformed = batch.look.animated !== undefined;
        items.push({
          material,
          pass: technique.passes[passIndex],
          passIndex,
          vao,
          firstInstance,
          instanceCount,
          mirrored,
          deformed,
          writesNoDepth: false,
        });
      },
    );
  }
  const layers: Layer[] = [];
  forEachRun(frame, plan.sorted, ({ batch, part: { vao }, material, technique }, first, count, mirrored) => {
    const deformed = batch.look.animated !== undefined;
    for (let i = first; i < first + count; i++) {
      const slot = buffers.instances.slots[i];
      layers.push({
        material,
        vao,
        mirrored,
        deformed,
        writesNoDepth: false,
        technique,
        slot,
        distance: graph.transforms.squaredDistance(slot, view.eye),
      });
    }
  });
  addSorted(frame, layers, queue.sorted);
}

/** Far to near. Neighbours that are alike and have one pass still make one draw. */
function addSorted({ stage: { graph, buffers } }: Frame, layers: Layer[], items: Item[]): void {
  const { matrices } = graph.transforms;
  const across = (a: Layer, b: Layer, row: number): number =>
    matrices[a.slot * FLOATS_PER_MATRIX + row] - matrices[b.slot * FLOATS_PER_MATRIX + row];
  layers.sort((a, b) => b.distance - a.distance || across(a, b, 3) || across(a, b, 7) || across(a, b, 11));
  let last: Layer | undefined;
  for (const layer of layers) {
    const { passes } = layer.technique;
    const instance = buffers.instances.push(layer.slot);
    const joins =
      passes.length === 1 &&
      last?.technique === layer.technique &&
      last.vao === layer.vao &&
      last.mirrored === layer.mirrored;
    if (joins) items[items.length - 1].instanceCount++;
    else passes.forEach((pass, i) => items.push(itemOf(layer, pass, i, instance)));
    last = layer;
  }
}

/** Culls the scene for a view, and gives what is left by rising render queue. */
export function visibleQueues(frame: Frame, view: View, firstQueue: number, lastQueue: number): VisibleQueue[] {
  const { graph, culler, plans, buffers } = frame.stage;
  const { materialScheme } = view.settings;
  const queues = new Map<number, VisibleQueue>();
  const queueOf = (id: number): VisibleQueue => {
    const queue = queues.get(id) ?? { id, opaque: [], unsorted: [], sorted: [] };
    queues.set(id, queue);
    return queue;
  };

  for (const source of graph.sources.list) {
    let listedSlot = -1;
    for (const renderable of source.renderables(view, frame)) {
      const { material, vao, slot, renderQueue, writesNoDepth = false, mirrored = false } = renderable;
      const technique = material.bestTechnique(materialScheme);
      if (!technique || renderQueue < firstQueue || renderQueue > lastQueue) continue;
      if (slot !== listedSlot) view.slot.lights.listLoose((listedSlot = slot));
      const layer = { material, vao, mirrored, deformed: false, writesNoDepth, technique };
      const instance = buffers.instances.push(slot);
      const queue = queueOf(renderQueue);
      // Its source knows its order best, so it is not sorted again.
      queue[technique.ordering === 'opaque' ? 'opaque' : 'unsorted'].push(
        ...technique.passes.map((pass, i) => itemOf(layer, pass, i, instance)),
      );
    }
  }

  culler.cull(graph, view, firstQueue, lastQueue, buffers.instances);
  for (const [id, plan] of plans.of(materialScheme)) {
    if (id >= firstQueue && id <= lastQueue) collect(frame, view, plan, queueOf(id));
  }
  return [...queues.values()].sort((a, b) => a.id - b.id);
}
