import { MATERIAL_KEYWORDS, TECHNIQUE_KEYWORDS } from '../keywords/material.js';
import { PASS_KEYWORDS, PROGRAM_REF_FIELDS } from '../keywords/pass.js';
import { numberFrames, TEXTURE_UNIT_KEYWORDS } from '../keywords/texture-unit.js';
import { cite } from './block.js';
import type { BlockReader } from './block-reader.js';
import type {
  MaterialDescription,
  PassDescription,
  TechniqueDescription,
  TextureUnitDescription,
} from './descriptions.js';
import { translateParameters } from './translate-parameters.js';

type Aliases = ReadonlyMap<string, string> | undefined;

export function translateMaterial(reader: BlockReader): MaterialDescription {
  const { textureAliases, ...material } = reader.read(MATERIAL_KEYWORDS);
  material.name = reader.name;
  reader.forEachChild(
    new Map([['technique', (child) => material.techniques.push(translateTechnique(child, textureAliases))]]),
  );
  return material;
}

function translateTechnique(reader: BlockReader, aliases: Aliases): TechniqueDescription {
  const technique = reader.read(TECHNIQUE_KEYWORDS);
  technique.name = reader.name;
  reader.forEachChild(new Map([['pass', (child) => technique.passes.push(translatePass(child, aliases))]]));
  return technique;
}

function translatePass(reader: BlockReader, aliases: Aliases): PassDescription {
  const pass = reader.read(PASS_KEYWORDS);
  pass.name = reader.name;

  const readReference = (child: BlockReader) => {
    const { name, block, compilation } = child;
    const field = PROGRAM_REF_FIELDS.get(block.type);
    if (!name || !field) {
      compilation.warn('bad-value', 'This reference names no program, so it is skipped.', block);
      return;
    }
    if (compilation.checkPrograms && !compilation.scope.programType(name)) {
      compilation.warn('missing-program', `No program is named ${cite(name)}. Add the script that declares it.`, block);
    }
    pass[field] = { name, ...translateParameters(child) };
  };
  if (reader.block.children.length > 0) {
    const readers = new Map<string, (child: BlockReader) => unknown>();
    readers.set('texture_unit', (child) => pass.textureUnits.push(translateTextureUnit(child, aliases)));
    for (const type of PROGRAM_REF_FIELDS.keys()) readers.set(type, readReference);
    reader.forEachChild(readers);
  }
  return pass;
}

function translateTextureUnit(reader: BlockReader, aliases: Aliases): TextureUnitDescription {
  const { textureAlias, ...unit } = reader.read(TEXTURE_UNIT_KEYWORDS);
  unit.name = reader.name;
  reader.forEachChild(new Map());

  const texture = aliases?.get(textureAlias ?? unit.name);
  if (texture !== undefined) {
    const animated = unit.frames.length > 1 && unit.textureType !== 'cubic';
    unit.frames = animated ? numberFrames(texture, unit.frames.length) : [texture];
    unit.contentType = 'named';
    unit.compositorReference = null;
  }
  return unit;
}
