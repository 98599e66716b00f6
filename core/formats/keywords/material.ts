import {
  createMaterial,
  createTechnique,
  LOD_STRATEGIES,
  type MaterialDescription,
  type TechniqueDescription,
} from '../scripts/descriptions.js';
import { cite } from '../scripts/block.js';
import { keywordsOf, table, type Value } from './keyword.js';
import { integer, name, oneOf, onOff } from './values.js';
import type { Words } from './words.js';

/** A material while it is read: its aliases are applied once its texture units are known. */
export interface MaterialDraft extends MaterialDescription {
  textureAliases?: Map<string, string>;
}

const numbers: Value<readonly number[]> = {
  kind: 'vector',
  syntax: '<number> …',
  read: (words) => words.all(() => words.number()),
  write: (values) => values,
};

const material = keywordsOf<MaterialDraft>();

export const MATERIAL_KEYWORDS = table<MaterialDraft>('material', createMaterial, [
  {
    name: 'lod_distances',
    syntax: numbers.syntax,
    help: 'The old form of lod_values, always by distance.',
    read: (words) => ({ lodStrategy: 'distance_sphere', lodValues: numbers.read(words) }),
  },
  material.field('lodStrategy', oneOf(LOD_STRATEGIES), 'What is measured to choose a level of detail.', {
    read(words) {
      if (words.accept('distance')) return { lodStrategy: 'distance_sphere' };
      return { lodStrategy: words.accept('pixelcount') ? 'pixel_count' : words.choice(LOD_STRATEGIES) };
    },
  }),
  material.field('lodValues', numbers, 'Where each level of detail after the first begins.'),
  material.field('receiveShadows', onOff, 'Whether shadows fall on the surface.'),
  material.field('transparencyCastsShadows', onOff, 'Whether it casts texture shadows even when transparent.'),
  {
    name: 'set_texture_alias',
    syntax: '<alias> <texture>',
    repeats: true,
    help: 'Gives a texture to every unit with that alias or name.',
    split: (text) => (text.includes('"') ? undefined : /^(\S+)\s(.+)$/.exec(text)?.slice(1)),
    read(words, { textureAliases = new Map<string, string>() }) {
      const alias = words.text();
      const texture = words.text();
      words.end();
      const earlier = textureAliases.get(alias);
      if (earlier === undefined) textureAliases.set(alias, texture);
      else if (earlier !== texture)
        words.surroundings.warn(`The alias is already ${cite(earlier)}, and the first value stays.`);
      return { textureAliases };
    },
  },
]);

const technique = keywordsOf<TechniqueDescription>();
const readRule = (words: Words) => words.choice(['include', 'exclude']) === 'include';
const writeRule = (include: boolean) => (include ? 'include' : 'exclude');

export const TECHNIQUE_KEYWORDS = table('technique', createTechnique, [
  technique.field('scheme', name, 'The material scheme that it serves.'),
  technique.field('lodIndex', integer(), 'The level of detail that it serves; 0 is the finest.'),
  technique.field('shadowCasterMaterial', name, 'The material that draws it into shadow textures.'),
  technique.field('shadowReceiverMaterial', name, 'The material that draws texture shadows onto it.'),
  technique.list(
    'gpu_vendor_rule',
    'gpuVendorRules',
    {
      syntax: 'include | exclude <vendor>',
      read: (words) => ({ include: readRule(words), vendor: words.text() }),
      write: (rule) => [writeRule(rule.include), rule.vendor],
    },
    'Keeps it to, or from, the GPUs of one maker.',
  ),
  technique.list(
    'gpu_device_rule',
    'gpuDeviceRules',
    {
      syntax: 'include | exclude <pattern> [<case sensitive>]',
      read: (words) => ({
        include: readRule(words),
        pattern: words.text(),
        caseSensitive: words.remaining > 0 && words.switch(),
      }),
      write: (rule) => [writeRule(rule.include), rule.pattern, rule.caseSensitive],
    },
    'Keeps it to, or from, the GPUs whose name matches.',
  ),
]);
