import {
  createTextureUnit,
  type Parameter,
  type PassDescription,
  type ProgramRef,
} from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { createPass } from '../material.js';
import type { Pass, PassSource } from '../pass.js';

export interface PassChanges {
  /** By unit. A unit that the pass lacks is added. */
  readonly textures?: ReadonlyMap<number, Texture>;
  /** Each goes to whichever programs have a uniform of its name. */
  readonly parameters?: readonly Parameter[];
  readonly description?: Partial<PassDescription>;
}

export function copySource(source: PassSource, { textures, parameters = [], description }: PassChanges): PassSource {
  const changed = { ...source.description, ...description };
  const overridden = (ref: ProgramRef | null): ProgramRef | null =>
    ref && { ...ref, parameters: [...ref.parameters, ...parameters] };
  const length = Math.max(changed.textureUnits.length, ...Array.from(textures?.keys() ?? [], (unit) => unit + 1));
  return {
    ...source,
    description: {
      ...changed,
      vertexProgramRef: overridden(changed.vertexProgramRef),
      fragmentProgramRef: overridden(changed.fragmentProgramRef),
      computeProgramRef: overridden(changed.computeProgramRef),
      textureUnits: Array.from({ length }, (_, unit) => changed.textureUnits.at(unit) ?? createTextureUnit()),
    },
    frames: Array.from({ length }, (_, unit) => {
      const texture = textures?.get(unit);
      return texture ? [texture] : (source.frames.at(unit) ?? []);
    }),
  };
}

/** A pass like `pass` as it is now. The caller owns it, and has to release it. */
export function copyPass(pass: Pass, changes: PassChanges): Pass {
  return createPass(pass.label, copySource(pass.source, changes));
}

/** The uniforms that a pass's programs declare. */
export function parameterNames({ source }: Pass): string[] {
  return [...(source.programs?.byName.values() ?? [])].flatMap(({ code: { plain } }) => [
    ...plain.uniformBlocks.flatMap((block) => block.parameters.map(({ name }) => name)),
    ...plain.unusedUniforms,
  ]);
}
