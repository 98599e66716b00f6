import { createLayerBlend, createTextureUnit, type PassDescription } from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { MAX_FIXED_FUNCTION_UNITS } from '../../materials/features.js';
import { createPass } from '../../materials/material.js';
import type { Pass, PassSource } from '../../materials/pass.js';
import { TEXTURING } from '../../materials/units/texturing.js';
import { type Effect, fragmentEffect } from './receiver-shader.js';

/** A pass that shadows need, told as changes to one of a material's own. */
export interface Derivation {
  /** Tells apart those of one pass. */
  readonly role: string;
  readonly from: Pass;
  /** Its texture units stand for the first so many of `from`. */
  readonly description: PassDescription;
  readonly effect?: Effect | undefined;
}

interface Entry {
  readonly pass: Pass;
  readonly inputs: readonly unknown[];
}

/** The operation of a texture unit that leaves the colour, or the alpha, as it was. */
export const UNCHANGED = { op: 'source1', source1: 'src_current' } as const;

function sourceOf({ from, description, effect }: Derivation, shadowTexture: Texture | undefined): PassSource {
  const textureUnits = description.textureUnits.slice(0, shadowTexture ? MAX_FIXED_FUNCTION_UNITS - 1 : undefined);
  const frames = from.source.frames.slice(0, textureUnits.length);
  const unit = shadowTexture && textureUnits.length;
  if (shadowTexture) {
    const colourOpEx = { ...createLayerBlend([1, 1, 1, 1] as const), ...UNCHANGED };
    textureUnits.push(createTextureUnit({ colourOpEx, alphaOpEx: { ...createLayerBlend(1), ...UNCHANGED } }));
    frames.push([shadowTexture]);
  }
  const hasPrograms = description.vertexProgramRef ?? description.fragmentProgramRef;
  return {
    ...from.source,
    ...(!hasPrograms && { programs: undefined }),
    description: { ...description, textureUnits },
    frames,
    texturing: TEXTURING,
    effect: effect && fragmentEffect(effect, unit),
  };
}

/** The GPU side of derivations. They follow edits to the passes that they come from. */
export class DerivedPasses {
  readonly #entries = new Map<Pass, Map<string, Entry>>();

  /** With `shadowTexture`, the derivation's effect reads it. */
  get(derivation: Derivation, shadowTexture?: Texture): Pass {
    const { from, role, description } = derivation;
    let roles = this.#entries.get(from);
    if (!roles) this.#entries.set(from, (roles = new Map<string, Entry>()));
    const inputs = [from.source, description, shadowTexture];
    const entry = roles.get(role);
    if (entry?.inputs.every((input, i) => input === inputs[i])) return entry.pass;

    const source = sourceOf(derivation, shadowTexture);
    let pass = entry?.pass;
    if (pass && !pass.source.programs === !source.programs) pass.source = source;
    else {
      pass?.release();
      pass = createPass(`${from.label}, ${role}`, source);
    }
    roles.set(role, { pass, inputs });
    return pass;
  }

  /** Frees those that come from any other pass. */
  keep(passes: ReadonlySet<Pass>): void {
    for (const [from, roles] of this.#entries) {
      if (passes.has(from)) continue;
      for (const { pass } of roles.values()) pass.release();
      this.#entries.delete(from);
    }
  }

  release(): void {
    this.keep(new Set());
  }
}
