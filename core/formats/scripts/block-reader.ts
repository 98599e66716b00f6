import type { Keyword, KeywordTable } from '../keywords/keyword.js';
import { KEYWORD_TABLES } from '../keywords/tables.js';
import { BadValue, Words } from '../keywords/words.js';
import { didYouMean } from '../suggest.js';
import { cite, splitWords, unquote, type Block, type Line } from './block.js';
import { findVariable, type Variables } from './variables.js';
import type { Compilation } from './compilation.js';
import { SAMPLER_KEYWORDS } from '../keywords/sampler.js';
import type { SamplerDescription } from './descriptions.js';
import { BLOCK_COST, MAX_VARIABLE_DEPTH, VARIABLE_COST } from './limits.js';

/** Reads one block, whose inheritance is resolved, with the variables that are in force there. */
export class BlockReader {
  readonly block: Block;
  readonly compilation: Compilation;
  readonly #variables: Variables;

  constructor(block: Block, compilation: Compilation, outer?: Variables) {
    compilation.spend(BLOCK_COST);
    this.block = block;
    this.compilation = compilation;
    this.#variables = { own: block.variables, outer };
  }

  /** A nested block's name may be a variable. */
  get name(): string {
    const { name } = this.block;
    return (this.#variables.outer && name.startsWith('$') ? this.#variable(name) : undefined) ?? name;
  }

  /** A description with the block's lines applied in turn. A line with a fault is skipped. */
  read<Description extends object>(table: KeywordTable<Description>): Description {
    const description = table.create();
    for (const line of this.block.lines) {
      const keyword = table.find(line.keyword);
      if (keyword) this.#apply(keyword, line, description);
      else this.#warnOfKeyword(line, table);
    }
    return description;
  }

  /** Reads the words after the block's name. Returns nothing if they have a fault. */
  readValues<Result>(read: (words: Words) => Result): Result | undefined {
    const { type, values, markup } = this.block;
    return this.#readWords(
      { ...this.block, keyword: type, words: values, markup },
      read,
      'Check the head of the block.',
    );
  }

  /** Hands each child to the function for its type, and warns of those that have none. */
  forEachChild(readers: ReadonlyMap<string, (child: BlockReader) => unknown>): void {
    for (const child of this.block.children) {
      if (child.abstract) continue;
      const read = readers.get(child.type);
      if (read) {
        read(new BlockReader(child, this.compilation, this.#variables));
      } else {
        const hint = child.type ? didYouMean(child.type, readers.keys()) : ' Its "{" follows no keyword.';
        const what = child.markup ? 'This element' : `The block ${cite(child.type)}`;
        const message = `${what} has no meaning here in ${cite(this.block.type)}, so it is skipped.${child.markup ? '' : hint}`;
        this.compilation.warn('unknown-block', message, child);
      }
    }
  }

  #apply<Description extends object>(keyword: Keyword<Description>, line: Line, description: Description): void {
    const changes = this.#readWords(
      line,
      (words) => keyword.read(words, description),
      `Write: ${keyword.name} ${keyword.syntax}`,
    );
    if (!changes) return;
    Object.assign(description, changes);
    if (keyword.inert)
      this.compilation.warn('no-effect', `"${keyword.name}" has no effect, because ${keyword.inert}.`, line);
  }

  #readWords<Result>(line: Line, read: (words: Words) => Result, advice: string): Result | undefined {
    const { compilation } = this;
    const warn = (message: string) => {
      compilation.warn('bad-value', `${line.keyword}: ${message}`, line);
    };
    const expanded: string[] = [];
    try {
      this.#expand(line.words, [], expanded);
      const words = new Words(expanded, line.markup === true, {
        warn,
        sampler: (name) => this.#sampler(name),
        spend: (count) => {
          compilation.spend(count);
        },
      });
      const result = read(words);
      words.end();
      return result;
    } catch (fault) {
      if (!(fault instanceof BadValue)) throw fault;
      const decimalComma = expanded.some((word) => /^[+-]?\d+,\d+$/.test(word));
      warn(`${fault.message} ${decimalComma ? 'Write decimals with a point, not a comma: 0.5.' : advice}`);
      return undefined;
    }
  }

  #expand(words: readonly string[], within: readonly string[], into: string[]): void {
    this.compilation.spend(words.length + 1);
    for (const word of words) {
      this.compilation.spend(word.length >> 4);
      if (word.length < 2 || !word.startsWith('$')) {
        into.push(unquote(word));
        continue;
      }
      const value = this.#variable(word);
      if (value === undefined) throw new BadValue(`The variable ${cite(word)} is not set.`);
      if (within.includes(word))
        throw new BadValue(`Variables run in a circle: ${[...within, word].map(cite).join(', ')}.`);
      if (within.length >= MAX_VARIABLE_DEPTH) throw new BadValue(`Variables nest over ${MAX_VARIABLE_DEPTH} deep.`);
      this.compilation.spend(VARIABLE_COST + (value.length >> 4));
      this.#expand(splitWords(value), [...within, word], into);
    }
  }

  #variable(name: string): string | undefined {
    let value = findVariable(name, this.#variables);
    for (const scope of this.compilation.scopes) {
      if (value !== undefined) break;
      this.compilation.spend(1);
      value = scope.variable(name);
    }
    return value;
  }

  #sampler(name: string): SamplerDescription | undefined {
    const block = this.compilation.scope.sampler(name, this.compilation);
    return block && new BlockReader(block, this.compilation).read(SAMPLER_KEYWORDS);
  }

  #warnOfKeyword<Description>(line: Line, table: KeywordTable<Description>): void {
    const { keyword } = line;
    const home = KEYWORD_TABLES.find((other) => other.find(keyword));
    let advice = '';
    if (home) advice = ` It belongs in a ${home.block}.`;
    else if (!this.compilation.report.isFull)
      advice = didYouMean(
        keyword,
        table.keywords.map(({ name }) => name),
      );
    this.compilation.warn(
      'unknown-keyword',
      `${cite(keyword)} is not a keyword of this ${table.block}, so it is skipped.${advice}`,
      line,
    );
  }
}
