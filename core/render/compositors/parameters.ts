import type { Parameter } from '../../formats/scripts/descriptions.js';
import type { CompositorParams } from '../targets/viewport.js';

/** The uniform that a key names in one pass: `Bloom.radius` is for every pass, `Bloom#7.radius` for one identifier. */
export function addressedName(key: string, compositor: string, identifier: number): string | undefined {
  const prefix = [`${compositor}.`, `${compositor}#${identifier}.`].find((each) => key.startsWith(each));
  return prefix && key.slice(prefix.length);
}

export function parametersFor(params: CompositorParams, compositor: string, identifier: number): Parameter[] {
  return Object.entries(params).flatMap(([key, value]) => {
    const target = addressedName(key, compositor, identifier);
    const values = [value].flat();
    return target ? { target, type: values.length > 1 ? `float${values.length}` : 'float', values } : [];
  });
}
