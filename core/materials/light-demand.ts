import { ALL_BITS } from '../formats/scripts/descriptions/words.js';
import type { Pass } from './pass.js';

/** What some passes ask of an object's list of lights. */
export interface LightDemand {
  /** The furthest that any pass reads into the list. */
  readonly most: number;
  /** The longest list that every pass takes whole, so that its order does not matter. */
  readonly unordered: number;
}

export function lightDemandOf(passes: readonly Pass[]): LightDemand {
  let most = 0;
  let unordered = Infinity;
  for (const { description, source } of passes) {
    const { lighting, startLight, maxLights, lightMask, iteration } = description;
    const readsLights = source.programs?.readsLights;
    if (!lighting && !iteration.lightsPerIteration && !readsLights) continue;
    most = Math.max(most, lightMask === ALL_BITS ? startLight + maxLights : Infinity);
    unordered = Math.min(unordered, startLight || iteration.lightsPerIteration ? 0 : readsLights ? 1 : maxLights);
  }
  return { most, unordered };
}
