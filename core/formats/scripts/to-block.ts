import type { KeywordTable, Word } from '../keywords/keyword.js';
import { MATERIAL_KEYWORDS, TECHNIQUE_KEYWORDS } from '../keywords/material.js';
import { PASS_KEYWORDS } from '../keywords/pass.js';
import { PARAMETER_KEYWORDS, parameterLine } from '../keywords/parameters.js';
import { TEXTURE_UNIT_KEYWORDS } from '../keywords/texture-unit.js';
import { createBlock, spell, type Block, type Line } from './block.js';
import type { MaterialDescription, PassDescription, ProgramParameters } from './descriptions.js';
import { PROGRAM_REF_FIELDS } from '../keywords/pass.js';

export function toLine({ keyword, words }: { keyword: string; words: readonly Word[] }): Line {
  return { keyword, words: words.map(spell) };
}

/** The lines that take a block from its defaults to a description. */
export function toLines<Description>(description: Description, table: KeywordTable<Description>): Line[] {
  const defaults = table.create();
  return table.keywords.flatMap((keyword) => {
    const lines = keyword.write?.(description) ?? [];
    if (JSON.stringify(lines) === JSON.stringify(keyword.write?.(defaults))) return [];
    return lines.map((words) => toLine({ keyword: keyword.name, words }));
  });
}

export function toBlock<Description extends { name: string }>(
  type: string,
  description: Description,
  table: KeywordTable<Description>,
  children: Block[] = [],
): Block {
  return createBlock(type, { name: description.name, lines: toLines(description, table), children });
}

export function parametersToBlock(type: string, name: string, parameters: ProgramParameters): Block {
  const lines = [
    ...parameters.parameters.map((parameter) => toLine(parameterLine(parameter))),
    ...toLines(parameters, PARAMETER_KEYWORDS),
  ];
  return createBlock(type, { name, lines });
}

/** The block that translates to a material, so that it can be inherited from or written out. */
export function materialToBlock(material: MaterialDescription): Block {
  const techniques = material.techniques.map((technique) =>
    toBlock('technique', technique, TECHNIQUE_KEYWORDS, technique.passes.map(passToBlock)),
  );
  return toBlock('material', material, MATERIAL_KEYWORDS, techniques);
}

function passToBlock(pass: PassDescription): Block {
  const references = [...PROGRAM_REF_FIELDS].flatMap(([type, field]) => {
    const reference = pass[field];
    return reference ? [parametersToBlock(type, reference.name, reference)] : [];
  });
  const units = pass.textureUnits.map((unit) => toBlock('texture_unit', unit, TEXTURE_UNIT_KEYWORDS));
  return toBlock('pass', pass, PASS_KEYWORDS, [...references, ...units]);
}
