import type {
  CompareFunction,
  LayerBlend,
  PassDescription,
  TextureUnitDescription,
} from '../formats/scripts/descriptions.js';
import type { Texture } from '../gpu/textures/texture.js';

export type BlendFeatures = Pick<LayerBlend<unknown>, 'op' | 'source1' | 'source2'>;

export interface UnitFeatures {
  /** Null for a unit with no texture. */
  readonly dimension: GPUTextureViewDimension | null;
  readonly filterable: boolean;
  readonly texCoordSet: number;
  readonly envMap: TextureUnitDescription['envMap'];
  /** The axes with `border` addressing, such as `xy`. */
  readonly borderAxes: string;
  readonly colour: BlendFeatures;
  readonly alpha: BlendFeatures;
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

/** `textures` holds one texture, or none, for each unit. */
export function featuresOf(
  pass: PassDescription,
  textures: readonly (Texture | undefined)[],
  device: GPUDevice,
): PassFeatures {
  const blend = ({ op, source1, source2 }: BlendFeatures): BlendFeatures => ({ op, source1, source2 });
  return {
    lighting: pass.lighting ? (pass.shading === 'phong' ? 'pixel' : 'vertex') : 'off',
    flat: pass.shading === 'flat',
    tracked: SURFACE_TERMS.filter((term) => pass[term] === 'vertexcolour'),
    iteratesLights: pass.iteration.lightsPerIteration > 0,
    alphaTest: pass.alphaRejection.func,
    pointSprites: pass.pointSprites,
    units: pass.textureUnits.slice(0, MAX_FIXED_FUNCTION_UNITS).map((unit, i) => {
      const texture = textures[i];
      const axes = { '3d': 'xyz', '2d': 'xy', '2d_array': 'xy', '1d': 'x', cubic: '' }[texture?.type ?? 'cubic'];
      return {
        dimension: texture?.viewDimension ?? null,
        filterable: texture?.sampleType(device) === 'float',
        texCoordSet: unit.texCoordSet,
        envMap: unit.envMap,
        borderAxes: axes.replace(/./g, (axis, at: number) => (unit.texAddressMode[at] === 'border' ? axis : '')),
        colour: blend(unit.colourOpEx),
        alpha: blend(unit.alphaOpEx),
      };
    }),
  };
}
