import { type Diagnostic, error } from '../../formats/diagnostic.js';
import { cite } from '../../formats/scripts/block.js';
import { didYouMean } from '../../formats/suggest.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { Material } from '../../materials/material.js';
import type { Resources } from '../../resources/resources.js';
import type { CompositorTextures, TextureUser } from '../../resources/textures/textures.js';
import type { Frame, Output } from '../frame.js';
import type { Eye } from '../targets/eyes.js';
import type { Viewport } from '../targets/viewport.js';
import { Chain } from './chain.js';
import { checkInstance, checkParameters } from './checks.js';
import { instantiate, isStandIn } from './choose-technique.js';
import { EFFECT_NAMES, ReadyMade } from './effects/ready-made.js';
import { declaredSlot, type Definition, type Instance } from './instance.js';
import { drawsScene, type Plan, planOf } from './plan.js';
import { References } from './references.js';
import type { Reference } from './step-passes.js';
import { TextureStore } from './texture-store.js';

interface Entry {
  /** The compositors that can be drawn, once their materials have loaded. */
  instances: readonly Instance[];
  /** Undefined while there is nothing to draw but the scene. */
  plan: Plan | undefined;
  /** By the side of the eye. */
  readonly chains: Map<number, Chain>;
}

function isSame(a: Instance, b: Instance): boolean {
  const sameValues = <T>(x: ReadonlyMap<string, T>, y: ReadonlyMap<string, T>, of: (value?: T) => unknown): boolean =>
    [...x].every(([name, value]) => of(value) === of(y.get(name)));
  return (
    a.technique === b.technique &&
    sameValues(a.materials, b.materials, (material) => material) &&
    sameValues(a.slots, b.slots, (slot) => slot?.description)
  );
}

/** The compositor chains of one scene's viewports. */
export class Compositors implements CompositorTextures {
  readonly #resources: Resources;
  readonly #readyMade: ReadyMade;
  readonly #store = new TextureStore();
  readonly #references = new References(this.#store);
  readonly #entries = new Map<Viewport, Entry>();
  readonly #consulted = new Map<Material, boolean>();
  #diagnostics: Diagnostic[] = [];

  constructor(resources: Resources) {
    this.#resources = resources;
    this.#readyMade = new ReadyMade(resources);
  }

  /** Resolves the chains of these viewports anew, and lets go of all others. `bound` completes it. */
  bind(viewports: readonly Viewport[]): void {
    this.#diagnostics = [];
    this.#consulted.clear();
    for (const [viewport, entry] of this.#entries) {
      if (viewports.includes(viewport)) continue;
      dropChains(entry);
      this.#entries.delete(viewport);
    }
    for (const viewport of viewports) {
      const entry = this.#entries.get(viewport) ?? { instances: [], plan: undefined, chains: new Map() };
      entry.instances = this.#instancesOf(viewport);
      this.#entries.set(viewport, entry);
    }
  }

  use(reference: Reference, user: TextureUser): Texture | undefined {
    const { compositor, texture } = reference;
    const instances = [...this.#entries.values()].flatMap((entry) => entry.instances);
    const slot =
      instances.find(({ name }) => name === compositor)?.slots.get(texture) ??
      declaredSlot(this.#lookUp(compositor), texture);
    return this.#references.use(reference, slot, user);
  }

  bound(): void {
    const resources = this.#resources;
    const diagnostics = [...this.#diagnostics, ...this.#references.sweep()];
    // A material has turned out to be drawable, or not to be, so another technique may be the one.
    if ([...this.#consulted].some(([material, was]) => isStandIn(material) !== was)) {
      resources.invalidate();
      return;
    }
    for (const [viewport, entry] of this.#entries) {
      const ready = entry.instances.filter(({ materials }) =>
        [...materials.values()].every((each) => each.description),
      );
      // A later compositor may refer to the textures of one that is still loading, which are then blank.
      const before = entry.plan?.instances ?? [];
      if (before.length !== ready.length || !ready.every((instance, i) => isSame(instance, before[i]))) {
        dropChains(entry);
        entry.plan = ready.length ? planOf(ready) : undefined;
      }
      for (const instance of ready)
        diagnostics.push(...checkInstance(instance, viewport.materialScheme), ...checkParameters(viewport, instance));
    }
    // What is missing may be in a script that is still on the way.
    resources.log.set(this, resources.scripts.isLoading ? [] : diagnostics);
  }

  /** Whether anything with edges is drawn straight on the viewport's target. */
  needsSamples(viewport: Viewport): boolean {
    const plan = this.#entries.get(viewport)?.plan;
    return !plan || drawsScene(plan.output);
  }

  /** Records the chain of the eye's viewport. Returns false if it has none. */
  draw(frame: Frame, output: Output, eye: Eye): boolean {
    const entry = this.#entries.get(eye.viewport);
    if (!entry?.plan) return false;
    const { plan, chains } = entry;
    const former = chains.get(eye.side);
    const chain = former?.fits(plan, frame.device, eye) ? former : new Chain(plan, this.#store, frame.device, eye);
    if (former !== chain) former?.destroy();
    chains.set(eye.side, chain);
    for (const [side, other] of chains) {
      if (eye.viewport.sides.includes(side)) continue;
      other.destroy();
      chains.delete(side);
    }

    output.job.substitute = (texture) => {
      const reference = this.#references.referenceOf(texture);
      return reference && chain.referred(reference);
    };
    chain.record(frame, output, eye);
    output.job.substitute = undefined;
    return true;
  }

  /** Drops the GPU objects. The next frame makes them again. */
  release(): void {
    for (const entry of this.#entries.values()) dropChains(entry);
    this.#store.release();
  }

  readonly #lookUp = (name: string): Definition | undefined => {
    const { library, isLoading } = this.#resources.scripts;
    return library.get('compositor', name) ?? (isLoading ? undefined : this.#readyMade.get(name));
  };

  #instancesOf({ compositors, compositorScheme: scheme, owner }: Viewport): Instance[] {
    const [resources, diagnostics, consulted] = [this.#resources, this.#diagnostics, this.#consulted];
    const earlier: Instance[] = [];
    for (const name of compositors) {
      const definition = this.#lookUp(name);
      if (definition) {
        const circumstances = { resources, scheme, earlier, lookUp: this.#lookUp, consulted, diagnostics };
        const instance = instantiate(definition, circumstances);
        if (instance) earlier.push(instance);
      } else if (!EFFECT_NAMES.includes(name)) {
        const known = [...resources.scripts.library.names('compositor'), ...EFFECT_NAMES];
        const message = `There is no compositor ${cite(name)}, so the chain goes without it. Define it with <ogre-compositor name="…">, or list its script in <ogre-resources scripts="…">.${didYouMean(name, known)}`;
        diagnostics.push(error('unknown-compositor', message, { element: owner }));
      }
    }
    return earlier;
  }
}

function dropChains({ chains }: Entry): void {
  for (const chain of chains.values()) chain.destroy();
  chains.clear();
}
