import { createPass, type PassDescription, type TechniqueDescription } from '../../formats/scripts/descriptions.js';
import { MAX_FIXED_FUNCTION_UNITS } from '../../materials/features.js';
import type { Technique } from '../../materials/material.js';
import type { Pass } from '../../materials/pass.js';
import { replacesColour } from '../../materials/pipelines/raster-state.js';
import type { Derivation } from './derived-passes.js';
import { hasPrograms, isAmbientOnly, type Stages, stagesOf } from './illumination.js';
import type { Effect } from './receiver-shader.js';

/** The passes that shadows derive from one technique. */
export interface Recipe {
  readonly description: TechniqueDescription;
  /** Its programs read shadow textures themselves. */
  readonly readsShadows: boolean;
  /** Additive shadows leave it as it is. */
  readonly isUnlit: boolean;
  readonly stages: Stages | undefined;
  /** The whole technique with one light's texture shadow, where that can be one pass. */
  readonly darkened: Derivation | undefined;
  /** Each is drawn over the technique. See `Effect`. */
  readonly darken: readonly Derivation[];
  readonly mark: readonly Derivation[];
  readonly fog: readonly Derivation[];
  /** What draws it into a shadow texture. */
  readonly caster: Derivation;
}

const FOR_ONE_LIGHT = { count: 1, lightsPerIteration: 1, lightType: null };
const KEEP = ['zero', 'one'] as const;

/** All that decides which fragments a pass has, and at what depth. */
function coverageOf(pass: PassDescription): Partial<PassDescription> {
  const { vertexProgramRef, depthBias, cullHardware, polygonMode, polygonModeOverrideable, lineWidth } = pass;
  const { pointSize, pointSprites, pointSizeAttenuation, pointSizeMin, pointSizeMax } = pass;
  const points = { pointSize, pointSprites, pointSizeAttenuation, pointSizeMin, pointSizeMax };
  return { vertexProgramRef, depthBias, cullHardware, polygonMode, polygonModeOverrideable, lineWidth, ...points };
}

/** Draws again on the very fragments that the technique has left in the depth buffer, so its holes stay holes. */
function overlays(
  passes: readonly Pass[],
  effect: Effect,
  fields: (pass: PassDescription) => Partial<PassDescription>,
): Derivation[] {
  const byCoverage = new Map<string, Derivation>();
  for (const from of passes) {
    const pass = from.description;
    const coverage = coverageOf(pass);
    const key = JSON.stringify({ ...coverage, vertexProgramRef: null });
    if (!pass.depthWrite || !pass.depthCheck || !pass.colourWrite.some(Boolean) || byCoverage.has(key)) continue;
    const description = createPass({
      ...coverage,
      // A vertex program may read the textures too.
      textureUnits: pass.vertexProgramRef ? pass.textureUnits : [],
      lighting: false,
      depthFunc: 'equal',
      depthWrite: false,
      sceneBlendAlpha: KEEP,
      fogOverride: pass.fogOverride,
      ...fields(pass),
    });
    byCoverage.set(key, { role: effect, from, description, effect });
  }
  return [...byCoverage.values()];
}

function casterOf(from: Pass): Derivation {
  const pass = from.description;
  const { shadowCasterVertexProgramRef: vertex, shadowCasterFragmentProgramRef: fragment } = pass;
  // The pass's own fragment program may discard, but it only fits the pass's own vertex program.
  const programs = {
    vertexProgramRef: vertex ?? pass.vertexProgramRef,
    fragmentProgramRef: fragment ?? (vertex ? null : pass.fragmentProgramRef),
  };
  const description = createPass({ ...coverageOf(pass), ...programs, lighting: false });
  Object.assign(description, {
    cullHardware: 'none',
    polygonModeOverrideable: false,
    depthBias: createPass().depthBias,
  });
  const { alphaRejection, textureUnits, lighting, diffuse } = pass;
  if (alphaRejection.func !== 'always_pass' || hasPrograms(description))
    Object.assign(description, { alphaRejection, textureUnits, lighting, diffuse });
  return { role: 'shadow caster', from, description };
}

function makeRecipe({ description, passes }: Technique): Recipe {
  const descriptions = passes.map((pass) => pass.description);
  const [first] = descriptions;
  const isSimple =
    passes.length === 1 &&
    !hasPrograms(first) &&
    replacesColour(first) &&
    first.textureUnits.length < MAX_FIXED_FUNCTION_UNITS;
  return {
    description,
    readsShadows: descriptions.some(
      (pass) => pass.fragmentProgramRef && pass.textureUnits.some((unit) => unit.contentType === 'shadow'),
    ),
    isUnlit: descriptions.every((pass) => isAmbientOnly(pass) && !pass.illuminationStage),
    stages: stagesOf(passes),
    darkened: isSimple ? { role: 'darkened', from: passes[0], description: first, effect: 'darken' } : undefined,
    darken: overlays(passes, 'tint', ({ lightMask }) => ({
      lightMask,
      iteration: FOR_ONE_LIGHT,
      sceneBlend: ['dest_colour', 'zero'],
    })),
    mark: overlays(passes, 'mark', () => ({ colourWrite: [false, false, false, false] })),
    // A fragment program does its own fog, or has none.
    fog: first.fragmentProgramRef
      ? []
      : overlays(passes, 'fog', () => ({ sceneBlend: ['one', 'one_minus_src_alpha'] })),
    caster: casterOf(passes[0]),
  };
}

const recipes = new WeakMap<Technique, Recipe>();

/** The technique must have a pass. */
export function recipeOf(technique: Technique): Recipe {
  let recipe = recipes.get(technique);
  if (recipe?.description !== technique.description) recipes.set(technique, (recipe = makeRecipe(technique)));
  return recipe;
}
