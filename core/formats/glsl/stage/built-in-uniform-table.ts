// OpenGL's fixed-function state, written as GLSL in terms of OGRE's automatic parameters.

/** A GLSL type, and an expression of that type. */
export type Formula = readonly [type: string, expression: string];

export interface BuiltInUniform {
  /** Present for an array, whose index goes to each automatic parameter that takes one. */
  readonly isArray?: true;
  /** A formula, or the name of a struct in `BUILT_IN_STRUCTS`. */
  readonly value: Formula | string;
}

/** The automatic parameters that take the number of a light or a texture unit. */
export const TAKES_INDEX = /^(light_|spotlight_|derived_light_|texture_matrix)/;

const BLACK = 'vec4(0, 0, 0, 1)';

export const BUILT_IN_STRUCTS = new Map<string, Readonly<Record<string, Formula>>>([
  [
    'gl_LightSourceParameters',
    {
      ambient: ['vec4', BLACK],
      diffuse: ['vec4', 'light_diffuse_colour'],
      specular: ['vec4', 'light_specular_colour'],
      position: ['vec4', 'light_position_view_space'],
      halfVector: ['vec4', 'vec4(normalize(normalize(light_position_view_space.xyz) + vec3(0, 0, 1)), 1)'],
      spotDirection: ['vec3', 'light_direction_view_space.xyz'],
      spotExponent: ['float', 'spotlight_params.z'],
      spotCutoff: ['float', 'spotlight_params.w > 0 ? degrees(acos(spotlight_params.y)) : 180'],
      spotCosCutoff: ['float', 'spotlight_params.w > 0 ? spotlight_params.y : -1'],
      constantAttenuation: ['float', 'light_attenuation.y'],
      linearAttenuation: ['float', 'light_attenuation.z'],
      quadraticAttenuation: ['float', 'light_attenuation.w'],
    },
  ],
  [
    'gl_MaterialParameters',
    {
      emission: ['vec4', 'surface_emissive_colour'],
      ambient: ['vec4', 'surface_ambient_colour'],
      diffuse: ['vec4', 'surface_diffuse_colour'],
      specular: ['vec4', 'surface_specular_colour'],
      shininess: ['float', 'surface_shininess'],
    },
  ],
  [
    'gl_LightProducts',
    {
      ambient: ['vec4', BLACK],
      diffuse: ['vec4', 'light_diffuse_colour * surface_diffuse_colour'],
      specular: ['vec4', 'light_specular_colour * surface_specular_colour'],
    },
  ],
  ['gl_LightModelParameters', { ambient: ['vec4', 'ambient_light_colour'] }],
  ['gl_LightModelProducts', { sceneColor: ['vec4', 'derived_scene_colour'] }],
  [
    'gl_FogParameters',
    {
      color: ['vec4', 'fog_colour'],
      density: ['float', 'fog_params.x'],
      start: ['float', 'fog_params.y'],
      end: ['float', 'fog_params.z'],
      scale: ['float', 'fog_params.w'],
    },
  ],
  ['gl_DepthRangeParameters', { near: ['float', '0'], far: ['float', '1'], diff: ['float', '1'] }],
]);

const MATRICES = { ModelView: 'worldview', Projection: 'projection', ModelViewProjection: 'worldviewproj' };
const MATRIX_FORMS = [
  ['', '', 'texture_matrix'],
  ['Inverse', 'inverse_', 'inverse(texture_matrix)'],
  ['Transpose', 'transpose_', 'transpose(texture_matrix)'],
  ['InverseTranspose', 'inverse_transpose_', 'transpose(inverse(texture_matrix))'],
];

type Entry = [string, BuiltInUniform];

export const BUILT_IN_UNIFORMS = new Map<string, BuiltInUniform>([
  ...MATRIX_FORMS.flatMap(([suffix, prefix, texture]): Entry[] => [
    ...Object.entries(MATRICES).map(([name, auto]): Entry => [
      `gl_${name}Matrix${suffix}`,
      { value: ['mat4', `${prefix}${auto}_matrix`] },
    ]),
    [`gl_TextureMatrix${suffix}`, { isArray: true, value: ['mat4', texture] }],
  ]),
  ...['Front', 'Back'].flatMap((side): Entry[] => [
    [`gl_${side}Material`, { value: 'gl_MaterialParameters' }],
    [`gl_${side}LightProduct`, { isArray: true, value: 'gl_LightProducts' }],
    [`gl_${side}LightModelProduct`, { value: 'gl_LightModelProducts' }],
  ]),
  ['gl_NormalMatrix', { value: ['mat3', 'mat3(inverse_transpose_worldview_matrix)'] }],
  ['gl_NormalScale', { value: ['float', '1 / length(inverse_transpose_worldview_matrix[2].xyz)'] }],
  ['gl_LightSource', { isArray: true, value: 'gl_LightSourceParameters' }],
  ['gl_LightModel', { value: 'gl_LightModelParameters' }],
  ['gl_Fog', { value: 'gl_FogParameters' }],
  ['gl_DepthRange', { value: 'gl_DepthRangeParameters' }],
]);
