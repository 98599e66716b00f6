import type { CompareFunction, PassDescription } from '../formats/scripts/descriptions.js';

export interface UnitFeatures {
  /** Null for a unit with no texture. */
  readonly dimension: GPUTextureViewDimension | null;
  readonly filterable: boolean;
  readonly texCoordSet: number;
  /** The WGSL expression for coordinates that are not stored in the mesh. */
  readonly generatedCoords: string | null;
  /** The WGSL that samples the unit and changes `current`. */
  readonly statements: string;
}

/** WGSL that the engine adds to a generated fragment stage. */
export interface FragmentEffect {
  readonly declarations: string;
  /** Run before fog. They may change `current` and `specular`, and clear `isFogged`. */
  readonly statements: string;
}

/**
 * All that the generated shader of a pass depends on. Its JSON is the cache key, so the two cannot drift apart.
 * Colours, transforms and other numbers are left out: they are uniform data, and changing them compiles nothing.
 */
export interface PassFeatures {
  readonly lighting: 'off' | 'vertex' | 'pixel';
  readonly flat: boolean;
  /** The surface colours that the vertex colour replaces. */
  readonly tracked: readonly SurfaceTerm[];
  readonly iteratesLights: boolean;
  readonly alphaTest: CompareFunction;
  readonly pointSprites: boolean;
  readonly units: readonly UnitFeatures[];
  readonly effect?: FragmentEffect | undefined;
}

export const SURFACE_TERMS = ['ambient', 'diffuse', 'specular', 'emissive'] as const;
export type SurfaceTerm = (typeof SURFACE_TERMS)[number];

/** Each unit takes one of the 16 values that a vertex stage can pass on, and lighting needs the rest. */
export const MAX_FIXED_FUNCTION_UNITS = 10;

export function featuresOf(
  pass: PassDescription,
  units: readonly UnitFeatures[],
  effect: FragmentEffect | undefined,
): PassFeatures {
  return {
    lighting: pass.lighting ? (pass.shading === 'phong' ? 'pixel' : 'vertex') : 'off',
    flat: pass.shading === 'flat',
    tracked: SURFACE_TERMS.filter((term) => pass[term] === 'vertexcolour'),
    iteratesLights: pass.iteration.lightsPerIteration > 0,
    alphaTest: pass.alphaRejection.func,
    pointSprites: pass.pointSprites,
    units,
    effect,
  };
}
