import { type Diagnostic, type Origin, warning } from '../formats/diagnostic.js';
import type { MaterialDescription, PassDescription, TechniqueDescription } from '../formats/scripts/descriptions.js';
import { MAX_FIXED_FUNCTION_UNITS } from '../materials/features.js';
import { type LightDemand, lightDemandOf } from '../materials/light-demand.js';
import { Material, type TechniqueSource } from '../materials/material.js';
import type { PassSource } from '../materials/pass.js';
import { type Blame, missing } from './missing.js';
import type { Resources } from './resources.js';
import { BASE_WHITE, WARNING_MATERIAL } from './stand-ins.js';
import { chooseTechniques } from './technique-choice.js';

/** No script or attribute can spell this name. */
export const STAND_IN = '\0';

/** Resolves material names, and the textures that their materials name. */
export class Materials {
  /** Rises when any material changes in a way that affects the order of draws. */
  revision = 0;
  lightDemand: LightDemand = lightDemandOf([]);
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
    const defined = scripts.library.material(name);
    let description = name === STAND_IN ? WARNING_MATERIAL : defined?.description;
    if (!description) {
      if (scripts.isLoading) return;
      const known = [...scripts.library.names('material'), 'BaseWhite', 'BaseWhiteNoLighting'];
      diagnostics.push(missing('material', name, known, this.#resources.firstOf(blames)));
      description = WARNING_MATERIAL;
    }
    const sources = this.#sourcesOf(description, defined?.origin ?? {}, diagnostics);
    // While something loads, the material stays as it was.
    if (sources && !isCurrent(material, description, sources) && material.set(description, sources)) this.revision++;
  }

  #sourcesOf(
    description: MaterialDescription,
    origin: Origin,
    diagnostics: Diagnostic[],
  ): TechniqueSource[] | undefined {
    const user = { name: description.name, origin };
    const passSource = (pass: PassDescription): PassSource | undefined => {
      if (pass.textureUnits.length > MAX_FIXED_FUNCTION_UNITS) {
        const message = `A pass of "${user.name}" has more than ${MAX_FIXED_FUNCTION_UNITS} texture units, and the rest are left out. Split it into several passes.`;
        diagnostics.push(warning('too-many-texture-units', message, origin));
      }
      const frames = pass.textureUnits.map((unit) => this.#resources.textures.use(unit, user));
      return frames.every((list) => list !== undefined) ? { description: pass, frames } : undefined;
    };
    const techniqueSource = (technique: TechniqueDescription): TechniqueSource | undefined => {
      const passes = technique.passes.map(passSource);
      return passes.every((pass) => pass !== undefined) ? { description: technique, passes } : undefined;
    };
    const chosen = chooseTechniques(description, origin, diagnostics);
    const sources = (chosen.length ? chosen : BASE_WHITE.techniques).map(techniqueSource);
    return sources.every((source) => source !== undefined) ? sources : undefined;
  }
}

function isCurrent(material: Material, description: MaterialDescription, sources: readonly TechniqueSource[]): boolean {
  if (material.description !== description) return false;
  const before = material.passes.map((pass) => pass.source);
  const now = sources.flatMap((source) => source.passes);
  return (
    before.length === now.length &&
    now.every(
      ({ description: pass, frames }, i) =>
        pass === before[i].description &&
        frames.every((list, unit) => list.every((frame, at) => frame === before[i].frames[unit][at])),
    )
  );
}
