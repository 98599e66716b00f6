import type { Origin } from '../diagnostic.js';
import type { Block } from './block.js';
import type { ProgramType } from './descriptions.js';
import { DIAGNOSTIC_COST } from './limits.js';
import { Report } from './report.js';

/** A top-level block, with the other definitions as it sees them. */
export interface Scope {
  readonly block: Block;
  /** The definition that a block of `type` in this one means by a name after its colon. */
  parent(name: string, type: string): Scope | undefined;
  /** Why `parent` found nothing, and what to do about it. */
  explainMissing(name: string, type: string): string;
  /** A variable set outside any block, in this file or one that it imports. */
  variable(name: string): string | undefined;
  /** The sampler of that name, with all that it inherits. */
  sampler(name: string, compilation: Compilation): Block | undefined;
  programType(name: string): ProgramType | undefined;
}

/** Thrown when a definition passes a limit on its size. */
export class TooLarge extends Error {}

/** The translation of one definition: its warnings, and the work that it has taken. */
export class Compilation {
  readonly report = new Report();
  readonly scope: Scope;
  /** Its own scope and those of its ancestors, where top-level variables are looked for. */
  readonly scopes: Set<Scope>;
  /** Whether a reference to a program that is not declared gets a warning. */
  readonly checkPrograms: boolean;
  cost = 0;
  readonly #budget: number;

  constructor(scope: Scope, budget: number, checkPrograms: boolean) {
    this.scope = scope;
    this.scopes = new Set([scope]);
    this.checkPrograms = checkPrograms;
    this.#budget = budget;
  }

  spend(cost: number): void {
    this.cost += cost;
    if (this.cost > this.#budget) throw new TooLarge();
  }

  warn(code: string, message: string, origin: Origin): void {
    this.spend(DIAGNOSTIC_COST);
    this.report.warn(code, message, origin);
  }
}
