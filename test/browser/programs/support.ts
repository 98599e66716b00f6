// Markup for programs, and for the materials that use them.
import { flat, wall } from '../support.js';

export const value = (name, text) => `<ogre-param name="${name}" value="${text}"></ogre-param>`;
export const auto = (name, text) => `<ogre-param name="${name}" auto="${text}"></ogre-param>`;
export const ref = (name, parameters = '', attributes = '') =>
  `<ogre-program-ref name="${name}" ${attributes}>${parameters}</ogre-program-ref>`;

const program =
  (language) =>
  (name, type, source, parameters = '', attributes = '') =>
    `<ogre-program name="${name}" type="${type}" language="${language}" ${attributes}><script type="text/plain">${source}</script>${parameters}</ogre-program>`;

export const glsl = program('glsl');
export const wgsl = program('wgsl');

export const material = (name, content, attributes = '') =>
  `<ogre-material name="${name}"><ogre-pass ${attributes}>${content}</ogre-pass></ogre-material>`;

/** A GLSL vertex program named Place that only places its vertices. */
export const PLACE = glsl('Place', 'vertex', 'void main() { gl_Position = ftransform(); }');

/** A WGSL fragment program named Tint that draws its parameter `tint`. */
export const TINT = wgsl(
  'Tint',
  'fragment',
  `struct Parameters { tint: vec4f }
   @group(1) @binding(0) var<uniform> parameters: Parameters;
   @fragment fn main() -> @location(0) vec4f { return parameters.tint; }`,
  value('tint', 'float4 1 0 0 1'),
);

/** A wall of the material M, whose one pass holds `content`. */
export const wallOf = (definitions, content, attributes = '', options?) =>
  flat(definitions + material('M', content, attributes) + wall('M'), options);

export const errors = (scene) => scene.diagnostics.filter(({ severity }) => severity === 'error');
