import { type Diagnostic, error, warning } from '../../formats/diagnostic.js';
import { cite } from '../../formats/scripts/block.js';
import {
  type CompositorPassDescription,
  type CompositorTargetDescription,
  createCompositorPass,
} from '../../formats/scripts/descriptions.js';
import { didYouMean } from '../../formats/suggest.js';
import { parameterNames } from '../../materials/programs/copy-pass.js';
import type { Viewport } from '../targets/viewport.js';
import { type Instance, isGlobal, materialPassesOf, ownTexturesOf, targetsOf } from './instance.js';
import { addressedName } from './parameters.js';
import { exactFormat, nearestFormat } from './texture-formats.js';

type Field = keyof CompositorPassDescription;

/** The keywords that count in each type of pass. */
const FIELDS: Partial<Record<CompositorPassDescription['type'], readonly Field[]>> = {
  render_quad: ['material', 'inputs', 'quadNormals'],
  compute: ['material', 'inputs', 'threadGroups'],
  render_scene: ['firstRenderQueue', 'lastRenderQueue', 'materialScheme', 'camera'],
  clear: ['buffers', 'colourValue', 'depthValue', 'stencilValue'],
  stencil: ['check', 'compFunc', 'refValue', 'mask', 'failOp', 'depthFailOp', 'passOp', 'twoSided'],
};

function idleKeywords(pass: CompositorPassDescription): string[] {
  const blank = createCompositorPass();
  const counting = FIELDS[pass.type];
  return [...new Set(Object.values(FIELDS).flat())]
    .filter(
      (field) => counting?.includes(field) === false && JSON.stringify(pass[field]) !== JSON.stringify(blank[field]),
    )
    .map((field) => (field === 'inputs' ? 'input' : field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)));
}

function idleInTarget({ name, onlyInitial, passes }: CompositorTargetDescription): string[] {
  return [
    ...(onlyInitial && !name ? ['only_initial has no effect on the output, which is drawn in every frame'] : []),
    ...passes.flatMap((pass) => idleKeywords(pass).map((keyword) => `${keyword} has no effect in a ${pass.type} pass`)),
  ];
}

/** The faults of a compositor that is drawn regardless. Call it once its materials are resolved. */
export function checkInstance({ name, origin, technique, materials }: Instance, scheme: string): Diagnostic[] {
  const lead = `In the compositor ${cite(name)}, `;
  const idle = targetsOf(technique).flatMap(idleInTarget);
  const diagnostics: Diagnostic[] = [];

  for (const texture of ownTexturesOf(technique)) {
    const subject = `the texture ${cite(texture.name)}`;
    if (texture.type === '2d_ms') idle.push(`2d_ms has no effect on ${subject}, whose samples are averaged`);
    if (texture.scope === 'global_scope' && !isGlobal(texture))
      idle.push(`global_scope acts as chain_scope on ${subject}, because its size follows the viewport`);
    for (const format of texture.formats.filter((each) => !exactFormat(each))) {
      const message = `${lead}${subject} is ${nearestFormat(format)}, because ${format} cannot be drawn to.`;
      diagnostics.push(warning('bad-texture', message, origin));
    }
  }

  for (const { type, material, inputs } of materialPassesOf(technique)) {
    const passes = materials.get(material ?? '')?.bestTechnique(scheme)?.passes ?? [];
    const subject = `the material ${cite(material ?? '')}`;
    for (const { sampler } of inputs) {
      if (passes.length && passes.every(({ description }) => sampler >= description.textureUnits.length))
        idle.push(`input ${sampler} has no effect, because ${subject} has no such texture unit. Add one`);
    }
    if (type === 'compute' && passes.some(({ description }) => !description.computeProgramRef)) {
      const message = `${lead}a compute pass uses ${subject}, which has a pass with no compute program. Give it one.`;
      diagnostics.push(error('no-compute-program', message, origin));
    }
  }
  return [...diagnostics, ...idle.map((clause) => warning('no-effect', `${lead}${clause}.`, origin))];
}

/** Finds the viewport's parameters that no program takes. Those for a compositor outside the chain wait for it. */
export function checkParameters(
  { compositorParams, materialScheme, owner }: Viewport,
  { name, technique, materials }: Instance,
): Diagnostic[] {
  const passes = materialPassesOf(technique).map((pass) => ({
    pass,
    uniforms: materials
      .get(pass.material ?? '')
      ?.bestTechnique(materialScheme)
      ?.passes.flatMap(parameterNames),
  }));
  if (passes.some(({ uniforms }) => !uniforms)) return [];
  const known = [...new Set(passes.flatMap(({ uniforms }) => uniforms ?? []))];
  return Object.keys(compositorParams).flatMap((key) => {
    const isTaken = passes.some(({ pass, uniforms }) =>
      uniforms?.includes(addressedName(key, name, pass.identifier)?.replace(/\[\d+\]$/, '') ?? ''),
    );
    if (isTaken || !(key.startsWith(`${name}.`) || key.startsWith(`${name}#`))) return [];
    const message = `The compositor ${cite(name)} has no parameter for ${cite(key)}.${didYouMean(key.slice(name.length + 1), known)}`;
    return warning('unknown-parameter', message, { element: owner });
  });
}
