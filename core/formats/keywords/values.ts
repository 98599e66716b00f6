import type { Colour } from '../colour.js';
import { cite } from '../scripts/block.js';
import { ALL_BITS, BLEND_FACTORS, COMPARE_FUNCTIONS, type BlendFactors } from '../scripts/descriptions.js';
import type { Value, Word } from './keyword.js';
import { BadValue, type Words } from './words.js';

const one = (value: Word) => [value];

export const onOff: Value<boolean> = {
  kind: 'switch',
  syntax: 'on | off',
  read: (words) => words.switch(),
  write: one,
};

export const number: Value<number> = {
  kind: 'number',
  syntax: '<number>',
  read: (words) => words.number(),
  write: one,
};

export const name: Value<string> = { kind: 'name', syntax: '<name>', read: (words) => words.text(), write: one };

export const colour: Value<Colour> = {
  kind: 'colour',
  syntax: '<r> <g> <b> [<a>]',
  read: (words) => words.colour(),
  write: (value) => value,
};

export const mask: Value<number> = {
  kind: 'number',
  syntax: '<mask>',
  read: (words) => words.integer(-(2 ** 31), ALL_BITS) >>> 0,
  write: one,
};

export function integer(min = 0, max = 65535): Value<number> {
  return { kind: 'number', syntax: '<integer>', read: (words) => words.integer(min, max), write: one };
}

export function oneOf<const Option extends string>(choices: readonly Option[]): Value<Option> {
  return { kind: 'choice', syntax: choices.join(' | '), choices, read: (words) => words.choice(choices), write: one };
}

/** A fixed count of numbers. */
export function vector<Type extends readonly number[]>(
  syntax: string,
  length: Type['length'],
  item = number,
): Value<Type> {
  return {
    kind: 'vector',
    syntax,
    read: (words) => Array.from({ length }, () => item.read(words)) as readonly number[] as Type,
    write: (value) => value,
  };
}

export const compareFunction = oneOf(COMPARE_FUNCTIONS);

const BLEND_TYPES = new Map<string, BlendFactors>([
  ['add', ['one', 'one']],
  ['modulate', ['dest_colour', 'zero']],
  ['colour_blend', ['src_colour', 'one_minus_src_colour']],
  ['alpha_blend', ['src_alpha', 'one_minus_src_alpha']],
  ['replace', ['one', 'zero']],
]);

export const BLEND_TYPE_NAMES = [...BLEND_TYPES.keys()];

/** One of the named blends if `short`, or else two factors. */
export function readBlend(words: Words, short: boolean): BlendFactors {
  const named = short ? BLEND_TYPES.get(words.choice(BLEND_TYPE_NAMES)) : undefined;
  return named ? [...named] : [words.choice(BLEND_FACTORS), words.choice(BLEND_FACTORS)];
}

/** A pixel format's name, with `PF_` before it. Whether the device has the format is for the engine to say. */
export function readPixelFormat(words: Words): string {
  const word = words.text().toUpperCase();
  if (/^PF_\w+$/.test(word)) return word;
  if (/^([ABDGLRX]+\d|(FLOAT|SHORT|BYTE|DEPTH|DXT|BC\d)[\d_])\w*$/.test(word)) return `PF_${word}`;
  throw new BadValue(`${cite(word.toLowerCase())} is neither an option nor a pixel format such as PF_A8R8G8B8.`);
}
