import { type Diagnostic, type Origin, warning } from '../../formats/diagnostic.js';
import type { TechniqueDescription } from '../../formats/scripts/descriptions.js';
import type { ShadowTechnique } from '../../scene/environment.js';

/** What a material's technique says that has no effect under a shadow technique that it is meant for. */
function idleKeywords({ passes, shadowReceiverMaterial }: TechniqueDescription, shadows: ShadowTechnique): string[] {
  const found: string[] = [];
  const staged = passes.filter((pass) => pass.illuminationStage).length;
  if (shadows.endsWith('additive') && staged && staged < passes.length)
    found.push('illumination_stage has no effect unless every pass of the technique has one.');
  if (!shadows.startsWith('texture')) return found;

  const receive =
    'shadows are drawn on the surface without it. To draw them yourself, give a fragment program a "content_type shadow" unit.';
  if (shadowReceiverMaterial) found.push(`shadow_receiver_material has no effect: ${receive}`);
  for (const pass of passes) {
    if (pass.shadowReceiverVertexProgramRef) found.push(`shadow_receiver_vertex_program_ref has no effect: ${receive}`);
    if (pass.shadowReceiverFragmentProgramRef)
      found.push(`shadow_receiver_fragment_program_ref has no effect: ${receive}`);
    if (pass.shadowCasterFragmentProgramRef)
      found.push(
        'The colour of shadow_caster_fragment_program_ref has no effect: a shadow texture holds depth. The program can still discard.',
      );
    if (!pass.fragmentProgramRef && pass.textureUnits.some((unit) => unit.contentType === 'shadow'))
      found.push(
        '"content_type shadow" has no effect in a pass with no fragment program: shadows are drawn without it.',
      );
  }
  if (passes.slice(1).some((pass) => pass.shadowCasterVertexProgramRef))
    found.push('shadow_caster_vertex_program_ref has no effect but in the first pass, which is the one that casts.');
  return found;
}

export function keywordWarnings(
  name: string,
  technique: TechniqueDescription,
  shadows: ShadowTechnique,
  origin: Origin,
): Diagnostic[] {
  return idleKeywords(technique, shadows).map((text) => warning('no-effect', `In "${name}": ${text}`, origin));
}
