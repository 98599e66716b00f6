import type { Colour } from '../../colour.js';
import {
  createLayerBlend,
  createPass,
  createTextureUnit,
  type BlendFactors,
  type LayerBlend,
  type LayerOperation,
  type PassDescription,
  type TextureUnitDescription,
} from '../../scripts/descriptions.js';
import { ADD, BLEND, FILTER, REPLACE, WHITE, type Stage } from './stage.js';

/** The most stages that share a pass, which keeps it well within any device's samplers. */
const MAX_UNITS_PER_PASS = 8;
const BLACK: Colour = [0, 0, 0, 1];
const NO_FOG = { mode: 'none', colour: WHITE, density: 0, start: 0, end: 1 } as const;

const OPERATIONS = new Map<BlendFactors, LayerOperation>([
  [REPLACE, 'source1'],
  [ADD, 'add'],
  [FILTER, 'modulate'],
  [BLEND, 'blend_texture_alpha'],
]);

/** Quake 3 draws a pass for each stage. Here a stage joins the pass before it wherever the picture stays the same. */
export function stagesToPasses(stages: readonly Stage[], shared: Partial<PassDescription>): PassDescription[] {
  const passes: PassDescription[] = [];
  for (const stage of stages) {
    const last = passes.at(-1);
    const op = last && joiningOperation(last, stage);
    if (last && op) {
      last.textureUnits.push(joinedUnit(stage, op));
      continue;
    }
    passes.push(
      createPass({
        lighting: false,
        sceneBlend: stage.blend,
        // What lies under a later stage already has the right alpha.
        sceneBlendAlpha: last ? ['zero', 'one'] : stage.blend,
        depthWrite: stage.blend === REPLACE || stage.forcesDepthWrite,
        depthFunc: stage.depthFunc,
        ...(stage.alphaRejection && { alphaRejection: stage.alphaRejection }),
        // Fog is applied pass by pass, and must not be added or multiplied in a second time.
        fogOverride: last && (stage.blend === ADD || stage.blend === FILTER) ? NO_FOG : null,
        ...shared,
        textureUnits: [leadingUnit(stage)],
      }),
    );
  }
  return passes;
}

function joiningOperation(pass: PassDescription, stage: Stage): LayerOperation | undefined {
  const hasHoles = pass.alphaRejection.func !== 'always_pass';
  const coversSamePixels =
    !stage.alphaRejection &&
    (stage.depthFunc === 'equal'
      ? pass.depthWrite || pass.depthFunc === 'equal'
      : !hasHoles && pass.depthFunc !== 'equal') &&
    (pass.depthWrite || !stage.forcesDepthWrite);
  const isPlainImage = stage.colour === WHITE && (stage.blend !== BLEND || (stage.alpha === 1 && stage.unit.frames));
  const blendsAlike = pass.sceneBlend === REPLACE || (pass.sceneBlend === stage.blend && stage.blend !== BLEND);
  if (!coversSamePixels || !isPlainImage || !blendsAlike || pass.textureUnits.length >= MAX_UNITS_PER_PASS)
    return undefined;
  return OPERATIONS.get(stage.blend);
}

function imageSource({ unit }: Stage) {
  return unit.frames ? 'src_texture' : 'src_manual';
}

/** An unlit pass starts from the vertex colours, so the first unit says in full what to multiply its image by. */
function leadingUnit(stage: Stage): TextureUnitDescription {
  const { colour, alpha } = stage;
  const tint = <Value>(white: Value, factor: Value | 'vertex'): LayerBlend<Value> => {
    const blend = { ...createLayerBlend(white), source1: imageSource(stage) } as const;
    if (factor === white) return { ...blend, op: 'source1' };
    return factor === 'vertex'
      ? { ...blend, source2: 'src_diffuse' }
      : { ...blend, source2: 'src_manual', manual2: factor };
  };
  const colourOpEx: LayerBlend<Colour> =
    colour === 'one_minus_vertex'
      ? {
          ...createLayerBlend(WHITE),
          op: 'blend_diffuse_colour',
          source1: 'src_manual',
          manual1: BLACK,
          source2: imageSource(stage),
        }
      : tint(WHITE, colour);
  return createTextureUnit({ ...stage.unit, colourOpEx, alphaOpEx: tint(1, alpha) });
}

function joinedUnit(stage: Stage, op: LayerOperation): TextureUnitDescription {
  return createTextureUnit({
    ...stage.unit,
    colourOpEx: { ...createLayerBlend(WHITE), op, source1: imageSource(stage) },
    alphaOpEx: { ...createLayerBlend(1), op: 'source1', source1: 'src_current' },
  });
}
