import { invalid } from '../glsl-error.js';
import type { Declaration, Expression, Statement, StatementOf } from '../syntax/ast.js';
import type { Context } from './context.js';
import { convert } from './conversions.js';
import { evaluate, evaluateCondition, evaluateInteger } from './expressions.js';
import { BOOL, INT, isInteger, type Type } from './types.js';
import type { Value } from './value.js';
import { declareLocals } from './variables.js';
import type { Line } from './writer.js';

/** WGSL counts each `else if` as a level of nesting, and allows 127. */
const LONGEST_CHAIN = 8;

/** Tells whether it always jumps away. What follows is then left out, since browsers log a warning about it. */
export function emitStatement(context: Context, statement: Statement): boolean {
  const { out } = context;
  out.origin = statement.origin;
  switch (statement.kind) {
    case 'declaration':
      declareLocals(context, statement);
      break;
    case 'block':
      // Every name is unique, so a scope needs no braces.
      return context.inNewScope(() => statement.body.some((inner) => emitStatement(context, inner)));
    case 'expression':
      emitEffects(context, statement.expression);
      break;
    case 'if':
      return emitIf(context, statement);
    case 'loop':
    case 'do':
      context.enclosing.push('loop');
      context.inNewScope(() => {
        if (statement.kind === 'do') emitDo(context, statement);
        else emitLoop(context, statement);
      });
      context.enclosing.pop();
      break;
    case 'switch':
      context.enclosing.push('switch');
      context.inNewScope(() => {
        emitSwitch(context, statement);
      });
      context.enclosing.pop();
      break;
    case 'return':
      emitReturn(context, statement.value);
      return true;
    case 'discard':
      context.requireFragment('discard');
      out.line('discard;');
      // In WGSL a discarded fragment runs on, and a loop that it alone ends would never stop.
      if (!context.enclosing.includes('loop')) break;
      out.line(emptyReturn(context.resultType));
      return true;
    default:
      if (!context.enclosing.some((kind) => kind === 'loop' || statement.kind === 'break')) {
        throw invalid(`"${statement.kind}" must be inside a loop.`);
      }
      out.line(`${statement.kind};`);
      return true;
  }
  return false;
}

export function emptyReturn(type: Type): string {
  return type.kind === 'void' ? 'return;' : `return ${type.wgsl}();`;
}

function emitEffects(context: Context, expression: Expression): void {
  evaluate(context, expression.kind === 'step' ? { ...expression, prefix: true } : expression);
}

function emitBody(context: Context, body: Statement): boolean {
  return emitStatement(context, { kind: 'block', origin: body.origin, body: [body] });
}

function emitReturn(context: Context, node: Expression | undefined): void {
  const { resultType } = context;
  if (!node && resultType.kind !== 'void') throw invalid(`This function must return ${resultType.name}.`);
  const value = node && convert(evaluate(context, node), resultType);
  context.out.line(value && resultType.kind !== 'void' ? `return ${value.code};` : 'return;');
}

function emitIf(context: Context, { branches, otherwise }: StatementOf<'if'>): boolean {
  const { out } = context;
  const tests = branches.map(({ condition }) => out.capture(() => evaluateCondition(context, condition).code));
  const chained = branches.length <= LONGEST_CHAIN && tests.slice(1).every(({ lines }) => lines.length === 0);
  // Where `else if` will not do, a flag keeps the branches side by side.
  const open = chained ? undefined : out.var(BOOL, 'true').code;
  const jumps = branches.map(({ condition, body }, index) => {
    out.origin = condition.origin;
    if (open) out.line(`if ${open} {`);
    out.append(tests[index].lines);
    const jumped = out.block(`${chained && index > 0 ? 'else ' : ''}if ${tests[index].result}`, () => {
      if (open) out.line(`${open} = false;`);
      return emitBody(context, body);
    });
    if (open) out.line('}');
    return jumped;
  });
  if (!otherwise) return false;
  jumps.push(out.block(open ? `if ${open}` : 'else', () => emitBody(context, otherwise)));
  return chained && jumps.every(Boolean);
}

function emitLoop(context: Context, { start, condition, step, body }: StatementOf<'loop'>): void {
  const { out } = context;
  if (start) emitStatement(context, start);
  out.block('loop', () => {
    // WGSL refuses a loop that has no way out, so even `for (;;)` gets its test.
    out.line(`if !${condition ? loopCondition(context, condition).code : 'true'} { break; }`);
    emitBody(context, body);
    if (!step) return;
    out.block('continuing', () => {
      emitEffects(context, step);
    });
  });
}

function loopCondition(context: Context, condition: Expression | Declaration): Value {
  if (condition.kind !== 'declaration') return evaluateCondition(context, condition);
  declareLocals(context, condition);
  return evaluateCondition(context, { kind: 'name', origin: condition.origin, name: condition.declarators[0].name });
}

function emitDo(context: Context, { body, condition }: StatementOf<'do'>): void {
  const { out } = context;
  out.block('loop', () => {
    // WGSL looks for a way out even where the body always continues or returns.
    out.line('if false { break; }');
    emitBody(context, body);
    out.block('continuing', () => {
      out.line(`break if !${evaluateCondition(context, condition).code};`);
    });
  });
}

/**
 * WGSL's cases do not fall through. One switch finds the first clause to run; a second, which is there
 * for `break` to leave, runs that clause and all after it.
 */
function emitSwitch(context: Context, { selector, clauses }: StatementOf<'switch'>): void {
  const { out } = context;
  const value = evaluate(context, selector);
  if (!isInteger(value.type) || value.type.components > 1) throw invalid(`A switch takes int, not ${value.type.name}.`);
  const fallback = clauses.findIndex(({ labels }) => labels.includes(undefined));
  const first = out.var(INT, `${fallback < 0 ? clauses.length : fallback}i`).code;
  const seen = new Set<number>();
  out.block(`switch i32(${out.let(value.type, value.code).code})`, () => {
    clauses.forEach(({ labels }, index) => {
      for (const label of labels.filter((node) => node !== undefined)) {
        const number = evaluateInteger(context, label) | 0;
        if (seen.has(number)) throw invalid(`There is already a case ${number}.`, label.origin);
        seen.add(number);
        out.line(`case ${number} { ${first} = ${index}; }`);
      }
    });
    out.line('default {}');
  });
  // A variable that one clause declares is in scope in the later ones.
  const hoisted: Line[] = [];
  const hoist = (type: Type, initial: string | undefined, name: string): Value => {
    const { result, lines } = out.capture(() => out.var(type, undefined, name));
    hoisted.push(...lines);
    if (initial !== undefined) out.line(`${result.code} = ${initial};`);
    return result;
  };
  const { lines } = out.capture(() => {
    clauses.forEach(({ body }, index) => {
      out.block(`if ${first} <= ${index}`, () => {
        let jumped = false;
        for (const statement of body) {
          if (statement.kind === 'declaration') declareLocals(context, statement, hoist);
          else jumped ||= emitStatement(context, statement);
        }
      });
    });
  });
  out.block('switch 0', () => {
    out.block('default', () => {
      out.append([...hoisted, ...lines]);
    });
  });
}
