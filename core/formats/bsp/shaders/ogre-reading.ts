import type { TextureUnitDescription } from '../../scripts/descriptions.js';
import { ADD, BLEND, createStage, FILTER, REPLACE, WHITE, type Stage } from './stage.js';

/**
 * Changes stages to look as they do in OGRE's BSP plug-in, for levels that were tuned there. The plug-in ignores
 * `rgbGen` and `alphaGen`, multiplies by a later stage whose blend it does not know, and leaves out a stage whose
 * image is missing.
 */
export function asOgreReads(stages: readonly Stage[], isMissing: (stage: Stage) => boolean): Stage[] {
  return stages.flatMap((stage, index): Stage[] => {
    // With no first image, the vertex colours show through.
    if (isMissing(stage)) return index === 0 ? [{ ...createStage({}), colour: 'vertex' }] : [];
    const blend = index === 0 || [REPLACE, ADD, BLEND].includes(stage.blend) ? stage.blend : FILTER;
    return [{ ...stage, colour: WHITE, alpha: 1, blend, unit: reversedMods(stage.unit) }];
  });
}

/** The plug-in hands Quake's numbers to keywords that work the other way round. */
function reversedMods(unit: Partial<TextureUnitDescription>): Partial<TextureUnitDescription> {
  const { scale = [1, 1], scrollAnim = [0, 0], rotateAnim = 0 } = unit;
  const still = { ...unit, scale: [1 / scale[0], 1 / scale[1]], scroll: [0, 0] } as const;
  if (unit.envMap) return { ...still, envMap: 'planar', scrollAnim: [0, 0], rotateAnim: 0, waveXforms: [] };
  return { ...still, scrollAnim: [0 - scrollAnim[0], 0 - scrollAnim[1]], rotateAnim: 0 - rotateAnim };
}
