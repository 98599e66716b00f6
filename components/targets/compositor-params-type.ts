import { parseColour } from '../../core/formats/colour.js';
import type { CompositorParams } from '../../core/render/targets/viewport.js';
import { numbers, type ValueType } from '../base/value-types.js';

function valuesOf(given: unknown): readonly number[] | undefined {
  if (typeof given === 'string' && !numbers.parse(given)) return parseColour(given.trim());
  const list =
    typeof given === 'string' ? numbers.parse(given) : numbers.accept(typeof given === 'number' ? [given] : given);
  return list?.length ? Array.from(list) : undefined;
}

function paramsOf(entries: readonly (readonly [string, unknown])[]): CompositorParams | undefined {
  const params = entries.flatMap(([key, given]) => {
    const values = valuesOf(given);
    return values && key.includes('.') ? [[key.trim(), values.length > 1 ? values : values[0]] as const] : [];
  });
  return params.length === entries.length ? Object.freeze(Object.fromEntries(params)) : undefined;
}

export const compositorParams: ValueType<CompositorParams> = {
  syntax: 'Compositor.name: numbers or a colour, with semicolons between',
  parse: (text) =>
    paramsOf(
      text
        .split(';')
        .filter((part) => part.trim())
        .map((part) => [part.slice(0, Math.max(part.lastIndexOf(':'), 0)), part.slice(part.lastIndexOf(':') + 1)]),
    ),
  accept: (value) => (value && typeof value === 'object' ? paramsOf(Object.entries(value)) : undefined),
};
