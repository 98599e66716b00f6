import type { TextureUnitDescription } from '../../scripts/descriptions.js';
import { WHITE, type Stage } from './stage.js';

/**
 * Changes a shader that has an environment map to shine as it does in OGRE's BSP plug-in, which maps the image onto
 * a plane and tints no stage. Other shaders stay as Quake 3 has them.
 */
export function asOgreReads(stages: Stage[]): Stage[] {
  if (!stages.some(({ unit }) => unit.envMap)) return stages;
  return stages.map((stage) => ({
    ...stage,
    colour: stage.colour === 'vertex' ? 'vertex' : WHITE,
    unit: stage.unit.envMap ? planar(stage.unit) : stage.unit,
  }));
}

/** The plug-in hands `tcMod scale` to a keyword that works the other way round. */
function planar(unit: Partial<TextureUnitDescription>): Partial<TextureUnitDescription> {
  const { scale = [1, 1] } = unit;
  return { ...unit, envMap: 'planar', scale: [1 / scale[0], 1 / scale[1]], scroll: [0, 0] };
}
