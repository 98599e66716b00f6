import type { TextureUnitDescription } from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { Pass, PassSource } from '../../materials/pass.js';
import { copyPass } from '../../materials/programs/copy-pass.js';
import type { CompositorParams, Viewport } from '../targets/viewport.js';
import type { ChainTextures } from './chain-textures.js';
import { parametersFor } from './parameters.js';
import type { Step } from './plan.js';

export type Reference = NonNullable<TextureUnitDescription['compositorReference']>;

interface Copies {
  readonly sources: readonly PassSource[];
  readonly params: CompositorParams;
  readonly passes: readonly Pass[];
}

/** For each quad or compute step, its material's passes with the step's inputs and the viewport's parameters in them. */
export class StepPasses {
  readonly #textures: ChainTextures;
  readonly #referred: (reference: Reference) => Texture | undefined;
  readonly #copies = new Map<Step, Copies>();

  constructor(textures: ChainTextures, referred: (reference: Reference) => Texture | undefined) {
    this.#textures = textures;
    this.#referred = referred;
  }

  of(step: Step, { materialScheme, compositorParams: params }: Viewport): readonly Pass[] {
    const material = step.instance.materials.get(step.pass.material ?? '');
    const originals = material?.bestTechnique(step.materialScheme ?? materialScheme)?.passes ?? [];
    const sources = originals.map((pass) => pass.source);
    const known = this.#copies.get(step);
    const isCurrent = known?.sources.length === sources.length && known.sources.every((each, i) => each === sources[i]);
    if (isCurrent && known.params === params) return known.passes;
    for (const pass of known?.passes ?? []) pass.release();
    const passes = originals.map((pass) => this.#copy(pass, step, params));
    this.#copies.set(step, { sources, params, passes });
    return passes;
  }

  destroy(): void {
    for (const { passes } of this.#copies.values()) for (const pass of passes) pass.release();
  }

  #copy(original: Pass, { instance, pass }: Step, params: CompositorParams): Pass {
    const textures = new Map<number, Texture>();
    original.description.textureUnits.forEach(({ compositorReference }, unit) => {
      const input = pass.inputs.find(({ sampler }) => sampler === unit);
      const texture = input
        ? this.#textures.of(instance.slots.get(input.name))[input.mrtIndex]
        : compositorReference && this.#referred(compositorReference);
      if (texture) textures.set(unit, texture);
    });
    return copyPass(original, {
      textures,
      parameters: parametersFor(params, instance.name, pass.identifier),
      // A quad is not in the scene: no light shines on it, and a wireframe camera leaves it whole.
      description: { polygonModeOverrideable: false, ...(!original.source.programs && { maxLights: 0 }) },
    });
  }
}
