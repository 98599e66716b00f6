import type { CompositorPassDescription, CompositorTargetDescription } from '../../formats/scripts/descriptions.js';
import type { Instance, Slot } from './instance.js';

export interface Step {
  readonly instance: Instance;
  readonly pass: CompositorPassDescription;
  /** That of the target which the pass is written in. */
  readonly materialScheme: string | null;
}

/** One target of a chain, with all that `input previous` pulls into it. */
export interface Operation extends Pick<
  CompositorTargetDescription,
  'slice' | 'onlyInitial' | 'visibilityMask' | 'lodBias' | 'shadows'
> {
  /** Undefined for the viewport itself. */
  readonly slot: Slot | undefined;
  /** Whether it begins with the viewport's own clear and scene. */
  readonly startsFromScene: boolean;
  readonly steps: readonly Step[];
}

/** What a chain draws in each frame. It does not depend on the viewport's size. */
export interface Plan {
  readonly instances: readonly Instance[];
  readonly targets: readonly Operation[];
  readonly output: Operation;
}

/** As in OGRE, `input previous` copies nothing: the earlier compositor's output is drawn straight into the target. */
function operationOf(instances: readonly Instance[], index: number, target: CompositorTargetDescription): Operation {
  const instance = instances[index];
  const pullsIn = target.input === 'previous';
  const previous = pullsIn && index ? outputOf(instances, index - 1) : undefined;
  return {
    slot: instance.slots.get(target.name),
    slice: target.slice,
    onlyInitial: target.onlyInitial,
    visibilityMask: (target.visibilityMask & (previous?.visibilityMask ?? -1)) >>> 0,
    lodBias: target.lodBias * (previous?.lodBias ?? 1),
    shadows: target.shadows && (previous?.shadows ?? true),
    startsFromScene: previous?.startsFromScene ?? pullsIn,
    steps: [
      ...(previous?.steps ?? []),
      ...target.passes.map((pass) => ({ instance, pass, materialScheme: target.materialScheme })),
    ],
  };
}

function outputOf(instances: readonly Instance[], index: number): Operation {
  return operationOf(instances, index, instances[index].technique.targetOutput);
}

/** `instances` must not be empty. */
export function planOf(instances: readonly Instance[]): Plan {
  return {
    instances,
    targets: instances.flatMap(({ technique }, i) => technique.targets.map((each) => operationOf(instances, i, each))),
    output: outputOf(instances, instances.length - 1),
  };
}

export function drawsScene({ startsFromScene, steps }: Operation): boolean {
  return startsFromScene || steps.some(({ pass }) => pass.type === 'render_scene');
}

/**
 * Gives each pooled texture a number that it shares only with textures which are never in use at the same time.
 * One that others refer to, or that is drawn only once, has to keep its picture, and gets none.
 */
export function poolPlaces({ instances, targets, output }: Plan): Map<Slot, number> {
  const operations = [...targets, output];
  const places = new Map<Slot, number>();
  /** For each shape, the last operation that needs each of its places. */
  const busyUntil = new Map<string, number[]>();
  for (const instance of instances) {
    const own = [...instance.slots.values()];
    const involves = ({ slot, steps }: Operation): boolean =>
      (!!slot && own.includes(slot)) || steps.some((step) => step.instance === instance);
    const [first, last] = [operations.findIndex(involves), operations.findLastIndex(involves)];
    for (const slot of own) {
      const { pooled, scope, formats, gamma } = slot.description;
      if (!pooled || scope !== 'local_scope' || targets.some((each) => each.slot === slot && each.onlyInitial))
        continue;
      // Sizes are left out, since a fixed one and a scaled one may come to the same.
      const shape = JSON.stringify([formats, gamma]);
      const ends = busyUntil.get(shape) ?? [];
      const free = ends.findIndex((end) => end < first);
      const place = free < 0 ? ends.length : free;
      ends[place] = last;
      busyUntil.set(shape, ends);
      places.set(slot, place);
    }
  }
  return places;
}
