import type { PassFeatures } from '../features.js';
import { lightingFunctions } from './lighting.js';
import { surfaceDeclarations } from './surface-bindings.js';
import { type Varying, varyingStruct } from './varyings.js';
import { viewDeclarations } from './view-bindings.js';

/**
 * A WGSL module that holds generated `stages`. The view is bound in `viewGroup` and the surface in the group after it.
 * Only words from closed lists and numbers go into it, never a user's text.
 */
export function fixedFunctionModule(
  features: PassFeatures,
  varyings: readonly Varying[],
  viewGroup: number,
  stages: readonly string[],
): string {
  return [
    viewDeclarations(viewGroup),
    surfaceDeclarations(viewGroup + 1, features.units),
    varyingStruct(varyings),
    features.lighting !== 'off' || features.iteratesLights ? lightingFunctions(features) : '',
    ...stages,
  ].join('\n');
}
