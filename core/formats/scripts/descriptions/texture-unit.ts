import type { Colour } from '../../colour.js';
import type {
  AddressMode,
  BlendFactors,
  CompareFunction,
  Filter,
  LayerOperation,
  LayerSource,
  TextureType,
  WaveTarget,
  WaveType,
} from './words.js';

/** How a unit combines two sources. `Value` is a colour for the colour channels and a number for alpha. */
export interface LayerBlend<Value> {
  op: LayerOperation;
  source1: LayerSource;
  source2: LayerSource;
  /** The factor of `blend_manual`. */
  manualBlend: number;
  /** What `src_manual` means as the first source. */
  manual1: Value;
  manual2: Value;
}

export interface WaveTransform {
  target: WaveTarget;
  wave: WaveType;
  base: number;
  frequency: number;
  phase: number;
  amplitude: number;
}

export interface SamplerDescription {
  /** For u, v and w. */
  texAddressMode: readonly [AddressMode, AddressMode, AddressMode];
  texBorderColour: Colour;
  filtering: { min: Filter; mag: Filter; mip: Filter };
  maxAnisotropy: number;
  mipmapBias: number;
  compareTest: boolean;
  compareFunc: CompareFunction;
}

export interface TextureUnitDescription extends SamplerDescription {
  name: string;
  /**
   * Texture names: none, one, or the frames of an animation. A cube map has one name, or those of its six faces:
   * front, back, left, right, up, down.
   */
  frames: readonly string[];
  /** Seconds that all the frames take; 0 stays on the first. */
  animDuration: number;
  textureType: TextureType;
  /** The most levels to make below the image; null for all. */
  mipmaps: number | null;
  /** The pixel format asked for, as written: with `PF_`. */
  format: string | null;
  /** The image is sRGB, and becomes linear when sampled. */
  gamma: boolean;
  /** A one-channel image is alpha rather than luminance. */
  alpha: boolean;
  contentType: 'named' | 'shadow' | 'compositor';
  /** Set when `contentType` is `compositor`. */
  compositorReference: { compositor: string; texture: string; mrtIndex: number } | null;
  bindingType: 'fragment' | 'vertex' | 'geometry' | 'tessellation_hull' | 'tessellation_domain' | 'compute';
  /** The level that a compute program may write; -1 for none. */
  unorderedAccessMip: number;

  colourOpEx: LayerBlend<Colour>;
  alphaOpEx: LayerBlend<number>;
  colourOpMultipassFallback: BlendFactors | null;

  texCoordSet: number;
  envMap: 'off' | 'spherical' | 'planar' | 'cubic_reflection' | 'cubic_normal';
  scroll: readonly [number, number];
  /** Texture widths and heights a second. */
  scrollAnim: readonly [number, number];
  /** Degrees. */
  rotate: number;
  /** Turns a second. */
  rotateAnim: number;
  scale: readonly [number, number];
  waveXforms: readonly WaveTransform[];
  /** 16 numbers, row by row, in place of `scroll`, `rotate` and `scale`. */
  transform: readonly number[] | null;
}

/** The blend that multiplies the texture by what came before. */
export function createLayerBlend<Value>(white: Value): LayerBlend<Value> {
  return {
    op: 'modulate',
    source1: 'src_texture',
    source2: 'src_current',
    manualBlend: 0,
    manual1: white,
    manual2: white,
  };
}

export function createSampler(): SamplerDescription {
  return {
    texAddressMode: ['wrap', 'wrap', 'wrap'],
    texBorderColour: [0, 0, 0, 1],
    filtering: { min: 'linear', mag: 'linear', mip: 'point' },
    maxAnisotropy: 1,
    mipmapBias: 0,
    compareTest: false,
    compareFunc: 'greater_equal',
  };
}

export function createTextureUnit(fields?: Partial<TextureUnitDescription>): TextureUnitDescription {
  return {
    name: '',
    frames: [],
    animDuration: 0,
    textureType: '2d',
    mipmaps: null,
    format: null,
    gamma: false,
    alpha: false,
    contentType: 'named',
    compositorReference: null,
    bindingType: 'fragment',
    unorderedAccessMip: -1,
    colourOpEx: createLayerBlend<Colour>([1, 1, 1, 1]),
    alphaOpEx: createLayerBlend(1),
    colourOpMultipassFallback: null,
    texCoordSet: 0,
    envMap: 'off',
    scroll: [0, 0],
    scrollAnim: [0, 0],
    rotate: 0,
    rotateAnim: 0,
    scale: [1, 1],
    waveXforms: [],
    transform: null,
    ...createSampler(),
    ...fields,
  };
}
