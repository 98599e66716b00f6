import type { Origin } from '../../diagnostic.js';

export type Scalar = 'float' | 'int' | 'uint' | 'bool';

/** The sizes in square brackets, outermost first. Empty brackets are `undefined`. */
export type ArraySizes = readonly (Expression | undefined)[];

export type Expression = { readonly origin: Origin } & Readonly<
  | { kind: 'literal'; scalar: Scalar; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'step'; operator: '+' | '-'; prefix: boolean; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  /** The operator of `+=` is `+`, and that of `=` is empty. */
  | { kind: 'assignment'; operator: string; target: Expression; value: Expression }
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'call'; name: string; sizes: ArraySizes; args: readonly Expression[] }
  | { kind: 'index'; base: Expression; index: Expression }
  | { kind: 'member'; base: Expression; name: string }
  | { kind: 'length'; base: Expression }
  /** An initialiser in braces. */
  | { kind: 'list'; items: readonly Expression[] }
>;

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface TypeName {
  /** Empty for a struct that has no name. */
  readonly name: string;
  readonly sizes: ArraySizes;
  /** Present where a struct or an interface block is defined. */
  readonly members?: readonly Declaration[];
}

export interface Declarator {
  readonly origin: Origin;
  readonly name: string;
  readonly sizes: ArraySizes;
  readonly initialiser?: Expression;
}

export interface Qualifiers {
  readonly words: ReadonlySet<string>;
  readonly layout: ReadonlyMap<string, Expression | undefined>;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly origin: Origin;
  readonly qualifiers: Qualifiers;
  readonly type: TypeName;
  /** It is an interface block, such as `uniform Lights { … };`. */
  readonly isBlock: boolean;
  readonly declarators: readonly Declarator[];
}

export interface Parameter extends Declarator {
  readonly qualifiers: Qualifiers;
  readonly type: TypeName;
}

export interface FunctionDeclaration {
  readonly kind: 'function';
  readonly origin: Origin;
  readonly name: string;
  readonly result: TypeName;
  readonly parameters: readonly Parameter[];
  /** Absent for a prototype. */
  readonly body?: readonly Statement[];
}

export interface SwitchClause {
  /** `default` is `undefined`. */
  readonly labels: (Expression | undefined)[];
  readonly body: Statement[];
}

export type Statement =
  | Declaration
  | ({ readonly origin: Origin } & Readonly<
      | { kind: 'block'; body: readonly Statement[] }
      | { kind: 'expression'; expression: Expression }
      /** An `if` and its chain of `else if`. */
      | { kind: 'if'; branches: readonly { condition: Expression; body: Statement }[]; otherwise?: Statement }
      | { kind: 'loop'; start?: Statement; condition?: Expression | Declaration; step?: Expression; body: Statement }
      | { kind: 'do'; body: Statement; condition: Expression }
      | { kind: 'switch'; selector: Expression; clauses: readonly SwitchClause[] }
      | { kind: 'return'; value?: Expression }
      | { kind: 'break' | 'continue' | 'discard' }
    >);

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;
