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
  readonly help?: string;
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
  return {
    field: property,
    ...more,
    name,
    aliases: [...american, ...(more.aliases ?? [])],
    property,
    type,
    default: initial,
  };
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
