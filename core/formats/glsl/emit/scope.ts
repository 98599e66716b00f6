import { invalid } from '../glsl-error.js';
import type { Type } from './types.js';
import type { Value } from './value.js';

/** The names that a block declares. */
export class Scope {
  readonly #parent: Scope | undefined;
  readonly #variables = new Map<string, { type: Type; make: () => Value; value?: Value }>();
  readonly #types = new Map<string, Type>();

  constructor(parent?: Scope) {
    this.#parent = parent;
  }

  declare(name: string, value: Value): void {
    this.declareLazily(name, value.type, () => value);
  }

  /** `make` runs at the first use, so that what is never used costs no uniform, binding or varying. */
  declareLazily(name: string, type: Type, make: () => Value): void {
    if (this.#variables.has(name)) throw invalid(`"${name}" is already declared.`);
    this.#variables.set(name, { type, make });
  }

  declareType(name: string, type: Type): void {
    this.#types.set(name, type);
  }

  /** The type of a variable of this very scope. */
  declaredAs(name: string): Type | undefined {
    return this.#variables.get(name)?.type;
  }

  variable(name: string): Value | undefined {
    const entry = this.#variables.get(name);
    return entry ? (entry.value ??= entry.make()) : this.#parent?.variable(name);
  }

  type(name: string): Type | undefined {
    return this.#types.get(name) ?? this.#parent?.type(name);
  }
}
