import type { PassDescription } from '../../formats/scripts/descriptions.js';
import type { Light } from '../../scene/lights/light.js';

/** The lights of each draw that a pass makes of an object which `lights` reach. It may make none. */
export function lightGroups(pass: PassDescription, lights: readonly Light[]): Light[][] {
  const { startLight, maxLights, lightMask, iteration } = pass;
  const { lightsPerIteration: size, lightType } = iteration;
  if (startLight && startLight >= lights.length) return [];
  const admits = (light: Light): boolean => !!(light.lightMask & lightMask);
  if (!size) return [lights.slice(startLight).filter(admits).slice(0, maxLights)];
  const chosen = lights
    .slice(startLight, startLight + maxLights)
    .filter((light) => admits(light) && (!lightType || light.type === lightType));
  return Array.from({ length: Math.ceil(chosen.length / size) }, (_, i) => chosen.slice(i * size, (i + 1) * size));
}
