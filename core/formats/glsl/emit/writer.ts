import type { Origin } from '../../diagnostic.js';
import { overLimit } from '../glsl-error.js';
import { MAX_OUTPUT_LENGTH } from '../limits.js';
import type { StructType, Type } from './types.js';
import { variable, type Value } from './value.js';

export interface Line {
  readonly text: string;
  readonly origin: Origin;
}

/** Longer expressions are split into steps, since WGSL compilers limit how deep brackets go. */
const LONGEST_EXPRESSION = 200;

/** Collects lines of WGSL, each with the place in the GLSL that it came from. */
export class Writer {
  /** What is being emitted. */
  origin: Origin;
  /** The module's declarations so far. */
  readonly module: Line[] = [];
  readonly #helpers = new Map<string, string>();
  #lines: Line[] = [];
  #names = 0;
  #spent = 0;

  constructor(origin: Origin) {
    this.origin = origin;
  }

  /** The number keeps a name clear of every other, and of WGSL's reserved words. */
  uniqueName(name: string): string {
    return `${name.replace(/^_*/, '') || 'unnamed'}_${++this.#names}`.replace(/^\d/, 'n$&');
  }

  /** Counts work that grows with the output, so that a short source cannot take a long time. */
  spend(characters: number): void {
    this.#spent += characters;
    if (this.#spent > MAX_OUTPUT_LENGTH) throw overLimit('characters of translated code', MAX_OUTPUT_LENGTH);
  }

  line(text: string): void {
    this.spend(text.length);
    this.#lines.push({ text, origin: this.origin });
  }

  append(lines: readonly Line[]): void {
    this.spend(lines.length);
    for (const line of lines) this.#lines.push(line);
  }

  block<Result>(head: string, write: () => Result): Result {
    this.line(`${head} {`.trimStart());
    const result = write();
    this.line('}');
    return result;
  }

  /** Holds back what `write` writes, for the caller to place. */
  capture<Result>(write: () => Result): { result: Result; lines: Line[] } {
    const outer = this.#lines;
    const lines: Line[] = (this.#lines = []);
    const result = write();
    this.#lines = outer;
    return { result, lines };
  }

  /** Sends what `write` writes to the top level of the module. */
  declare(write: () => void): void {
    for (const line of this.capture(write).lines) this.module.push(line);
  }

  declareStruct(type: StructType): void {
    const members = [...type.members].map(([name, member]) => `m_${name}: ${member.wgsl}`);
    this.declareLine(`struct ${type.wgsl} { ${members.join(', ')} }`);
  }

  declareLine(text: string): void {
    this.spend(text.length);
    this.module.push({ text, origin: this.origin });
  }

  declarePrivate(name: string, type: Type): Value {
    const code = this.uniqueName(name);
    this.declareLine(`var<private> ${code}: ${type.wgsl};`);
    return variable(type, code);
  }

  /** The name of a function of our own, which is declared once for each `variant`. `define` gives what follows the name. */
  helper(purpose: string, variant: string, define: () => string): string {
    const key = `${purpose} ${variant}`;
    let name = this.#helpers.get(key);
    if (name === undefined) {
      name = this.uniqueName(purpose);
      this.#helpers.set(key, name);
      this.declareLine(`fn ${name}${define()}`);
    }
    return name;
  }

  /** Evaluates the code here and now. */
  let(type: Type, code: string, name = 't'): Value {
    const unique = this.uniqueName(name);
    this.line(`let ${unique} = ${code};`);
    return { type, code: unique, stable: true };
  }

  var(type: Type, initial?: string, name = 't'): Value {
    const unique = this.uniqueName(name);
    this.line(initial === undefined ? `var ${unique}: ${type.wgsl};` : `var ${unique} = ${initial};`);
    return variable(type, unique);
  }

  /** Fixes a value as it is now, so that it can be read later or several times. */
  hold(value: Value): Value {
    if (value.stable || value.type.kind === 'void') return value;
    return { ...this.let(value.type, value.code), place: value.place };
  }

  computed(type: Type, code: string): Value {
    return code.length > LONGEST_EXPRESSION ? this.let(type, code) : { type, code };
  }

  /**
   * Makes operands safe to combine. WGSL evaluates an operation on constants as it compiles, and refuses
   * the module over an overflow or a division by zero that GLSL lets pass.
   */
  atRunTime(operands: readonly Value[]): readonly Value[] {
    if (!operands.every((operand) => operand.constant)) return operands;
    return operands.with(0, this.let(operands[0].type, operands[0].code));
  }
}
