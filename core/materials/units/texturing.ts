import type { PassDescription, TextureUnitDescription } from '../../formats/scripts/descriptions.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { MAX_FIXED_FUNCTION_UNITS, type UnitFeatures } from '../features.js';
import type { PassSource } from '../pass.js';
import { UNIT } from '../wgsl/surface-bindings.js';
import { frameAt, hasMovingTransform, textureMatrix } from './texture-animation.js';
import { unitSampler } from './unit-sampler.js';
import { GENERATED_COORDS, unitStatements } from './unit-wgsl.js';

const AXES = { '3d': 'xyz', '2d': 'xy', '2d_array': 'xy', '1d': 'x', cubic: '' };

function writeUnit(data: Float32Array, at: number, unit: TextureUnitDescription, time: number): void {
  const { colourOpEx: colour, alphaOpEx: alpha } = unit;
  const filtered = unit.filtering.mag === 'linear' || unit.filtering.mag === 'anisotropic';
  data.set(textureMatrix(unit, time).slice(0, UNIT.manual), at);
  data.set(
    [
      [...colour.manual1.slice(0, 3), alpha.manual1],
      [...colour.manual2.slice(0, 3), alpha.manual2],
      unit.texBorderColour,
      [colour.manualBlend, alpha.manualBlend, unit.mipmapBias, Number(filtered)],
    ].flat(),
    at + UNIT.manual,
  );
}

/** What a pass does about its texture units. It comes with the pass's source, so that a scene with none does not load it. */
export const TEXTURING = {
  isAnimated: ({ textureUnits }: PassDescription): boolean =>
    textureUnits.some((unit) => hasMovingTransform(unit) || (unit.animDuration > 0 && unit.frames.length > 1)),

  hasMovingUniforms: ({ textureUnits }: PassDescription): boolean => textureUnits.some(hasMovingTransform),

  texturesAt: ({ description, frames }: PassSource, time: number): (Texture | undefined)[] =>
    frames.map((list, i) => list[frameAt(list.length, description.textureUnits[i].animDuration, time)]),

  /** `textures` holds one texture, or none, for each unit. */
  features: (pass: PassDescription, textures: readonly (Texture | undefined)[], device: GPUDevice): UnitFeatures[] =>
    pass.textureUnits.slice(0, MAX_FIXED_FUNCTION_UNITS).map((unit, i) => {
      const texture = textures[i];
      const dimension = texture?.viewDimension ?? null;
      const ifBorder = (axis: string, at: number): string => (unit.texAddressMode[at] === 'border' ? axis : '');
      return {
        dimension,
        filterable: texture?.sampleType(device) === 'float',
        texCoordSet: unit.texCoordSet,
        generatedCoords: unit.envMap === 'off' ? null : GENERATED_COORDS[unit.envMap],
        statements: unitStatements(unit, i, dimension, AXES[texture?.type ?? 'cubic'].replace(/./g, ifBorder)),
      };
    }),

  /** Fills in the units of a `Surface` struct. */
  writeUniforms(data: Float32Array, pass: PassDescription, time: number): void {
    pass.textureUnits.forEach((unit, i) => {
      writeUnit(data, UNIT.first + i * UNIT.length, unit, time);
    });
  },

  /** The bindings of unit `i`. */
  entries: (
    device: GPUDevice,
    pass: PassDescription,
    i: number,
    view: GPUTextureView,
    filterable: boolean,
  ): GPUBindGroupEntry[] => [
    { binding: 2 * i + 1, resource: view },
    { binding: 2 * i + 2, resource: unitSampler(device, pass.textureUnits[i], filterable) },
  ],
};
