import type { Origin } from '../../diagnostic.js';
import { GlslError } from '../glsl-error.js';
import type { SourceLookup } from '../options.js';
import { tokenise, type Token } from './tokens.js';
import { UNIFIED_SHADER, UNIFIED_SHADER_NAME } from './unified-shader.js';

/** The files that a program includes or attaches, each read once. */
export class Sources {
  /** The names that the lookup could not answer yet, each with the place that first asked for it. */
  readonly missing = new Map<string, Origin>();
  readonly #read = new Map<string, Token[][]>();
  readonly #lookup: SourceLookup;

  constructor(lookup: SourceLookup = () => null) {
    this.#lookup = lookup;
  }

  /** A file that is yet to be fetched reads as empty, so that one run finds as many such names as it can. */
  lines(name: string, origin: Origin): Token[][] {
    let lines = this.#read.get(name);
    if (lines) return lines;
    let text = this.#lookup(name);
    if (text === null && name.split(/[/\\]/).at(-1) === UNIFIED_SHADER_NAME) text = UNIFIED_SHADER;
    if (text === null) throw missingSource(name, origin);
    if (text === undefined) this.missing.set(name, origin);
    lines = tokenise(text ?? '', name);
    this.#read.set(name, lines);
    return lines;
  }
}

export function missingSource(name: string, origin: Origin): GlslError {
  return new GlslError('glsl-missing-source', `"${name}" was not found. Put it in a resource location.`, origin);
}
