import type { Colour } from '../formats/colour.js';
import { defineSettings } from './settings.js';

export type FogMode = 'none' | 'linear' | 'exp' | 'exp2';
export type ShadowTechnique =
  'none' | 'stencil_modulative' | 'stencil_additive' | 'texture_modulative' | 'texture_additive';

export const ENVIRONMENT_DEFAULTS = {
  ambientLight: [0, 0, 0, 1] as Colour,
  fogMode: 'none' as FogMode,
  fogColour: [1, 1, 1, 1] as Colour,
  fogDensity: 0.001,
  fogStart: 0,
  fogEnd: 1,
  shadowTechnique: 'none' as ShadowTechnique,
  shadowColour: [0.25, 0.25, 0.25, 1] as Colour,
  shadowFarDistance: 0,
  shadowTextureSize: 1024,
  time: null as number | null,
};

/** What holds for a whole scene: its ambient light, fog, shadows and time. */
export abstract class Environment {
  declare ambientLight: Colour;
  declare fogMode: FogMode;
  declare fogColour: Colour;
  /** For `exp` and `exp2`. */
  declare fogDensity: number;
  /** For `linear`, as a depth in the view. */
  declare fogStart: number;
  declare fogEnd: number;
  declare shadowTechnique: ShadowTechnique;
  /** What modulative shadows multiply by. */
  declare shadowColour: Colour;
  /** How far from the camera shadows reach; 0 sets no limit. */
  declare shadowFarDistance: number;
  /** The side of a shadow texture, in texels. */
  declare shadowTextureSize: number;
  /** Freezes the clock at this many seconds; `null` lets it run. */
  declare time: number | null;

  static {
    defineSettings(this, ENVIRONMENT_DEFAULTS, (environment) => {
      environment.requestFrame();
    });
  }

  /** Has a frame drawn soon. Every edit calls it. */
  abstract requestFrame(): void;
}
