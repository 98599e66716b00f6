import type { Colour } from '../../formats/colour.js';
import { createPass, type PassDescription, type SurfaceColour } from '../../formats/scripts/descriptions.js';
import type { Pass } from '../../materials/pass.js';
import { replacesColour } from '../../materials/pipelines/raster-state.js';
import { type Derivation, UNCHANGED } from './derived-passes.js';
import type { Effect } from './receiver-shader.js';

/** A technique as additive shadows draw it: its ambient light, then each light in turn, and then its textures. */
export type Stages = Readonly<Record<Stage, Derivation[]>>;
type Stage = NonNullable<PassDescription['illuminationStage']>;

const BLACK: Colour = [0, 0, 0, 1];
const WHITE: Colour = [1, 1, 1, 1];
const ONCE = { count: 1, lightsPerIteration: 0, lightType: null };
const ADD = { sceneBlend: ['one', 'one'], sceneBlendAlpha: ['zero', 'one'] } as const;
/** Fog on each stage would be added for each light and then tinted by the textures, so it comes once, at the end. */
const NO_FOG = { mode: 'none', colour: BLACK, density: 0, start: 0, end: 1 } as const;

const isBlack = (colour: SurfaceColour): boolean => colour !== 'vertexcolour' && !colour.slice(0, 3).some(Boolean);
const isPerLight = (pass: PassDescription): boolean => pass.iteration.lightsPerIteration > 0;

export function hasPrograms({ vertexProgramRef, fragmentProgramRef }: PassDescription): boolean {
  return !!(vertexProgramRef ?? fragmentProgramRef);
}

/** Whether no light changes what the pass draws. */
export function isAmbientOnly({ lighting, colourWrite, diffuse, specular }: PassDescription): boolean {
  return !lighting || !colourWrite.some(Boolean) || (isBlack(diffuse) && isBlack(specular));
}

/** Leaves out the pass's textures, but for their alpha if that cuts holes. */
function untextured({ textureUnits, alphaRejection, alphaToCoverage }: PassDescription): Partial<PassDescription> {
  const cuts = alphaRejection.func !== 'always_pass' || alphaToCoverage;
  return {
    fragmentProgramRef: null,
    textureUnits: cuts
      ? textureUnits.map((unit) => ({ ...unit, colourOpEx: { ...unit.colourOpEx, ...UNCHANGED } }))
      : [],
  };
}

class StageBuilder {
  readonly stages: Stages = { ambient: [], per_light: [], decal: [] };

  add(stage: Stage, from: Pass, changes: Partial<PassDescription> = {}, effect?: Effect): void {
    const description: PassDescription = { ...from.description, ...changes, fogOverride: NO_FOG };
    if (stage !== 'ambient' && description.depthFunc === 'less') description.depthFunc = 'less_equal';
    if (stage === 'per_light') {
      // Iterating drops the objects that the light does not reach.
      description.iteration = { ...description.iteration, lightsPerIteration: 1 };
      if (replacesColour(description)) Object.assign(description, ADD);
      effect = 'block';
    }
    this.stages[stage].push({ role: stage, from, description, effect });
  }

  /** The stages before the lights must at least lay down depth. */
  addAmbientPart(from: Pass): void {
    const pass = from.description;
    const hasAmbient = !isBlack(pass.ambient) || !isBlack(pass.emissive);
    if (!hasAmbient && this.stages.ambient.length) return;
    const changes = { ...untextured(pass), iteration: ONCE };
    const isOwnLighting = hasPrograms(pass) && isPerLight(pass);
    this.add('ambient', from, changes, isOwnLighting ? 'black' : undefined);
  }

  addLitPart(from: Pass): void {
    if (isAmbientOnly(from.description)) return;
    this.add('per_light', from, { ...untextured(from.description), ...ADD, ambient: BLACK, emissive: BLACK });
  }

  addDecalPart(from: Pass): void {
    const { textureUnits, lighting } = from.description;
    if (!textureUnits.length) return;
    const modulating = {
      sceneBlend: ['dest_colour', 'zero'],
      ambient: BLACK,
      emissive: WHITE,
      iteration: ONCE,
    } as const;
    this.add('decal', from, lighting ? modulating : {});
  }
}

/**
 * Splits a technique by OGRE's rules. Undefined for one that a split would spoil: one that blends with what is behind
 * it, or whose programs do all their lighting at once.
 */
export function stagesOf(passes: readonly Pass[]): Stages | undefined {
  const builder = new StageBuilder();
  const descriptions = passes.map((pass) => pass.description);
  if (descriptions.every((pass) => pass.illuminationStage)) {
    for (const pass of passes) builder.add(pass.description.illuminationStage ?? 'ambient', pass);
    if (!builder.stages.ambient.length) {
      const { description } = passes[0];
      const { sceneBlend, sceneBlendAlpha, depthWrite } = createPass();
      const plain = { ...untextured(description), sceneBlend, sceneBlendAlpha, depthWrite, iteration: ONCE };
      builder.add('ambient', passes[0], plain, 'black');
    }
    return builder.stages;
  }
  if (!descriptions.some(isPerLight) && (descriptions.some(hasPrograms) || !replacesColour(descriptions[0])))
    return undefined;

  let at = 0;
  while (at < passes.length && isAmbientOnly(descriptions[at])) builder.add('ambient', passes[at++]);
  if (at < passes.length) builder.addAmbientPart(passes[at]);
  while (at < passes.length && isPerLight(descriptions[at])) builder.add('per_light', passes[at++]);
  if (at < passes.length) builder.addLitPart(passes[at]);
  while (at < passes.length) builder.addDecalPart(passes[at++]);
  return builder.stages;
}
