import { type Diagnostic, error, type Origin, warning } from '../../formats/diagnostic.js';
import type { MaterialDescription, PassDescription, TechniqueDescription } from '../../formats/scripts/descriptions.js';
import { DEFAULT_SCHEME } from '../../materials/material.js';
import type { ShaderBuffer } from '../../materials/programs/pass-programs.js';
import type { ResourceLocation } from '../files/resource-location.js';
import type { Resources } from '../resources.js';
import { chooseTechniques } from '../materials/technique-choice.js';
import { plainChoice, type TechniqueChoice } from '../materials/materials.js';
import { WatchList } from '../watch-list.js';
import { asWarning, type BoundPass, PassBinder, withoutPrograms } from './pass-binder.js';
import { ProgramNames } from './program-names.js';

/** Covers the rounding by which two ways of placing a vertex differ, in OGRE's `depth_bias` units. */
const ROUNDING_BIAS = { constant: 8, slopeScale: 1 / 64 };

/** Chooses the techniques of materials that refer to programs. It is loaded when the first such material is used. */
export class Programs {
  readonly #names: ProgramNames;
  readonly #binder: PassBinder;
  readonly #watched: WatchList;
  #buffers: ShaderBuffer[] = [];
  /** Descriptions that are made from others have to stay the same objects, like those. */
  readonly #fixedFunction = new WeakMap<TechniqueDescription, TechniqueDescription>();
  readonly #biased = new WeakMap<TechniqueDescription, PassDescription[]>();

  constructor(resources: Resources) {
    this.#names = new ProgramNames(resources);
    this.#binder = new PassBinder(resources, this.#names);
    this.#watched = new WatchList(resources.written);
  }

  /** As `chooseTechniques`, but one whose programs cannot run is passed over too. */
  choose(material: MaterialDescription, origin: Origin, diagnostics: Diagnostic[]): TechniqueChoice[] {
    const bound = new Map<TechniqueDescription, BoundPass[]>();
    const obstacleOf = (technique: TechniqueDescription): string | undefined => {
      const place = { material: material.name, origin, lodIndex: technique.lodIndex };
      const passes = technique.passes.map((pass, passIndex) => this.#binder.bind(pass, { ...place, passIndex }));
      bound.set(technique, passes);
      return passes.find(({ obstacle }) => obstacle)?.obstacle;
    };
    const chosen = chooseTechniques(material, origin, diagnostics, obstacleOf);
    const faults = [...bound.values()].flat().flatMap((pass) => pass.diagnostics);
    if (chosen.length || !bound.size) {
      diagnostics.push(...faults.map(asWarning));
      return chosen.map((technique) => this.#choiceOf(technique, bound.get(technique) ?? []));
    }

    // The fault itself is the error, where there is one.
    const report = faults.some(({ severity }) => severity === 'error') ? warning : error;
    const tried = [...bound.keys()];
    const technique = tried.find(({ scheme }) => scheme === DEFAULT_SCHEME) ?? tried[0];
    const reason = bound.get(technique)?.find(({ obstacle }) => obstacle)?.obstacle ?? '';
    const message = `The material "${material.name}" is drawn without its programs: ${reason}. Give it a technique whose programs are in working GLSL or WGSL.`;
    diagnostics.push(...faults, report('fixed-function-fallback', message, origin));
    const plain = this.#fixedFunction.get(technique) ?? { ...technique, passes: technique.passes.map(withoutPrograms) };
    this.#fixedFunction.set(technique, plain);
    return [{ ...plainChoice(plain), lacksPrograms: true }];
  }

  /** Lets go of whatever was not needed since the last call. */
  sweep(): void {
    this.#names.sweep();
    this.#watched.set(this.#buffers);
    this.#buffers = [];
  }

  expire(locations: readonly ResourceLocation[]): void {
    this.#names.sources.expire(locations);
  }

  #choiceOf(technique: TechniqueDescription, passes: readonly BoundPass[]): TechniqueChoice {
    for (const { programs } of passes) this.#buffers.push(...(programs?.buffers.values() ?? []));
    const descriptions = this.#biased.get(technique) ?? withRoundingBias(technique.passes);
    this.#biased.set(technique, descriptions);
    return {
      description: technique,
      passes: passes.map(({ programs }, i) => ({ description: descriptions[i], programs })),
      isLoading: passes.some(({ isLoading }) => isLoading),
    };
  }
}

/**
 * Two vertex programs, or one and fixed function, give depths that differ in their last bits. So that a later pass
 * does not show in patches, it is drawn that much nearer.
 */
function withRoundingBias(passes: readonly PassDescription[]): PassDescription[] {
  let changes = 0;
  return passes.map((pass, i) => {
    if (i && pass.vertexProgramRef?.name !== passes[i - 1].vertexProgramRef?.name) changes++;
    if (!changes || pass.depthFunc !== 'less_equal') return pass;
    const { constant, slopeScale } = pass.depthBias;
    const depthBias = {
      constant: constant + changes * ROUNDING_BIAS.constant,
      slopeScale: slopeScale + changes * ROUNDING_BIAS.slopeScale,
    };
    return { ...pass, depthBias };
  });
}
