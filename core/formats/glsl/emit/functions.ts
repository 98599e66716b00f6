import type { Origin } from '../../diagnostic.js';
import { invalid, overLimit } from '../glsl-error.js';
import { MAX_NESTING } from '../limits.js';
import type { FunctionDeclaration } from '../syntax/ast.js';
import type { Context } from './context.js';
import { Scope } from './scope.js';
import { emitStatement, emptyReturn } from './statements.js';
import { baseType, withSizes } from './type-names.js';
import { sameType, type Type } from './types.js';
import { variable, type Value } from './value.js';

export interface Overload {
  readonly result: Type;
  readonly parameters: readonly { readonly type: Type; readonly reads: boolean; readonly writes: boolean }[];
  /** Its definition once that is seen, and until then its prototype. */
  declaration: FunctionDeclaration;
}

/** A function is emitted once for each set of samplers that it is called with, so that it needs no such parameters. */
export interface FunctionInstance {
  readonly name: string;
  readonly overload: Overload;
  readonly samplers: readonly (Value | undefined)[];
  readonly firstCall: Origin;
  readonly callees: Set<FunctionInstance>;
}

export function declareFunction(context: Context, declaration: FunctionDeclaration): void {
  const { name } = declaration;
  const result = withSizes(context, baseType(context, declaration.result), declaration.result.sizes);
  if (result.opaque) throw invalid(`"${name}" cannot return a sampler.`);
  const parameters = declaration.parameters.map(({ type, sizes, qualifiers: { words } }) => ({
    type: withSizes(context, baseType(context, type), [...sizes, ...type.sizes]),
    reads: !words.has('out'),
    writes: words.has('out') || words.has('inout'),
  }));
  if (parameters.some(({ type }) => type.kind === 'void')) throw invalid('A parameter cannot be void.');
  const overloads = context.overloads.get(name) ?? [];
  context.overloads.set(name, overloads);
  context.out.spend(overloads.length);
  const earlier = overloads.find(
    (overload) =>
      overload.parameters.length === parameters.length &&
      overload.parameters.every(({ type }, index) => sameType(type, parameters[index].type)),
  );
  if (!earlier) {
    overloads.push({ result, parameters, declaration });
  } else if (
    !sameType(earlier.result, result) ||
    earlier.parameters.some(({ writes }, at) => writes !== parameters[at].writes)
  ) {
    throw invalid(`"${name}" was declared before with another result or other "out" parameters.`);
  } else if (declaration.body) {
    // Linked sources may each include the one file that defines it.
    const { body, origin } = earlier.declaration;
    const repeated = origin.file === declaration.origin.file && origin.line === declaration.origin.line;
    if (body && !repeated) throw invalid(`"${name}" is already defined.`);
    earlier.declaration = declaration;
  }
}

/** Notes a call. The function is emitted later, by `emitFunctions`. */
export function instantiate(context: Context, overload: Overload, args: readonly Value[]): FunctionInstance {
  const { name } = overload.declaration;
  const key = [
    name,
    ...overload.parameters.map(({ type }, at) => (type.opaque ? args[at].uniformName : type.wgsl)),
  ].join();
  let instance = context.instances.get(key);
  if (!instance) {
    const samplers = args.map((arg) => (arg.type.opaque ? arg : undefined));
    instance = {
      name: context.out.uniqueName(name),
      overload,
      samplers,
      firstCall: context.out.origin,
      callees: new Set(),
    };
    context.instances.set(key, instance);
  }
  context.caller?.callees.add(instance);
  return instance;
}

/** Emits `main` and all that it reaches, and gives its WGSL name. */
export function emitFunctions(context: Context): string {
  const overload = context.overloads.get('main')?.find(({ parameters }) => parameters.length === 0);
  if (!overload?.declaration.body) throw invalid('The program has no "void main()".', { file: context.options.file });
  const main = instantiate(context, overload, []);
  // The map grows as calls are met.
  for (const instance of context.instances.values()) emitFunction(context, instance);
  const cleared = new Set<FunctionInstance>();
  for (const instance of context.instances.values()) refuseRecursion(instance, [], cleared);
  return main.name;
}

function emitFunction(context: Context, instance: FunctionInstance): void {
  const { out } = context;
  const { result, parameters, declaration } = instance.overload;
  const { body, origin } = declaration;
  if (!body) {
    throw invalid(
      `"${declaration.name}" is declared but never defined. Attach the program that has it.`,
      instance.firstCall,
    );
  }
  context.caller = instance;
  context.resultType = result;
  out.origin = origin;
  const scope = new Scope(context.globals);
  const signature: string[] = [];
  const copies = out.capture(() => {
    parameters.forEach(({ type, writes }, index) => {
      const { name } = declaration.parameters[index];
      let value = instance.samplers[index];
      if (!value) {
        const passed = out.uniqueName(name);
        signature.push(`${passed}: ${writes ? `ptr<function, ${type.wgsl}>` : type.wgsl}`);
        value = writes ? variable(type, `(*${passed})`) : out.var(type, passed, name);
      }
      if (name) scope.declare(name, value);
    });
  });
  out.declare(() => {
    out.block(
      `fn ${instance.name}(${signature.join(', ')})${result.kind === 'void' ? '' : ` -> ${result.wgsl}`}`,
      () => {
        out.append(copies.lines);
        const returned = context.inScope(scope, () => emitStatement(context, { kind: 'block', origin, body }));
        if (result.kind !== 'void' && !returned) out.line(emptyReturn(result));
      },
    );
  });
}

function refuseRecursion(
  instance: FunctionInstance,
  callers: readonly FunctionInstance[],
  cleared: Set<FunctionInstance>,
): void {
  if (cleared.has(instance)) return;
  const { origin } = instance.overload.declaration;
  const chain = [...callers, instance];
  if (callers.includes(instance)) {
    const names = chain.slice(callers.indexOf(instance)).map(({ overload }) => overload.declaration.name);
    throw invalid(`A function cannot call itself: ${names.join(' > ')}.`, origin);
  }
  if (callers.length > MAX_NESTING) throw overLimit('nested function calls', MAX_NESTING, origin);
  for (const callee of instance.callees) refuseRecursion(callee, chain, cleared);
  cleared.add(instance);
}
