import type { SurfaceColour } from '../../../formats/scripts/descriptions.js';
import { MATRIX_BY_COLUMNS, SCALARS, VECTORS } from '../parameter-places.js';
import type { AutoDefinition, AutoEntry, AutoSource, Dependency, Numbers } from './auto-source.js';

/** The most items that an `_array` parameter gives. */
export const MAX_AUTO_ARRAY_LENGTH = 256;

type Get = AutoDefinition['get'];

export function scalar(get: (source: AutoSource, extra: number) => number, ...dependsOn: Dependency[]): AutoDefinition {
  return { shape: SCALARS, dependsOn, get: (source, extra) => [get(source, extra)] };
}

export function vector(get: Get, ...dependsOn: Dependency[]): AutoDefinition {
  return { shape: VECTORS, dependsOn, get };
}

export function colour(get: Get, ...dependsOn: Dependency[]): AutoDefinition {
  return { shape: VECTORS, dependsOn, get, isColour: true };
}

export function matrix(get: Get, ...dependsOn: Dependency[]): AutoDefinition {
  return { shape: MATRIX_BY_COLUMNS, dependsOn, get };
}

/** A parameter that takes an index, and its `_array` form, which takes a count. */
export function withArray([name, definition]: AutoEntry): AutoEntry[] {
  const get: Get = (source, count, isGlsl) => {
    const values: number[] = [];
    for (let index = 0; index < Math.min(count || 1, MAX_AUTO_ARRAY_LENGTH); index++)
      values.push(...Array.from(definition.get(source, index, isGlsl)));
    return values;
  };
  return [
    [name, definition],
    [`${name}_array`, { ...definition, get }],
  ];
}

/** A colour that follows the vertices has no value of its own, and counts as white. */
export function surfaceColour(value: SurfaceColour): Numbers {
  return value === 'vertexcolour' ? [1, 1, 1, 1] : value;
}
