import type { ValueType } from './value-types.js';

/** One attribute and its property. The element, the manifest and the editors' data all follow from it. */
export interface Attribute {
  readonly name: string;
  /** Other spellings of the attribute. */
  readonly aliases: readonly string[];
  readonly property: string;
  /** The field of the engine's object that holds the value. */
  readonly field: string;
  readonly type: ValueType;
  /** What the property holds when the attribute is absent. */
  readonly default: unknown;
  /** A line of help, for attributes whose property has no doc comment. */
  readonly help?: string | undefined;
  /** Takes the place of the element's `write`, whose look-up by name is slow, for what thousands of elements set. */
  readonly store: ((element: never, value: never) => void) | undefined;
}

/** Declares one attribute. Its name is the property's in kebab case, and `color` may stand for `colour`. */
export function attribute(
  property: string,
  type: ValueType,
  initial: unknown,
  more: Partial<Pick<Attribute, 'name' | 'aliases' | 'field' | 'help'>> = {},
): Attribute {
  const name = more.name ?? property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const american = name.includes('colour') ? [name.replace('colour', 'color')] : [];
  const { field = property, aliases = [], help } = more;
  // One shape for all, so that reading them is quick.
  return { name, aliases: american.concat(aliases), property, field, type, default: initial, help, store: undefined };
}

/**
 * Declares an attribute for each field in `types`, with the default that the engine gives that field. `properties`
 * names those whose property is not called as the field is.
 */
export function attributes<Defaults extends object>(
  defaults: Defaults,
  types: { readonly [Field in keyof Defaults]?: ValueType },
  properties: { readonly [Field in keyof Defaults]?: string } = {},
): Attribute[] {
  return (Object.entries(types) as [keyof Defaults & string, ValueType][]).map(([field, type]) =>
    attribute(properties[field] ?? field, type, defaults[field], { field }),
  );
}

/** Gives some of `list`, by their properties, a `store`. */
export function withStores(list: Attribute[], stores: Readonly<Record<string, Attribute['store']>>): Attribute[] {
  return list.map((each) => ({ ...each, store: stores[each.property] }));
}

/** An element's attributes, by every spelling. */
export interface AttributeIndex {
  readonly byName: ReadonlyMap<string, Attribute>;
  readonly byProperty: ReadonlyMap<string, Attribute>;
}

export function indexAttributes(list: readonly Attribute[]): AttributeIndex {
  const byName = new Map<string, Attribute>();
  const byProperty = new Map<string, Attribute>();
  for (const entry of list) {
    for (const name of [entry.name, ...entry.aliases]) byName.set(name, entry);
    byProperty.set(entry.property, entry);
    byProperty.set(entry.property.replace('colour', 'color').replace('Colour', 'Color'), entry);
  }
  return { byName, byProperty };
}
