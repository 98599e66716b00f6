import { parseColour } from '../../core/formats/colour.js';

/** How an attribute's text, or a value given to its property, is read. Both give `undefined` for what does not fit. */
export interface ValueType<T = unknown> {
  /** What fits, worded to follow "takes". */
  readonly syntax: string;
  /** The only words that fit, where there is such a list. */
  readonly options?: readonly string[];
  parse(text: string): T | undefined;
  accept(value: unknown): T | undefined;
}

const SEPARATORS = /[\s,]+/;

const SPACE = 0x20;
const COMMA = 0x2c;

/** The numbers in `text`, or `undefined` if it holds anything else. Scanning is several times quicker than splitting. */
export function parseNumbers(text: string): number[] | undefined {
  const numbers: number[] = [];
  for (let start = 0, at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (code > SPACE && code !== COMMA && (code < 0x80 || text[at].trim())) continue;
    if (at > start) {
      const value = Number(text.slice(start, at));
      if (!Number.isFinite(value)) return undefined;
      numbers.push(value);
    }
    start = at + 1;
  }
  return numbers;
}

function isNumberList(value: unknown): value is ArrayLike<number> {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
  const list = value as ArrayLike<unknown>;
  for (let i = 0; i < list.length; i++) if (!Number.isFinite(list[i])) return false;
  return typeof list.length === 'number';
}

/** A finite number that passes `test`. */
export function numberWhere(syntax: string, test: (value: number) => boolean): ValueType<number> {
  const accept = (value: unknown): number | undefined =>
    typeof value === 'number' && Number.isFinite(value) && test(value) ? value : undefined;
  return { syntax, accept, parse: (text) => (text.trim() ? accept(Number(text)) : undefined) };
}

export const number = numberWhere('a number', () => true);
export const positive = numberWhere('a number above 0', (value) => value > 0);
export const notNegative = numberWhere('a number, 0 or more', (value) => value >= 0);

export function integer(least: number, most = Infinity): ValueType<number> {
  const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
  return numberWhere(`a whole number${range}`, (value) => Number.isInteger(value) && value >= least && value <= most);
}

/** 32 bits. JavaScript's bit operators give negative numbers, so those are taken too. */
export const mask: ValueType<number> = {
  syntax: 'a 32-bit mask, decimal or 0x hexadecimal',
  accept: (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 32
      ? value >>> 0
      : undefined,
  parse: (text) => mask.accept(number.parse(text)),
};

/** Any count of numbers. */
export const numbers: ValueType<ArrayLike<number>> = {
  syntax: 'numbers separated by spaces or commas',
  parse: parseNumbers,
  accept: (value) => (isNumberList(value) ? value : undefined),
};

/** As many numbers as `parts` has words: `vector('x y z')`. */
export function vector(parts: string): ValueType<ArrayLike<number>> {
  const { length } = parts.split(' ');
  return {
    syntax: `${length} numbers: ${parts}`,
    accept: (value) => (isNumberList(value) && value.length === length ? value : undefined),
    parse(text) {
      const list = parseNumbers(text);
      return list?.length === length ? list : undefined;
    },
  };
}

export const xyz: ValueType<ArrayLike<number>> = {
  ...vector('x y z'),
  // Spelt out, since a page may assign thousands in each frame.
  accept(value) {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return undefined;
    const list = value as ArrayLike<number>;
    const fits = list.length === 3 && Number.isFinite(list[0]) && Number.isFinite(list[1]) && Number.isFinite(list[2]);
    return fits ? list : undefined;
  },
};

export const scale: ValueType<ArrayLike<number>> = {
  syntax: 'one number, or 3: x y z',
  accept: (value) => xyz.accept(typeof value === 'number' ? [value, value, value] : value),
  parse: (text) => scale.accept(number.parse(text) ?? parseNumbers(text)),
};

export const colour: ValueType<readonly number[]> = {
  syntax: 'r g b [a] from 0 to 1, or a CSS colour',
  parse: parseColour,
  accept: (value) =>
    isNumberList(value) && (value.length === 3 || value.length === 4)
      ? [value[0], value[1], value[2], value.length === 4 ? value[3] : 1]
      : undefined,
};

const SWITCH_WORDS = new Map([
  ['', true],
  ['on', true],
  ['true', true],
  ['off', false],
  ['false', false],
]);

export const onOff: ValueType<boolean> = {
  syntax: 'on or off',
  options: ['on', 'off'],
  parse: (text) => SWITCH_WORDS.get(text.trim().toLowerCase()),
  accept: (value) => (typeof value === 'boolean' ? value : undefined),
};

const normalWord = (word: string): string => word.toLowerCase().replace('color', 'colour');

export function oneOf<T extends string | number>(...values: T[]): ValueType<T> {
  const options = values.map(String);
  return {
    syntax: `one of ${options.join(', ')}`,
    options,
    parse: (text) => values.find((_, i) => options[i] === normalWord(text.trim())),
    accept: (value) => values.find((known) => known === value),
  };
}

/** Any of `words`, separated by spaces, or `none`. */
export function anyOf<T extends string>(...words: T[]): ValueType<T[]> {
  const accept = (value: unknown): T[] | undefined => {
    if (!Array.isArray(value)) return undefined;
    const given = value.map((word) => normalWord(String(word))).filter((word) => word && word !== 'none');
    const known = words.filter((word) => given.includes(word));
    return new Set(given).size === known.length ? known : undefined;
  };
  return { syntax: `any of ${words.join(', ')}, or none`, accept, parse: (text) => accept(text.split(SEPARATORS)) };
}

/** Text as it is written. */
export const text: ValueType<string> = {
  syntax: 'text',
  parse: (written) => written,
  accept: (value) => (typeof value === 'number' || value instanceof URL ? String(value) : undefined),
};

let generatedNames = 0;

/** The name of something, or the element that defines it. An element with no name is given one. */
export const reference: ValueType<string> = {
  syntax: 'a name',
  parse: (written) => written.trim(),
  accept(value) {
    if (!(value instanceof Element) || !('name' in value)) return text.accept(value);
    const named = value as { name: string | null };
    if (!named.name) named.name = `${value.localName} ${++generatedNames}`;
    return named.name;
  },
};

/** Comma separated, because OGRE's names may hold spaces. */
export const references: ValueType<string[]> = {
  syntax: 'names separated by commas',
  parse: (written) => references.accept(written.split(',')),
  accept(value) {
    const names = (Array.isArray(value) ? value : [value]).map((item: unknown) =>
      typeof item === 'string' ? reference.parse(item) : reference.accept(item),
    );
    return names.every((name) => name !== undefined) ? names.filter(Boolean) : undefined;
  },
};
