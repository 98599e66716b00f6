import { quote, spell, splitWords, unquote } from '../scripts/block.js';
import type { Keyword, KeywordTable } from './keyword.js';
import { BadValue, Words } from './words.js';

/** The words of each script line that an attribute's text stands for. */
export function attributeLines(keyword: Keyword<object>, text: string): string[][] {
  if (!text.trim()) return keyword.syntax.startsWith('on | off') ? [['on']] : [];
  const separator = keyword.kind === 'name' ? /(?:"[^"]*"|[^;,])+/g : /(?:"[^"]*"|[^;])+/g;
  const lines = keyword.repeats ? (text.match(separator) ?? []) : [text];
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => {
      // Quotes and variables are the script's own way to say where a name ends.
      const parts = /^["$]/.test(line) ? undefined : keyword.kind === 'name' ? [line] : keyword.split?.(line);
      return parts?.filter(Boolean).map((part) => quote(part.trim())) ?? splitValues(line, keyword.kind === 'vector');
    });
}

/**
 * Splits text into words, keeping a CSS function whole and parting numbers at commas.
 * A lone comma between whole numbers may be a decimal one, so it parts only the whole text of a `vector`.
 */
export function splitValues(text: string, vector = false): string[] {
  const words: string[] = [];
  let depth = 0;
  for (const word of splitWords(text)) {
    if (depth > 0) words[words.length - 1] += ` ${word}`;
    else words.push(word);
    if (depth > 0 || /^[a-z-]+\(/i.test(word)) depth += word.split('(').length - word.split(')').length;
  }
  const isDoubtful = (word: string) => /^[+-]?\d+,\d+$/.test(word) && !(vector && words.length === 1);
  return words.flatMap((word) =>
    /^[\d.,e+-]+$/.test(word) && !isDoubtful(word) ? word.split(',').filter(Boolean) : word,
  );
}

/** Whether a keyword's property holds a number, a boolean, a word or a list, rather than the attribute's text. */
export function isTyped(keyword: Keyword<object>): boolean {
  return keyword.field !== undefined && keyword.kind !== undefined && keyword.kind !== 'text';
}

/** Applies one line of an attribute to a description. Returns false if there is anything to say about the line. */
export function applyWords<Description extends object>(
  keyword: Keyword<Description>,
  line: readonly string[],
  description: Description,
): boolean {
  let isFaultless = !line.some((word) => word.startsWith('$'));
  const nothing = (): undefined => undefined;
  const words = new Words(line.map(unquote), true, {
    warn: () => (isFaultless = false),
    spend: nothing,
    sampler: nothing,
  });
  try {
    const changes = keyword.read(words, description);
    words.end();
    Object.assign(description, changes);
  } catch (fault) {
    if (!(fault instanceof BadValue)) throw fault;
    return false;
  }
  return isFaultless;
}

/** The value that some words give a typed keyword's field, or its default if there are none or they are wrong. */
export function typedValue(table: KeywordTable, keyword: Keyword<object>, line?: readonly string[]): unknown {
  const description = table.create();
  if (line) applyWords(keyword, line, description);
  return Reflect.get(description, keyword.field ?? '') ?? null;
}

/** A keyword's default as a script would give it; empty when it has none. */
export function defaultText(keyword: Keyword<object>, defaults: object): string {
  const [words = []] = keyword.write?.(defaults) ?? [];
  return keyword.default ?? words.map((word) => unquote(spell(word))).join(' ');
}
