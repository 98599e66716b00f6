import { cite, type Block, type Line } from './block.js';
import { findVariable, type Variables } from './variables.js';
import type { Compilation, Scope } from './compilation.js';
import { MAX_INHERITANCE_DEPTH, MAX_NESTING } from './limits.js';
import { expandShortForms } from './short-forms.js';

/** A block part of the way through: it has lines from some parents, which go before its own once all are known. */
interface Heir extends Block {
  readonly inherited?: readonly Line[];
  readonly children: readonly Heir[];
}

const VISIT_COST = 4;
const PARENT_COST = 30;
/** Looking for a likely spelling is slow, so a definition with many faults has only its first few explained. */
const MAX_EXPLAINED = 3;

/** A definition with its short forms written out and everything that it inherits copied in. */
export function inherit(scope: Scope, compilation: Compilation, lineage: readonly Scope[] = []): Block {
  compilation.scopes.add(scope);
  const chain = [...lineage, scope];

  const findParent = (name: string, heir: Block): Block | undefined => {
    compilation.spend(PARENT_COST);
    const parent = scope.parent(name, heir.type);
    if (!parent) {
      const reason =
        compilation.report.diagnostics.length < MAX_EXPLAINED
          ? scope.explainMissing(name, heir.type)
          : 'It is not found.';
      compilation.warn('missing-parent', `Nothing is inherited from ${cite(name)}. ${reason}`, heir);
    } else if (chain.includes(parent)) {
      const names = [...chain.slice(chain.indexOf(parent)), parent].map(({ block }) => cite(block.name));
      compilation.warn(
        'inheritance-cycle',
        `Inheritance runs in a circle: ${names.join(' : ')}. Remove one of the links.`,
        heir,
      );
    } else if (chain.length > MAX_INHERITANCE_DEPTH) {
      const message = `Inheritance is over ${MAX_INHERITANCE_DEPTH} deep, so ${cite(name)} is left out.`;
      compilation.warn('script-limit', message, heir);
    } else {
      return inherit(parent, compilation, chain);
    }
    return undefined;
  };

  const resolve = (block: Heir, outer: Variables | undefined, depth: number): Block => {
    compilation.spend(VISIT_COST);
    let heir = block;
    for (const name of block.parents) {
      const parent = findParent(name, block);
      if (parent) heir = overlay(parent, heir, outer, compilation);
    }
    const { inherited, ...rest } = heir;
    const variables = { own: heir.variables, outer };
    // Each generation can add its own depth of nesting. Nothing that deep has a meaning.
    const children = depth < MAX_NESTING / 4 ? heir.children.map((child) => resolve(child, variables, depth + 1)) : [];
    return { ...rest, parents: [], lines: inherited ? inherited.concat(heir.lines) : heir.lines, children };
  };

  compilation.spend(scope.block.lines.length + scope.block.children.length);
  return resolve(expandShortForms(scope.block, compilation), undefined, 0);
}

/** Lays a block over its parent, as OGRE does. */
function overlay(parent: Block, heir: Heir, outer: Variables | undefined, compilation: Compilation): Heir {
  const inherited = (heir.inherited ?? []).concat(parent.lines);
  const variableCount = (parent.variables?.size ?? 0) + (heir.variables?.size ?? 0);
  compilation.spend(VISIT_COST + inherited.length + variableCount + parent.children.length + heir.children.length);

  let own = heir.variables;
  if (parent.variables) {
    // A value set anywhere around the heir beats the parent's.
    const unset = [...parent.variables].filter(([name]) => findVariable(name, outer) === undefined);
    own = new Map([...unset, ...(own ?? [])]);
  }

  const { children, partners } = pairChildren(parent.children, heir.children, compilation);
  // A parent's child with no partner follows the last that had one.
  const leading: Heir[] = [];
  const groups = children.map((child) => [child]);
  let group = leading;
  parent.children.forEach((source, index) => {
    const partner = partners.get(index);
    if (partner === undefined) {
      group.push(source);
    } else {
      group = groups[partner];
      group[0] = overlay(source, children[partner], { own, outer }, compilation);
    }
  });
  return {
    ...heir,
    name: heir.name || (heir.parents.length > 0 ? '' : parent.name),
    values: heir.values.length > 0 ? heir.values : parent.values,
    sourceText:
      heir.sourceText ?? (heir.lines.some((line) => line.keyword === 'source') ? undefined : parent.sourceText),
    variables: own,
    inherited,
    children: leading.concat(groups.flat()),
  };
}

/** Returns the heir's children with wildcards replaced, and which of them overrides each of the parent's. */
function pairChildren(sources: readonly Block[], heirs: readonly Heir[], compilation: Compilation) {
  const keyOf = (block: Block) => `${block.type} ${block.name}`;
  const firstByKey = new Map<string, number>();
  sources.forEach((source, index) => {
    if (!firstByKey.has(keyOf(source))) firstByKey.set(keyOf(source), index);
  });

  const children: Heir[] = [];
  const partners = new Map<number, number>();
  /** For each child, the furthest match by name before it: an unnamed child looks for its partner from there. */
  const starts: number[] = [];
  let furthest = 0;
  // Markup keeps each type of child apart, so their order in the parent does not matter.
  const furthestByType = new Map<string, number>();
  const add = (child: Heir, source?: number) => {
    const furthestOfType = furthestByType.get(child.type) ?? 0;
    starts.push(child.markup ? furthestOfType : furthest);
    if (source !== undefined && !partners.has(source)) {
      partners.set(source, children.length);
      furthest = Math.max(furthest, source);
      furthestByType.set(child.type, Math.max(furthestOfType, source));
    }
    children.push(child);
  };
  for (const heir of heirs) {
    if (!heir.name.includes('*')) {
      add(heir, heir.name ? firstByKey.get(keyOf(heir)) : undefined);
      continue;
    }
    const parts = heir.name.split('*');
    sources.forEach((source, index) => {
      compilation.spend(parts.length + (source.name.length >> 4));
      if (source.type === heir.type && !partners.has(index) && matches(source.name, parts))
        add({ ...heir, name: source.name }, index);
    });
  }

  const paired = new Set(partners.values());
  const cursors = new Map<string, number>();
  children.forEach((child, index) => {
    if (child.name || paired.has(index)) return;
    // In a script an unnamed block overrides only an unnamed one. Markup goes by position alone.
    const fits = (source: Block) => source.type === child.type && (child.markup === true || !source.name);
    const start = Math.max(starts[index], cursors.get(child.type) ?? 0);
    let at = start;
    while (at < sources.length && (partners.has(at) || !fits(sources[at]))) at++;
    compilation.spend(at - start);
    if (at < sources.length) partners.set(at, index);
    cursors.set(child.type, at);
  });
  return { children, partners };
}

/** Whether a name fits a pattern, given as the parts between its stars. */
function matches(name: string, parts: readonly string[]): boolean {
  const [first, last] = [parts[0], parts[parts.length - 1]];
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}
