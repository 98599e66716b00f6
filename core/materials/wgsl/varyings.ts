import type { PassFeatures } from '../features.js';

/**
 * The values that generated stages know, each a `vec4f` variable of this name in both: `colour`, `specular`,
 * `depth` (in x), `worldPosition`, `worldNormal`, `instance` (slot and iteration), and `coords0`, `coords1`, ….
 */
export type VaryingName =
  'colour' | 'specular' | 'depth' | 'worldPosition' | 'worldNormal' | 'instance' | `coords${number}`;

/** One value between the stages. When the other stage is a user's program, the program decides these. */
export interface Varying {
  /** Null for one that fixed function does not know, which is passed as zero. */
  readonly name: VaryingName | null;
  readonly location: number;
  /** How many floats, from 1 to 4. */
  readonly size: number;
  /** What goes in `@interpolate(…)`, if anything. */
  readonly interpolation?: string;
}

/** What passes between the stages when both are generated. */
export function varyingsOf({ lighting, flat, units }: PassFeatures): Varying[] {
  const shading = flat ? 'flat' : undefined;
  const list: [name: VaryingName, size: number, interpolation?: string][] = [
    ['colour', 4, shading],
    ['depth', 1],
  ];
  if (lighting === 'vertex') list.push(['specular', 3, shading]);
  if (lighting === 'pixel') list.push(['worldPosition', 3], ['worldNormal', 3], ['instance', 2, 'flat']);
  units.forEach(({ dimension }, i) => {
    if (dimension) list.push([`coords${i}`, dimension === '2d' ? 2 : 3]);
  });
  return list.map(([name, size, interpolation], location) => ({ name, location, size, interpolation }));
}

export function floatType(size: number): string {
  return size === 1 ? 'f32' : `vec${size}f`;
}

/** `value`, of `size` floats, as a `vec4f` whose missing components are 0 0 1, as in OpenGL. */
export function widen(value: string, size: number): string {
  return size === 4 ? value : `vec4f(${[value, ...['0', '0', '1'].slice(size - 1)].join(', ')})`;
}

export function varyingStruct(varyings: readonly Varying[]): string {
  const members = varyings.map(({ location, size, interpolation }) => {
    const how = interpolation ? ` @interpolate(${interpolation})` : '';
    return `@location(${location})${how} at${location}: ${floatType(size)},`;
  });
  return `struct Varyings {\n  @builtin(position) @invariant clip: vec4f,\n  ${members.join('\n  ')}\n}`;
}
