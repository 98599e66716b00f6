import { invalid } from '../glsl-error.js';
import { isBasic, type BasicValue } from './conversions.js';
import { basic, isInteger, isMatrix, itemsOf, locateMember, partsOfType, type PartKey, type Type } from './types.js';
import { constant, integer, type Value } from './value.js';
import type { Writer } from './writer.js';

const COMPONENT_NAMES = ['xyzw', 'rgba', 'stpq'];

export function member(base: Value, name: string): Value {
  if (base.type.kind === 'struct') {
    const [type, offset] = locateMember(base.type, name, 'components');
    return base.part?.(name) ?? within(base, type, `.m_${name}`, offset);
  }
  if (isBasic(base) && !isMatrix(base.type) && name.length <= 4) {
    for (const letters of COMPONENT_NAMES) {
      const components = Array.from(name, (letter) => letters.indexOf(letter));
      if (components.every((component) => component >= 0 && component < base.type.rows))
        return swizzle(base, components);
    }
  }
  throw invalid(`${base.type.name} has no member "${name}".`);
}

export function swizzle(base: BasicValue, components: readonly number[]): Value {
  const type = basic(base.type.scalar, components.length);
  const { constant: scalars, place, stable } = base;
  if (scalars)
    return constant(
      type,
      components.map((component) => scalars[component]),
    );
  if (base.type.rows === 1) return type.rows === 1 ? base : { type, stable, code: `${type.wgsl}(${base.code})` };
  const code = `${base.code}.${spell(components)}`;
  if (!place || new Set(components).size < components.length) return { type, stable, code };
  return { type, code, place: { code: place.code, swizzle: components.map((at) => place.swizzle?.[at] ?? at) } };
}

/** The index has to be stable, since the result may be both read and assigned to. */
export function item(base: Value, index: Value): Value {
  const { type } = base;
  if (type.kind !== 'array' && (type.kind !== 'basic' || type.components === 1)) {
    throw invalid(`${type.name} cannot be indexed.`);
  }
  if (!isInteger(index.type) || index.type.components > 1)
    throw invalid(`An index must be int, not ${index.type.name}.`);
  const { item: itemType, length } = itemsOf(type);
  const at = index.constant?.[0];
  if (at !== undefined && (at < 0 || at >= length)) throw invalid(`The index ${at} is outside ${type.name}.`);
  if (base.part) return base.part(index);
  if (at !== undefined && isBasic(base) && !isMatrix(type)) return swizzle(base, [at]);
  if (base.place?.swizzle) {
    const place = { code: `${base.place.code}[array(${base.place.swizzle.join(', ')})[${index.code}]]` };
    return { type: itemType, code: `${base.code}[${index.code}]`, place };
  }
  return within(base, itemType, `[${index.code}]`, at === undefined ? undefined : at * itemType.components);
}

export function part(base: Value, key: PartKey): Value {
  return typeof key === 'string' ? member(base, key) : item(base, integer(key));
}

/** The members, items, columns or components of a value. */
export function partsOf(value: Value): Value[] {
  return partsOfType(value.type).map(([key]) => part(value, key));
}

export function scalarsOf(value: Value): Value[] {
  return isBasic(value) && value.type.components === 1 ? [value] : partsOf(value).flatMap(scalarsOf);
}

/** The value has the target's type. */
export function store(out: Writer, target: Value, value: Value): void {
  const { place } = target;
  if (!place) throw invalid('This cannot be assigned to: it is a constant, a uniform or a computed value.');
  if (!place.swizzle) {
    out.line(`${place.code} = ${value.code};`);
    return;
  }
  const scalars = scalarsOf(place.swizzle.length > 1 ? out.hold(value) : value);
  place.swizzle.forEach((component, index) => {
    out.line(`${place.code}.${spell([component])} = ${scalars[index].code};`);
  });
}

function within(base: Value, type: Type, suffix: string, offset: number | undefined): Value {
  if (base.constant && offset !== undefined)
    return constant(type, base.constant.slice(offset, offset + type.components));
  return {
    type,
    code: base.code + suffix,
    stable: base.stable,
    place: base.place && { code: base.place.code + suffix },
  };
}

function spell(components: readonly number[]): string {
  return components.map((component) => 'xyzw'[component]).join('');
}
