import { COMPOSITOR_PASS_KEYWORDS, TARGET_KEYWORDS } from '../keywords/compositor.js';
import { COMPOSITOR_TECHNIQUE_KEYWORDS, textureLine } from '../keywords/compositor-technique.js';
import { PROGRAM_KEYWORDS } from '../keywords/program.js';
import { SHARED_PARAMETER_KEYWORDS } from '../keywords/parameters.js';
import { spell, cite, createBlock, type Block } from './block.js';
import type {
  CompositorDescription,
  CompositorTargetDescription,
  MaterialDescription,
  ProgramDescription,
  SharedParameters,
} from './descriptions.js';
import { materialToBlock, parametersToBlock, toBlock, toLine, toLines } from './to-block.js';

type Collection<Description> = ReadonlyMap<string, Description> | readonly Description[];

/** What `compileScripts` returns will do. A map's keys are the names that are written. */
export interface ScriptContents {
  readonly materials?: Collection<MaterialDescription>;
  readonly programs?: Collection<ProgramDescription>;
  readonly compositors?: Collection<CompositorDescription>;
  readonly sharedParameters?: Collection<SharedParameters>;
}

const INDENT = '    ';

/**
 * Writes script text that compiles to equal descriptions. Defaults are left out.
 * Throws a `TypeError` for what a script cannot hold: a program's inline source, or a name with a line break.
 */
export function writeScripts(contents: ScriptContents): string {
  // OGRE wants everything declared before it is used.
  const blocks = [
    ...itemsOf(contents.sharedParameters).map((shared) => toBlock('shared_params', shared, SHARED_PARAMETER_KEYWORDS)),
    ...itemsOf(contents.programs).map(programToBlock),
    ...itemsOf(contents.materials).map(materialToBlock),
    ...itemsOf(contents.compositors).map(compositorToBlock),
  ];
  return blocks.map((block) => writeBlock(block, '')).join('\n');
}

function itemsOf<Description extends { name: string }>(
  collection: Collection<Description> = [],
): readonly Description[] {
  return 'get' in collection ? Array.from(collection, ([name, description]) => ({ ...description, name })) : collection;
}

function programToBlock(program: ProgramDescription): Block {
  if (program.sourceText !== null) {
    throw new TypeError(
      `A script cannot hold the source of ${cite(program.name)}. Save it as a file, and name that in "source".`,
    );
  }
  const defaults = parametersToBlock('default_params', '', program.defaultParams);
  const options = program.options.map(([keyword, value]) => toLine({ keyword, words: value ? value.split(' ') : [] }));
  return createBlock(`${program.type}_program`, {
    name: program.name,
    values: program.languages.map(spell),
    lines: [...toLines(program, PROGRAM_KEYWORDS), ...options],
    children: defaults.lines.length > 0 ? [defaults] : [],
  });
}

function compositorToBlock({ name, techniques }: CompositorDescription): Block {
  const children = techniques.map((technique) =>
    createBlock('technique', {
      name: technique.name,
      lines: [...toLines(technique, COMPOSITOR_TECHNIQUE_KEYWORDS), ...technique.textures.map(textureLine).map(toLine)],
      children: [
        ...technique.targets.map((target) => targetToBlock('target', target)),
        targetToBlock('target_output', technique.targetOutput),
      ],
    }),
  );
  return createBlock('compositor', { name, children });
}

function targetToBlock(type: string, target: CompositorTargetDescription): Block {
  const passes = target.passes.map((pass) =>
    createBlock('pass', {
      values: pass.customType === null ? [pass.type] : [pass.type, spell(pass.customType)],
      lines: toLines(pass, COMPOSITOR_PASS_KEYWORDS),
    }),
  );
  return { ...toBlock(type, target, TARGET_KEYWORDS, passes), values: target.slice ? [String(target.slice)] : [] };
}

function writeBlock(block: Block, indent: string): string {
  const head = writeLine([block.type, ...(block.name ? [spell(block.name)] : []), ...block.values], indent);
  const lines = block.lines.map(({ keyword, words }) => writeLine([keyword, ...words], indent + INDENT));
  const children = block.children.map((child) => writeBlock(child, indent + INDENT));
  return `${head}${indent}{\n${lines.join('')}${children.join('')}${indent}}\n`;
}

function writeLine(words: readonly string[], indent: string): string {
  // The quote that ends a name would be escaped by a backslash before it.
  const unwritable = words.find((word) => /[\r\n]|\\"$/.test(word));
  if (unwritable !== undefined) throw new TypeError(`A script cannot hold the name ${cite(unwritable)}.`);
  return `${indent}${words.join(' ')}\n`;
}
