import { parseColour, type Colour } from '../colour.js';
import { cite } from '../scripts/block.js';
import type { SamplerDescription } from '../scripts/descriptions.js';
import { didYouMean } from '../suggest.js';

/** Thrown while a line is read, to say what is wrong with its values. The line is then skipped. */
export class BadValue extends Error {}

/** What a keyword may ask of the definition that it is in. */
export interface Surroundings {
  /** Reports a doubt about a line that is used all the same. */
  warn(message: string): void;
  sampler(name: string): SamplerDescription | undefined;
  /** Counts values that a few words stand for against the limit on a definition's size. */
  spend(count: number): void;
}

const SWITCHES = new Map([
  ['on', true],
  ['true', true],
  ['yes', true],
  ['off', false],
  ['false', false],
  ['no', false],
]);

const NUMBER = /^[+-]?(?:0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/;

/** Reads the values of one line from left to right. */
export class Words {
  readonly markup: boolean;
  readonly surroundings: Surroundings;
  readonly #words: readonly string[];
  #next = 0;

  constructor(words: readonly string[], markup: boolean, surroundings: Surroundings) {
    this.#words = words;
    this.markup = markup;
    this.surroundings = surroundings;
  }

  get remaining(): number {
    return this.#words.length - this.#next;
  }

  /** A coming word in OGRE's spelling and lower case; empty past the end. */
  peek(ahead = 0): string {
    const word = this.#words.at(this.#next + ahead)?.toLowerCase() ?? '';
    return this.markup ? word.replace('color', 'colour') : word;
  }

  get atNumber(): boolean {
    return NUMBER.test(this.peek());
  }

  /** The next word as written. */
  text(): string {
    if (this.remaining === 0) throw new BadValue('A value is missing.');
    return this.#words[this.#next++];
  }

  /** Takes the next word if it is one of `options`. */
  accept<Option extends string>(...options: readonly Option[]): Option | undefined {
    const word = this.peek();
    const found = options.find((option) => option === word);
    if (found) this.#next++;
    return found;
  }

  choice<Option extends string>(options: readonly Option[]): Option {
    const found = this.accept(...options);
    if (found) return found;
    const word = this.text();
    throw new BadValue(`${cite(word)} is not one of ${options.join(', ')}.${didYouMean(word, options)}`);
  }

  switch(): boolean {
    return SWITCHES.get(this.choice([...SWITCHES.keys()])) === true;
  }

  /** Like OGRE, reads the number that a word starts with, so that `0.5f` and `1,` pass. */
  number(): number {
    const word = this.text();
    const digits = NUMBER.exec(word.toLowerCase())?.[0];
    const value = Number(digits);
    const rest = word.slice(digits?.length);
    if (digits === undefined || !Number.isFinite(Math.fround(value)) || /^,\d/.test(rest)) {
      throw new BadValue(`${cite(word)} is not a number.`);
    }
    if (!/^f?[,;]?$/i.test(rest)) this.surroundings.warn(`${cite(word)} is read as ${value}.`);
    // Adding zero turns -0 into 0, which is what it would be written back as.
    return value + 0;
  }

  /** A number if any word is left, or else `fallback`. */
  numberOr(fallback: number): number {
    return this.remaining > 0 ? this.number() : fallback;
  }

  integer(min: number, max: number): number {
    const value = this.number();
    if (value < min || value > max) throw new BadValue(`${value} is not between ${min} and ${max}.`);
    const whole = Math.trunc(value) + 0;
    if (whole !== value) this.surroundings.warn(`${value} is read as ${whole}: it must be whole.`);
    return whole;
  }

  /** Three numbers and, if `withAlpha` and there is one, a fourth. Markup may give a CSS colour instead. */
  colour(withAlpha = true): Colour {
    if (this.atNumber || !this.markup)
      return [this.number(), this.number(), this.number(), withAlpha ? this.numberOr(1) : 1];
    const word = this.text();
    const colour = parseColour(word);
    if (!colour) throw new BadValue(`${cite(word)} is not a colour.`);
    return withAlpha ? colour : [colour[0], colour[1], colour[2], 1];
  }

  /** Reads all that is left but the last `spare` words. */
  all<Item>(read: () => Item, spare = 0): Item[] {
    const items: Item[] = [];
    while (this.remaining > spare) items.push(read());
    return items;
  }

  /** Drops what is left, where OGRE does. */
  ignoreRest(): void {
    if (this.remaining > 0) this.surroundings.warn(`${cite(this.all(() => this.text()).join(' '))} is not used.`);
  }

  end(): void {
    if (this.remaining > 0) throw new BadValue(`${cite(this.text())} is one value too many.`);
  }
}
