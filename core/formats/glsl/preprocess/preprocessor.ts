import type { Origin } from '../../diagnostic.js';
import { GlslError, invalid, syntaxError } from '../glsl-error.js';
import { MAX_INCLUDE_DEPTH } from '../limits.js';
import { holds } from './conditions.js';
import { Macros } from './macros.js';
import type { Sources } from './sources.js';
import { isIdentifier, spell, type Token, type TokenBudget } from './tokens.js';

/** An open `#if`. */
interface Conditional {
  readonly origin: Origin;
  active: boolean;
  /** No later branch can be taken. */
  settled: boolean;
  hasElse: boolean;
}

/** `#line` is among them because diagnostics give the lines that an editor shows. */
const IGNORED_DIRECTIVES = new Set(['', 'version', 'extension', 'line']);

/** Turns one source, with all that it includes, into plain tokens. */
export class Preprocessor {
  readonly #sources: Sources;
  readonly #budget: TokenBudget;
  readonly #macros: Macros;
  readonly #includedOnce = new Set<string | undefined>();
  readonly #output: Token[][] = [];
  /** Text is expanded only when the macros are about to change, so that a call's arguments can hold an `#if`. */
  #unexpanded: Token[] = [];
  #openBrackets = 0;

  constructor(sources: Sources, budget: TokenBudget) {
    this.#sources = sources;
    this.#budget = budget;
    this.#macros = new Macros(budget);
  }

  run(lines: readonly Token[][], predefined: readonly Token[][], origin: Origin): Token[] {
    for (const definition of predefined) this.#macros.define(definition, origin);
    this.#readFile(lines, []);
    this.#expand();
    return this.#output.flat();
  }

  #readFile(lines: readonly Token[][], includes: readonly string[]): void {
    const open: Conditional[] = [];
    for (const line of lines) {
      const { text, origin } = line[0];
      this.#budget.spend(line.length, origin);
      const active = open.at(-1)?.active ?? true;
      if (text === '#') {
        const name = line.at(1)?.text ?? '';
        const rest = line.slice(2);
        if (/^(if|ifn?def|elif|else|endif)$/.test(name)) this.#branch(name, rest, open, origin);
        else if (active) this.#directive(name, rest, includes, origin);
      } else if (active) {
        for (const token of line) {
          if (token.text === '(') this.#openBrackets++;
          if (token.text === ')') this.#openBrackets--;
          this.#unexpanded.push(token);
        }
      }
    }
    if (open.length > 0) throw syntaxError('This #if has no #endif.', open[open.length - 1].origin);
  }

  #branch(name: string, rest: readonly Token[], open: Conditional[], origin: Origin): void {
    if (name.startsWith('if'))
      open.push({ origin, active: false, settled: open.at(-1)?.active === false, hasElse: false });
    const conditional = open.at(-1);
    if (!conditional) throw syntaxError(`This #${name} has no #if.`, origin);
    if (name === 'endif') {
      open.pop();
      return;
    }
    if (conditional.hasElse) throw syntaxError(`This #${name} comes after the #else.`, origin);
    conditional.hasElse = name === 'else';
    conditional.active = !conditional.settled && this.#test(name, rest, origin);
    conditional.settled ||= conditional.active;
  }

  #test(name: string, rest: readonly Token[], origin: Origin): boolean {
    if (name === 'else') return true;
    if (name.endsWith('def')) return this.#macros.has(macroName(rest, origin)) === (name === 'ifdef');
    return holds(rest, this.#macros, origin);
  }

  #directive(name: string, rest: readonly Token[], includes: readonly string[], origin: Origin): void {
    if (name === 'define' || name === 'undef') {
      if (this.#openBrackets <= 0) this.#expand();
      if (name === 'define') this.#macros.define(rest, origin);
      else this.#macros.undefine(macroName(rest, origin));
    } else if (name === 'include') {
      this.#include(spell(rest), includes, origin);
    } else if (name === 'pragma') {
      if (rest.at(0)?.text === 'once') this.#includedOnce.add(origin.file);
    } else if (name === 'error') {
      throw invalid(`#error ${spell(rest)}`, origin);
    } else if (!IGNORED_DIRECTIVES.has(name)) {
      throw syntaxError(`"#${name}" is not a directive.`, origin);
    }
  }

  #include(argument: string, includes: readonly string[], origin: Origin): void {
    const file = /^["<]([^">]+)[">]/.exec(argument)?.[1];
    if (file === undefined) throw syntaxError('#include takes a file name in quotes or angle brackets.', origin);
    if (this.#includedOnce.has(file)) return;
    if (includes.length >= MAX_INCLUDE_DEPTH) {
      const chain = [...includes.slice(Math.max(0, includes.lastIndexOf(file))), file].join(' > ');
      const message = `Includes go more than ${MAX_INCLUDE_DEPTH} deep: ${chain}. Guard the files with #ifndef.`;
      throw new GlslError('glsl-limit', message, origin);
    }
    this.#readFile(this.#sources.lines(file, origin), [...includes, file]);
  }

  #expand(): void {
    this.#output.push(this.#macros.expand(this.#unexpanded));
    this.#unexpanded = [];
  }
}

function macroName(tokens: readonly Token[], origin: Origin): string {
  const name = tokens.at(0)?.text;
  if (!isIdentifier(name)) throw syntaxError('This directive takes the name of a macro.', origin);
  return name;
}
