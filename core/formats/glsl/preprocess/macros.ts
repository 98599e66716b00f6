import type { Origin } from '../../diagnostic.js';
import { overLimit, syntaxError } from '../glsl-error.js';
import { MAX_NESTING } from '../limits.js';
import { isIdentifier, tokenise, type Token, type TokenBudget } from './tokens.js';

interface Macro {
  /** Each name's position. Absent when the macro takes no brackets. */
  readonly parameters?: ReadonlyMap<string, number>;
  readonly body: readonly Token[];
  expanding: boolean;
}

/** Tokens yet to be read, last first. A macro among them marks the end of its own expansion. */
type Pending = (Token | Macro)[];

/** The macros in force, and their expansion by the rules of C. */
export class Macros {
  readonly #macros = new Map<string, Macro>();
  readonly #budget: TokenBudget;

  constructor(budget: TokenBudget) {
    this.#budget = budget;
  }

  has(name: string): boolean {
    return this.#macros.has(name) || name === '__LINE__';
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  /** Takes what follows `#define`. */
  define(tokens: readonly Token[], origin: Origin): void {
    const name = tokens.at(0)?.text;
    if (!isIdentifier(name)) throw syntaxError('A macro needs a name.', origin);
    if (tokens.at(1)?.text !== '(' || tokens[1].spaced) {
      this.#macros.set(name, { body: tokens.slice(1), expanding: false });
      return;
    }
    const end = tokens.findIndex(({ text }) => text === ')');
    const list = tokens.slice(2, end).map(({ text }) => text);
    if (end < 0 || list.some((text, index) => (index % 2 ? text !== ',' : !isIdentifier(text)))) {
      throw syntaxError(`The parameters of the macro "${name}" must be names between brackets.`, origin);
    }
    const parameters = new Map(list.filter((text) => text !== ',').map((text, index) => [text, index]));
    this.#macros.set(name, { parameters, body: tokens.slice(end + 1), expanding: false });
  }

  expand(tokens: readonly Token[], depth = 0): Token[] {
    const output: Token[] = [];
    const pending: Pending = tokens.toReversed();
    for (let token = take(pending); token; token = take(pending)) {
      this.#budget.spend(1, token.origin);
      const macro = token.inert ? undefined : this.#macros.get(token.text);
      if (!macro) {
        output.push(token.text === '__LINE__' ? { ...token, text: String(token.origin.line ?? 0) } : token);
      } else if (macro.expanding) {
        output.push({ ...token, inert: true });
      } else if (macro.parameters && !takeOpeningBracket(pending)) {
        output.push(token);
      } else {
        if (depth > MAX_NESTING) throw overLimit('nested macro calls', MAX_NESTING, token.origin);
        const args = macro.parameters ? this.#takeArguments(pending, token, macro.parameters.size) : [];
        const replacement = this.#substitute(macro, args, token.origin, depth);
        macro.expanding = true;
        pending.push(macro);
        for (const item of replacement.reverse()) pending.push(item);
      }
    }
    return output;
  }

  #takeArguments(pending: Pending, name: Token, count: number): Token[][] {
    const args: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = take(pending);
      if (!token) throw syntaxError(`The call of the macro "${name.text}" has no ")".`, name.origin);
      this.#budget.spend(1, name.origin);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      // A lone parameter takes commas too, so that OGRE_UNIFORMS can hold `uniform float a, b;`.
      if (token.text === ',' && depth === 0 && count !== 1) args.push([]);
      else args[args.length - 1].push(token);
    }
    const given = count === 0 && args.length === 1 && args[0].length === 0 ? 0 : args.length;
    if (given !== count)
      throw syntaxError(`The macro "${name.text}" takes ${count} arguments, not ${given}.`, name.origin);
    return args;
  }

  /** The body's own tokens move to the place of the call; arguments keep their lines. */
  #substitute({ body, parameters }: Macro, args: readonly Token[][], origin: Origin, depth: number): Token[] {
    const output: Token[] = [];
    const expanded: (Token[] | undefined)[] = [];
    let previousWasEmpty = true;
    body.forEach((token, index) => {
      this.#budget.spend(1, origin);
      if (token.text === '##') return;
      const pasted = index > 0 && body[index - 1].text === '##';
      const position = parameters?.get(token.text);
      let tokens: Token[];
      if (position === undefined) tokens = [{ ...token, origin }];
      else if (pasted || body.at(index + 1)?.text === '##') tokens = args[position];
      else tokens = expanded[position] ??= this.expand(args[position], depth + 1);
      this.#budget.spend(tokens.length, origin);
      if (pasted && !previousWasEmpty) {
        const joined = (output.pop()?.text ?? '') + (tokens.at(0)?.text ?? '');
        this.#budget.spend(joined.length, origin);
        const made = tokenise(joined, origin.file).flat();
        tokens = [...made.map((item) => ({ ...item, origin })), ...tokens.slice(1)];
      }
      previousWasEmpty = tokens.length === 0;
      for (const item of tokens) output.push(item);
    });
    return output;
  }
}

function take(pending: Pending): Token | undefined {
  for (let item = pending.pop(); item; item = pending.pop()) {
    if ('text' in item) return item;
    item.expanding = false;
  }
  return undefined;
}

function takeOpeningBracket(pending: Pending): boolean {
  const token = take(pending);
  if (token?.text === '(') return true;
  if (token) pending.push(token);
  return false;
}
