import type { Material, Ordering, Technique } from '../materials/material.js';
import type { Batch, Part } from '../scene/batches/look.js';
import type { SceneGraph } from '../scene/scene-graph.js';

/** One part of one batch. In the opaque and unsorted lists it is also just one pass of the part's technique. */
export interface Step {
  readonly batch: Batch;
  readonly part: Part;
  readonly material: Material;
  readonly technique: Technique;
  readonly passIndex: number;
}

/** What one render queue may draw, in order. A frame only has to skip the batches that are out of view. */
export type QueuePlan = Readonly<Record<Ordering, Step[]>>;

const byText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Pass by pass, as in OGRE. Names settle the rest, so that the picture owes nothing to the order of edits. */
function byState(a: Step, b: Step): number {
  return (
    a.passIndex - b.passIndex ||
    byText(a.material.name, b.material.name) ||
    byText(a.batch.look.key, b.batch.look.key) ||
    a.batch.meshLevel - b.batch.meshLevel ||
    a.part.submesh - b.part.submesh
  );
}

/** The order of a scene's draws for each material scheme. It is worked out again only when batches or materials change. */
export class QueuePlans {
  readonly #graph: SceneGraph;
  readonly #bySchemes = new Map<string, Map<number, QueuePlan>>();
  #madeAt = -1;

  constructor(graph: SceneGraph) {
    this.#graph = graph;
  }

  /** By render queue. */
  of(scheme: string): ReadonlyMap<number, QueuePlan> {
    const { looks, resources } = this.#graph;
    const revision = looks.revision + resources.materials.revision;
    if (revision !== this.#madeAt) this.#bySchemes.clear();
    this.#madeAt = revision;
    const plans = this.#bySchemes.get(scheme) ?? this.#plan(scheme);
    this.#bySchemes.set(scheme, plans);
    return plans;
  }

  #plan(scheme: string): Map<number, QueuePlan> {
    const plans = new Map<number, QueuePlan>();
    for (const batch of this.#graph.looks.batches) {
      if (!batch) continue;
      const { levels, style } = batch.look;
      const plan = plans.get(style.renderQueue) ?? { opaque: [], unsorted: [], sorted: [] };
      plans.set(style.renderQueue, plan);
      levels[batch.meshLevel].forEach((part, i) => {
        const { material } = part;
        const technique = material?.bestTechnique(scheme, batch.materialLevels[i]);
        if (!material || !technique?.passes.length) return;
        const steps = technique.ordering === 'sorted' ? 1 : technique.passes.length;
        for (let passIndex = 0; passIndex < steps; passIndex++)
          plan[technique.ordering].push({ batch, part, material, technique, passIndex });
      });
    }
    for (const plan of plans.values()) for (const steps of Object.values(plan)) steps.sort(byState);
    return plans;
  }
}
