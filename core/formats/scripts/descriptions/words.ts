// The closed sets of words that scripts use.

export const COMPARE_FUNCTIONS = [
  'always_fail',
  'always_pass',
  'less',
  'less_equal',
  'equal',
  'not_equal',
  'greater_equal',
  'greater',
] as const;
export type CompareFunction = (typeof COMPARE_FUNCTIONS)[number];

export const BLEND_FACTORS = [
  'one',
  'zero',
  'dest_colour',
  'src_colour',
  'one_minus_dest_colour',
  'one_minus_src_colour',
  'dest_alpha',
  'src_alpha',
  'one_minus_dest_alpha',
  'one_minus_src_alpha',
] as const;
export type BlendFactor = (typeof BLEND_FACTORS)[number];
/** The source factor, then the destination factor. */
export type BlendFactors = readonly [BlendFactor, BlendFactor];

export const BLEND_OPERATIONS = ['add', 'subtract', 'reverse_subtract', 'min', 'max'] as const;
export type BlendOperation = (typeof BLEND_OPERATIONS)[number];

export const LAYER_OPERATIONS = [
  'source1',
  'source2',
  'modulate',
  'modulate_x2',
  'modulate_x4',
  'add',
  'add_signed',
  'add_smooth',
  'subtract',
  'blend_diffuse_alpha',
  'blend_texture_alpha',
  'blend_current_alpha',
  'blend_manual',
  'dotproduct',
  'blend_diffuse_colour',
] as const;
export type LayerOperation = (typeof LAYER_OPERATIONS)[number];

export const LAYER_SOURCES = ['src_current', 'src_texture', 'src_diffuse', 'src_specular', 'src_manual'] as const;
export type LayerSource = (typeof LAYER_SOURCES)[number];

export const ADDRESS_MODES = ['wrap', 'clamp', 'mirror', 'border'] as const;
export type AddressMode = (typeof ADDRESS_MODES)[number];

export const FILTERS = ['none', 'point', 'linear', 'anisotropic'] as const;
export type Filter = (typeof FILTERS)[number];

export const TEXTURE_TYPES = ['1d', '2d', '3d', 'cubic', '2d_array'] as const;
export type TextureType = (typeof TEXTURE_TYPES)[number];

export const WAVE_TARGETS = ['scroll_x', 'scroll_y', 'rotate', 'scale_x', 'scale_y'] as const;
export type WaveTarget = (typeof WAVE_TARGETS)[number];

export const WAVE_TYPES = ['sine', 'triangle', 'square', 'sawtooth', 'inverse_sawtooth'] as const;
export type WaveType = (typeof WAVE_TYPES)[number];

export const LOD_STRATEGIES = ['distance_sphere', 'distance_box', 'pixel_count', 'screen_ratio_pixel_count'] as const;
export type LodStrategy = (typeof LOD_STRATEGIES)[number];

export const STENCIL_OPERATIONS = [
  'keep',
  'zero',
  'replace',
  'increment',
  'decrement',
  'increment_wrap',
  'decrement_wrap',
  'invert',
] as const;
export type StencilOperation = (typeof STENCIL_OPERATIONS)[number];

export const COMPOSITOR_PASS_TYPES = [
  'render_quad',
  'render_scene',
  'clear',
  'stencil',
  'compute',
  'render_custom',
] as const;
export type CompositorPassType = (typeof COMPOSITOR_PASS_TYPES)[number];

export const PROGRAM_TYPES = [
  'vertex',
  'fragment',
  'compute',
  'geometry',
  'tessellation_hull',
  'tessellation_domain',
  'mesh',
  'task',
] as const;
export type ProgramType = (typeof PROGRAM_TYPES)[number];

/** A mask with every bit set. */
export const ALL_BITS = 0xffffffff;
