import { PROGRAM_KEYWORDS } from '../keywords/program.js';
import { cite, unquote } from './block.js';
import type { BlockReader } from './block-reader.js';
import { PROGRAM_TYPES, type ProgramDescription, type ProgramType } from './descriptions.js';
import { translateParameters } from './translate-parameters.js';

const PROGRAM_TYPE_BY_BLOCK = new Map(PROGRAM_TYPES.map((type) => [`${type}_program`, type]));

/** The stage that a block such as `vertex_program` declares. */
export function programTypeOf(blockType: string): ProgramType | undefined {
  return PROGRAM_TYPE_BY_BLOCK.get(blockType);
}

export function translateProgram(reader: BlockReader): ProgramDescription {
  const { block, compilation } = reader;
  const program = reader.read(PROGRAM_KEYWORDS);
  program.name = reader.name;
  program.type = programTypeOf(block.type) ?? program.type;
  program.sourceText = block.sourceText ?? null;
  if (!block.markup || block.values.length > 0)
    program.languages = [...new Set(block.values.map((word) => unquote(word).toLowerCase()))];
  reader.forEachChild(new Map([['default_params', (child) => (program.defaultParams = translateParameters(child))]]));

  if (program.languages.length === 0) {
    compilation.warn(
      'bad-value',
      `The program ${cite(program.name)} names no language. Add one, such as glsl, after its name.`,
      block,
    );
  } else if (program.source === null && program.sourceText === null && !program.languages.includes('unified')) {
    compilation.warn('bad-value', `The program ${cite(program.name)} has no source.`, block);
  }
  return program;
}
