import type { Origin } from '../../diagnostic.js';
import { overLimit, syntaxError } from '../glsl-error.js';
import { MAX_SOURCE_LENGTH, MAX_TOKEN_LENGTH, MAX_TOKENS } from '../limits.js';

export interface Token {
  readonly text: string;
  readonly origin: Origin;
  /** Space comes before it, which tells `#define F (x)` from `#define F(x)`. */
  readonly spaced: boolean;
  /** It named a macro within that macro's own expansion, and so is never expanded. */
  readonly inert?: boolean;
}

const SPACE_OR_COMMENT = /([^\S\n]+|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$))/;
const WORD_OR_NUMBER = /[A-Za-z_]\w*|0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/;
const PUNCTUATION = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%&|^<>=!]=|[^]/;
const TOKEN = new RegExp([SPACE_OR_COMMENT, WORD_OR_NUMBER, PUNCTUATION].map((part) => part.source).join('|'), 'g');

export function isIdentifier(text: string | undefined): text is string {
  return text !== undefined && /^[A-Za-z_]/.test(text);
}

/** Splits a source into its logical lines, leaving out comments and empty lines. */
export function tokenise(source: string, file?: string): Token[][] {
  const originAt = (line: number): Origin => (file === undefined ? { line } : { file, line });
  if (source.length > MAX_SOURCE_LENGTH) throw overLimit('characters in a file', MAX_SOURCE_LENGTH, originAt(1));
  const { text, lineStarts } = joinContinuedLines(source);
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let line = 1;
  let origin = originAt(line);
  let spaced = false;
  for (const match of text.matchAll(TOKEN)) {
    while (line < lineStarts.length && lineStarts[line] <= match.index) line++;
    if (origin.line !== line) origin = originAt(line);
    const [word] = match;
    if (match.at(1) !== undefined) {
      if (word.startsWith('/*') && !word.slice(2).endsWith('*/'))
        throw syntaxError('This comment has no "*/".', origin);
      spaced = true;
    } else if (word === '\n') {
      tokens = [];
    } else {
      if (word.length > MAX_TOKEN_LENGTH) throw overLimit('characters in a name', MAX_TOKEN_LENGTH, origin);
      if (tokens.length === 0) lines.push(tokens);
      tokens.push({ text: word, origin, spaced });
      spaced = false;
    }
  }
  return lines;
}

/** Also gives the offset at which each line of the file starts in the joined text. */
function joinContinuedLines(source: string): { text: string; lineStarts: number[] } {
  const lineStarts: number[] = [];
  let text = '';
  // Some editors end a file with NUL or Ctrl-Z.
  for (const line of source
    .replaceAll('\0', ' ')
    .replaceAll('\x1a', ' ')
    .split(/\r\n?|\n/)) {
    lineStarts.push(text.length);
    const trimmed = line.trimEnd();
    text += trimmed.endsWith('\\') ? trimmed.slice(0, -1) : `${line}\n`;
  }
  return { text, lineStarts };
}

/** The text of some tokens, spaced as they were written. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text)).join('');
}

/** Bounds the preprocessor's work, which macros and includes can make exponential in the size of the source. */
export class TokenBudget {
  #spent = 0;

  spend(count: number, origin: Origin): void {
    this.#spent += count;
    if (this.#spent > MAX_TOKENS) throw overLimit('tokens after includes and macro expansion', MAX_TOKENS, origin);
  }
}
