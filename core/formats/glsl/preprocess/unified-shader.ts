export const UNIFIED_SHADER_NAME = 'OgreUnifiedShader.h';

const SAMPLERS = ['1D', '2D', '3D', '2DArray', 'Cube', '2DShadow', '2DArrayShadow', 'CubeShadow'];

const LOCATIONS = {
  POSITION: 0,
  BLENDWEIGHT: 1,
  NORMAL: 2,
  COLOR: 3,
  COLOR0: 3,
  COLOR1: 4,
  FOG: 5,
  BLENDINDICES: 7,
  TANGENT: 14,
};

/**
 * Stands in for OGRE's cross-platform header. The translator takes the names of every GLSL version at once,
 * so nothing here depends on the version.
 */
export const UNIFIED_SHADER = [
  '#pragma once',
  '#define MAIN_PARAMETERS',
  '#define MAIN_DECLARATION void main()',
  '#define IN(declaration, semantic) layout(location = semantic) in declaration;',
  '#define OUT(declaration, semantic) layout(location = semantic) out declaration;',
  '#define OGRE_UNIFORMS(declarations) declarations',
  '#define OGRE_UNIFORMS_BEGIN',
  '#define OGRE_UNIFORMS_END',
  '#define STATIC',
  '#define float32_t float',
  '#define mul(left, right) ((left) * (right))',
  '#define saturate(value) clamp(value, 0.0, 1.0)',
  '#define mtxFromCols mat3',
  'mat3 mtxFromRows(vec3 x, vec3 y, vec3 z) { return transpose(mat3(x, y, z)); }',
  'mat4 mtxFromRows(vec4 x, vec4 y, vec4 z, vec4 w) { return transpose(mat4(x, y, z, w)); }',
  // From version 130 the old names give one number, as `texture` does.
  '#if __VERSION__ > 120',
  '#define shadow2D texture',
  '#define shadow2DProj textureProj',
  '#endif',
  ...[2, 3, 4].flatMap((size) => [`#define vec${size}_splat vec${size}`, `#define f32vec${size} vec${size}`]),
  ...SAMPLERS.map(
    (kind) => `#define SAMPLER${kind.toUpperCase()}(name, unit) layout(binding = unit) uniform sampler${kind} name`,
  ),
  ...Object.entries(LOCATIONS).map(([semantic, location]) => `#define ${semantic} ${location}`),
  ...Array.from({ length: 8 }, (_, set) => `#define TEXCOORD${set} ${8 + set}`),
].join('\n');
