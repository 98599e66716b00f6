import type { Origin } from '../diagnostic.js';
import type { Word } from '../keywords/keyword.js';

/** A keyword and its values. */
export interface Line extends Origin {
  /** In lower case. */
  readonly keyword: string;
  /** As written: quotes are still on, and variables are not yet replaced. */
  readonly words: readonly string[];
  /** It came from an attribute, so it may use CSS colours and the spelling `color`. */
  readonly markup?: boolean;
}

/** A pair of braces with what stands before and in them, or the element that mirrors it. */
export interface Block extends Origin {
  /** In lower case, such as `texture_unit`. */
  readonly type: string;
  /** Empty when it has none. */
  readonly name: string;
  /** The words between the name and the colon: a program's languages, a compositor pass's type. */
  readonly values: readonly string[];
  readonly parents: readonly string[];
  readonly abstract?: boolean;
  readonly markup?: boolean;
  /** By name, `$` included. */
  readonly variables?: ReadonlyMap<string, string>;
  readonly lines: readonly Line[];
  readonly children: readonly Block[];
  /** A program's source, when its element holds it. */
  readonly sourceText?: string;
}

/** The keywords of a texture unit that a short form takes: `texture` makes a unit, and `filtering` sets them all. */
export const SHORT_UNIT_KEYWORDS = ['texture', 'filtering'];

/** The type of an `ogre-program-ref`'s block, until its program says which stage it is for. */
export const UNSTAGED_REF = 'program_ref';

export function createBlock(type: string, fields?: Partial<Block>): Block {
  return { type, name: '', values: [], parents: [], lines: [], children: [], ...fields };
}

export function originOf({ file, line, element }: Origin): Origin {
  return { ...(file !== undefined && { file }), ...(line !== undefined && { line }), ...(element && { element }) };
}

/** Makes any text one word that is not a variable. */
export function quote(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}

/** A value as a script spells it. */
export function spell(word: Word): string {
  if (typeof word === 'boolean') return word ? 'on' : 'off';
  if (typeof word === 'number') return String(word);
  return /^$|^[$"]|^\/[/*]|[\s\0- {}:]/.test(word) ? quote(word) : word;
}

export function unquote(word: string): string {
  return word.length > 1 && word.startsWith('"') && word.endsWith('"')
    ? word.slice(1, -1).replaceAll('\\"', '"')
    : word;
}

/** Splits at white space, except inside quotes. */
export function splitWords(text: string): string[] {
  return text.match(/".*?(?:(?<!\\)"|$)|\S+/gs) ?? [];
}

/** User's text for a message: in quotes, and cut short if it is long. */
export function cite(text: string): string {
  return `"${text.length > 120 ? `${text.slice(0, 120)}…` : text}"`;
}
