import { type Diagnostic, type Origin, warning } from '../../formats/diagnostic.js';
import {
  BASE_WHITE,
  BUILT_IN_MATERIALS,
  type MaterialDescription,
  type PassDescription,
  type TechniqueDescription,
} from '../../formats/scripts/descriptions.js';
import { PROGRAM_REF_FIELDS } from '../../formats/keywords/pass.js';
import { MAX_FIXED_FUNCTION_UNITS } from '../../materials/features.js';
import { type LightDemand, lightDemandOf } from '../../materials/light-demand.js';
import { Material, type TechniqueSource } from '../../materials/material.js';
import type { PassSource } from '../../materials/pass.js';
import { CONTENT, LazyChunk } from '../lazy-chunk.js';
import { type Blame, missing } from '../missing.js';
import type { Programs } from '../programs/programs.js';
import type { Resources } from '../resources.js';
import { WARNING_MATERIAL } from './warning-material.js';
import type { TextureUser } from '../textures/textures.js';

const PROGRAMS = new LazyChunk('programs', () => import('../programs/programs.js'));

/** A technique to draw, with its programs but not yet its textures. */
export interface TechniqueChoice {
  readonly description: TechniqueDescription;
  readonly passes: readonly Pick<PassSource, 'description' | 'programs'>[];
  readonly isLoading?: boolean;
  /** It stands in for one whose programs cannot run. */
  readonly lacksPrograms?: boolean;
}

export function plainChoice(technique: TechniqueDescription): TechniqueChoice {
  return { description: technique, passes: technique.passes.map((description) => ({ description })) };
}

/** No script or attribute can spell this name. */
export const STAND_IN = '\0';

/** Resolves material names, and the textures that their materials name. */
export class Materials {
  /** Rises when any material changes in a way that affects the order of draws. */
  revision = 0;
  lightDemand: LightDemand = lightDemandOf([]);
  /** Absent until a material refers to a program. */
  programs: Programs | undefined;
  readonly #resources: Resources;
  readonly #entries = new Map<string, { material: Material; blames: Blame[] }>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** Resolves every name that is in use anew. Whatever `useAll` does not `use` is let go. */
  bind(useAll: () => void): void {
    for (const entry of this.#entries.values()) entry.blames = [];
    useAll();
    const diagnostics: Diagnostic[] = [];
    for (const [name, { material, blames }] of this.#entries) {
      if (blames.length) {
        this.#resolve(material, blames, diagnostics);
      } else {
        material.release();
        this.#entries.delete(name);
      }
    }
    this.programs?.sweep();
    this.lightDemand = lightDemandOf([...this.#entries.values()].flatMap(({ material }) => material.passes));
    this.#resources.log.set(this, diagnostics);
  }

  /** The material of that name: the same object for as long as each `bind` uses it. It is filled in after `useAll`. */
  use(name: string, blame: Blame): Material {
    const entry = this.#entries.get(name) ?? { material: new Material(name), blames: [] };
    this.#entries.set(name, entry);
    entry.blames.push(blame);
    return entry.material;
  }

  /** The material of that name, if something uses it. */
  get(name: string): Material | undefined {
    return this.#entries.get(name)?.material;
  }

  #resolve(material: Material, blames: Blame[], diagnostics: Diagnostic[]): void {
    const { scripts } = this.#resources;
    const { name } = material;
    const defined = scripts.library.get('material', name);
    let description = name === STAND_IN ? WARNING_MATERIAL : defined?.description;
    if (!description) {
      if (scripts.isLoading) return;
      const known = [...scripts.library.names('material'), ...BUILT_IN_MATERIALS.keys()];
      diagnostics.push(missing('material', name, known, this.#resources.firstOf(blames)));
      description = WARNING_MATERIAL;
    }
    const origin = defined?.origin ?? {};
    const choices = this.#choose(description, origin, diagnostics);
    const sources = choices && this.#sourcesOf(choices, { name: description.name, origin }, diagnostics);
    // While something loads, the material stays as it was.
    if (!sources) return;
    material.lacksPrograms = choices.some((choice) => choice.lacksPrograms);
    if (!isCurrent(material, description, sources) && material.set(description, sources)) this.revision++;
  }

  /** Undefined while the code that chooses loads. */
  #choose(material: MaterialDescription, origin: Origin, diagnostics: Diagnostic[]): TechniqueChoice[] | undefined {
    let choices;
    if (material.techniques.some(({ passes }) => passes.some(refersToProgram))) {
      const chunk = PROGRAMS.get(this.#resources);
      if (!chunk) return undefined;
      choices = (this.programs ??= new chunk.Programs(this.#resources)).choose(material, origin, diagnostics);
    } else if (material.techniques.some((each, i) => i || each.gpuVendorRules.length || each.gpuDeviceRules.length)) {
      choices = CONTENT.get(this.#resources)?.chooseTechniques(material, origin, diagnostics).map(plainChoice);
      if (!choices) return undefined;
    } else choices = material.techniques.map(plainChoice);
    if (choices.length) return choices;
    const message = `The material "${material.name}" has no technique to draw, so it is drawn as BaseWhite.`;
    diagnostics.push(warning('no-technique', message, origin));
    return BASE_WHITE.techniques.map(plainChoice);
  }

  #sourcesOf(
    choices: readonly TechniqueChoice[],
    user: TextureUser,
    diagnostics: Diagnostic[],
  ): TechniqueSource[] | undefined {
    const passSource = (pass: TechniqueChoice['passes'][number]): PassSource | undefined => {
      const { textureUnits, fragmentProgramRef, computeProgramRef } = pass.description;
      if (textureUnits.length > MAX_FIXED_FUNCTION_UNITS && !fragmentProgramRef && !computeProgramRef) {
        const message = `A pass of "${user.name}" has more than ${MAX_FIXED_FUNCTION_UNITS} texture units, and the rest are left out. Split it into several passes.`;
        diagnostics.push(warning('too-many-texture-units', message, user.origin));
      }
      const binder = textureUnits.length ? this.#resources.textures.loadBinder() : undefined;
      const frames = textureUnits.map((unit) => binder?.use(unit, user));
      return frames.every((list) => list !== undefined) ? { ...pass, frames, texturing: binder?.texturing } : undefined;
    };
    const sources = choices.map((choice): TechniqueSource | undefined => {
      const passes = choice.passes.map(passSource);
      const isReady = !choice.isLoading && passes.every((pass) => pass !== undefined);
      return isReady ? { description: choice.description, passes } : undefined;
    });
    return sources.every((source) => source !== undefined) ? sources : undefined;
  }
}

function refersToProgram(pass: PassDescription): boolean {
  return [...PROGRAM_REF_FIELDS.values()].some((field) => pass[field]);
}

function isCurrent(material: Material, description: MaterialDescription, sources: readonly TechniqueSource[]): boolean {
  if (material.description !== description) return false;
  const before = material.passes.map((pass) => pass.source);
  const now = sources.flatMap((source) => source.passes);
  return (
    before.length === now.length &&
    now.every(
      ({ description: pass, frames, programs }, i) =>
        pass === before[i].description &&
        programs === before[i].programs &&
        frames.every((list, unit) => list.every((frame, at) => frame === before[i].frames[unit][at])),
    )
  );
}
