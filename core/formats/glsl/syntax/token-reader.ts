import type { Origin } from '../../diagnostic.js';
import { overLimit, syntaxError, type GlslError } from '../glsl-error.js';
import { MAX_NESTING } from '../limits.js';
import { isIdentifier, type Token } from '../preprocess/tokens.js';

/** A parser's place in its tokens. */
export class TokenReader {
  readonly #tokens: readonly Token[];
  readonly #end: Origin;
  #position = 0;
  #depth = 0;

  /** `origin` is the place to blame when there are no tokens. */
  constructor(tokens: readonly Token[], origin: Origin) {
    this.#tokens = tokens;
    this.#end = tokens.at(-1)?.origin ?? origin;
  }

  get done(): boolean {
    return this.#position >= this.#tokens.length;
  }

  get origin(): Origin {
    return this.#tokens.at(this.#position)?.origin ?? this.#end;
  }

  /** Empty past the end. */
  peek(ahead = 0): string {
    return this.#tokens.at(this.#position + ahead)?.text ?? '';
  }

  /** How far ahead the first token lies that follows any square brackets starting at `ahead`. */
  pastSquareBrackets(ahead: number): number {
    for (let depth = 0; this.peek(ahead) === '[' || (depth > 0 && this.peek(ahead) !== ''); ahead++) {
      if (this.peek(ahead) === '[') depth++;
      if (this.peek(ahead) === ']') depth--;
      if (depth > MAX_NESTING) throw overLimit('levels of nesting', MAX_NESTING, this.origin);
    }
    return ahead;
  }

  next(): string {
    const text = this.peek();
    this.#position++;
    return text;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.#position++;
    return true;
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // A missing semicolon belongs to the line before the token that shows it up.
    throw this.unexpected(`"${text}"`, text === ';' ? this.#tokens.at(this.#position - 1)?.origin : undefined);
  }

  name(): string {
    if (!isIdentifier(this.peek())) throw this.unexpected('a name');
    return this.next();
  }

  /** Reads items separated by commas, and the token that closes them. */
  list<Item>(close: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (this.peek() !== close) {
      items.push(parseItem());
      if (!this.accept(',')) break;
    }
    this.expect(close);
    return items;
  }

  /** Every recursion of the parser goes through here, so that none can overflow the stack. */
  nested<Node>(parse: () => Node): Node {
    if (++this.#depth > MAX_NESTING) throw overLimit('levels of nesting', MAX_NESTING, this.origin);
    const node = parse();
    this.#depth--;
    return node;
  }

  unexpected(wanted: string, origin = this.origin): GlslError {
    return syntaxError(`Expected ${wanted}, but found ${this.done ? 'the end' : JSON.stringify(this.peek())}.`, origin);
  }
}
