import { warning, type Diagnostic } from '../../diagnostic.js';
import type { WaveType } from '../../scripts/descriptions.js';
import { didYouMean } from '../../suggest.js';
import type { Directive, QuakeShader } from './parse-shaders.js';

/** A wave by the values that it swings between, as OGRE's are given. */
export interface Wave {
  readonly wave: WaveType;
  /** The lowest value, if `amplitude` is positive. */
  readonly base: number;
  readonly amplitude: number;
  readonly phase: number;
  readonly frequency: number;
}

const WAVES = new Map<string, WaveType>([
  ['sin', 'sine'],
  ['triangle', 'triangle'],
  ['square', 'square'],
  ['sawtooth', 'sawtooth'],
  ['inversesawtooth', 'inverse_sawtooth'],
]);

/** Reads the words of one directive in turn. What is wrong gives a warning and `undefined`. */
export class DirectiveReader {
  readonly keyword: string;
  readonly #directive: Directive;
  readonly #shader: QuakeShader;
  readonly #diagnostics: Diagnostic[];
  #next = 0;

  constructor(directive: Directive, shader: QuakeShader, diagnostics: Diagnostic[]) {
    this.keyword = directive.keyword;
    this.#directive = directive;
    this.#shader = shader;
    this.#diagnostics = diagnostics;
  }

  /** The next word in lower case, without taking it; empty at the end. */
  peek(): string {
    return this.#directive.words.at(this.#next)?.toLowerCase() ?? '';
  }

  word(what: string): string | undefined {
    const word = this.#directive.words.at(this.#next++);
    if (word === undefined) this.invalid(`needs ${what}.`);
    return word;
  }

  rest(): readonly string[] {
    return this.#directive.words.slice(this.#next);
  }

  oneOf<Word extends string>(choices: readonly Word[]): Word | undefined {
    const word = this.peek();
    this.#next++;
    const choice = choices.find((candidate) => candidate === word);
    if (!choice) this.invalid(`needs one of ${choices.join(', ')}.${didYouMean(word, choices)}`);
    return choice;
  }

  lookUp<Value>(table: ReadonlyMap<string, Value>): Value | undefined {
    return table.get(this.oneOf([...table.keys()]) ?? '');
  }

  numbers(count: number): number[] | undefined {
    const words = this.#directive.words.slice(this.#next, (this.#next += count));
    // Like the game, pass over what follows a number, as in "1.0f".
    const values = words.map((word) => (/\d,\d/.test(word) ? NaN : parseFloat(word)));
    if (values.length === count && values.every((value) => Number.isFinite(value))) return values;
    const hint = words.some((word) => word.includes(',')) ? ' Write decimals with a point, not a comma.' : '';
    this.invalid(`needs ${count === 1 ? 'a number' : `${count} numbers`}.${hint}`);
    return undefined;
  }

  wave(): Wave | undefined {
    const wave = this.lookUp(WAVES);
    const numbers = wave && this.numbers(4);
    if (!numbers) return undefined;
    const [base, amplitude, phase, frequency] = numbers;
    // Quake's saw teeth run from 0 to 1, and its other waves from -1 to 1.
    if (wave.endsWith('sawtooth')) return { wave, base, amplitude, phase, frequency };
    return { wave, base: base - amplitude, amplitude: 2 * amplitude, phase, frequency };
  }

  unknown(keywords: readonly string[]): void {
    this.invalid(`is not a keyword here.${didYouMean(this.keyword, keywords)}`);
  }

  invalid(problem: string): void {
    this.#report('quake-shader-syntax', problem);
  }

  /** For what is right in Quake 3, but cannot be drawn in full. */
  unsupported(outcome = 'has no effect.'): void {
    this.#report('quake-shader-unsupported', outcome);
  }

  #report(code: string, text: string): void {
    const { keyword, words, line } = this.#directive;
    const { name, file } = this.#shader;
    const written = [keyword, ...words.slice(0, 8)].join(' ');
    this.#diagnostics.push(warning(code, `In the shader "${name}", "${written}" ${text}`, { file, line }));
  }
}
