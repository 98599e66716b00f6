import { SURFACE_TERMS } from '../../features.js';
import type { AutoDefinition, AutoEntry, AutoSource, Numbers } from './auto-source.js';
import { BONE_PARAMETERS } from './bones.js';
import { colour, scalar, surfaceColour, vector, withArray } from './definitions.js';
import { LIGHT_PARAMETERS } from './lights.js';
import { inverse, modulated, RADIANS_PER_DEGREE, transformed } from './maths.js';
import { MATRIX_PARAMETERS } from './matrices.js';

/** OGRE's depth range when it knows of none. */
const DEFAULT_FAR = 100000;

/** A clock that starts again every `period` seconds, with its sine, cosine and tangent. */
function cycle(range: string, scale: (elapsed: number, period: number) => number): AutoEntry[] {
  const phase = ({ time }: AutoSource, period: number): number => scale(time % (period || 1), period || 1);
  const functions = [Math.sin, Math.cos, Math.tan];
  const packed = (value: number): Numbers => [value, ...functions.map((of) => of(value))];
  return [
    [`time_0_${range}`, scalar(phase, 'clock')],
    ...['sin', 'cos', 'tan'].map((name, i): AutoEntry => [
      `${name}time_0_${range}`,
      scalar((source, period) => functions[i](phase(source, period)), 'clock'),
    ]),
    [`time_0_${range}_packed`, vector((source, period) => packed(phase(source, period)), 'clock')],
  ];
}

const TIME: readonly AutoEntry[] = [
  ['time', scalar(({ time }, factor) => time * factor, 'clock')],
  ['frame_time', scalar(({ frameTime }, factor) => frameTime * factor, 'clock')],
  ['fps', scalar(({ frameTime }) => frameTime && 1 / frameTime, 'clock')],
  ...cycle('x', (elapsed) => elapsed),
  ...cycle('1', (elapsed, period) => elapsed / period),
  ...cycle('2pi', (elapsed, period) => (2 * Math.PI * elapsed) / period),
];

function derivedAmbient({ ambient, pass }: AutoSource, added: Numbers): Numbers {
  const lit = modulated(ambient, surfaceColour(pass.ambient));
  return [lit[0] + added[0], lit[1] + added[1], lit[2] + added[2], surfaceColour(pass.diffuse)[3]];
}

function textureSize({ textures }: AutoSource, unit: number): Numbers {
  const texture = textures[unit];
  return texture ? [texture.width, texture.height, texture.depth, texture.numMipmaps] : [1, 1, 1, 1];
}

const withInverses = (width: number, height: number): Numbers => [width, height, 1 / width, 1 / height];

const PASS: readonly AutoEntry[] = [
  ...SURFACE_TERMS.map((term): AutoEntry => [
    `surface_${term}_colour`,
    // OGRE never converts the specular colour, where shaders keep numbers that are no colour.
    (term === 'specular' ? vector : colour)(({ pass }) => surfaceColour(pass[term])),
  ]),
  ['surface_shininess', scalar(({ pass }) => pass.shininess)],
  ['surface_alpha_rejection_value', scalar(({ pass }) => pass.alphaRejection.value / 255)],
  ['ambient_light_colour', colour(({ ambient }) => ambient)],
  ['derived_ambient_light_colour', colour((source) => derivedAmbient(source, [0, 0, 0]))],
  ['derived_scene_colour', colour((source) => derivedAmbient(source, surfaceColour(source.pass.emissive)))],
  ['fog_colour', colour(({ fog }) => fog.colour)],
  ['fog_params', vector(({ fog: { density, start, end } }) => [density, start, end, end - start && 1 / (end - start)])],
  [
    'point_params',
    vector(({ pass: { pointSize, pointSizeAttenuation: terms }, view }) =>
      terms ? [pointSize * view.height, ...terms] : [pointSize, 1, 0, 0],
    ),
  ],
  ['texture_size', vector(textureSize)],
  ['inverse_texture_size', vector((source, unit) => textureSize(source, unit).map((size) => size && 1 / size))],
  [
    'packed_texture_size',
    vector((source, unit) => {
      const [width, height] = textureSize(source, unit);
      return withInverses(width, height);
    }),
  ],
  ['pass_number', scalar(({ passIndex }) => passIndex)],
  ['pass_iteration_number', scalar(({ iteration }) => iteration, 'iteration')],
  ['material_lod_index', scalar(({ lodIndex }) => lodIndex)],
  // The vertices come already blended, so a program that blends them has nothing to add.
  ['animation_parametric', vector(() => [0, 0, 0, 0])],
];

function depthRange({ near, far }: { near: number; far: number } = { near: 0, far: 0 }): Numbers {
  const end = far || DEFAULT_FAR;
  return [near, end, end - near, 1 / (end - near)];
}

const cameraAxis = (row: number, sign: number): AutoDefinition =>
  vector(({ cameraView: m }) => [sign * m[row], sign * m[4 + row], sign * m[8 + row], 0]);

const VIEW: readonly AutoEntry[] = [
  ...['camera_position', 'lod_camera_position'].flatMap((name): AutoEntry[] => [
    [name, vector(({ view }) => [...view.eye, 1])],
    [`${name}_object_space`, vector(({ view, world }) => transformed(inverse(world), [...view.eye, 1]), 'object')],
  ]),
  ['camera_relative_position', vector(({ view }) => [...view.eye, 1])],
  ['view_side_vector', cameraAxis(0, 1)],
  ['view_up_vector', cameraAxis(1, 1)],
  ['view_direction', cameraAxis(2, -1)],
  ['fov', scalar(({ view }) => view.camera.fovY * RADIANS_PER_DEGREE)],
  ['near_clip_distance', scalar(({ view }) => view.camera.near)],
  ['far_clip_distance', scalar(({ view }) => view.camera.far)],
  ['viewport_width', scalar(({ view }) => view.width)],
  ['viewport_height', scalar(({ view }) => view.height)],
  ['inverse_viewport_width', scalar(({ view }) => 1 / view.width)],
  ['inverse_viewport_height', scalar(({ view }) => 1 / view.height)],
  ['viewport_size', vector(({ view }) => withInverses(view.width, view.height))],
  ['texel_offsets', vector(() => [0, 0, 0, 0])],
  ['render_target_flipping', scalar(() => 1)],
  ['vertex_winding', scalar(({ mirrored }) => (mirrored ? -1 : 1))],
  ['scene_depth_range', vector(({ view }) => depthRange(view.camera))],
  ['shadow_colour', colour(({ shadowColour }) => shadowColour)],
  ...withArray([
    'shadow_scene_depth_range',
    vector(({ shadowTextures }, index) => depthRange(shadowTextures.at(index)), 'lights'),
  ]),
];

/** OGRE's automatic parameters, by their names in scripts. */
export const AUTO_PARAMETERS: ReadonlyMap<string, AutoDefinition> = new Map([
  ...MATRIX_PARAMETERS,
  ...BONE_PARAMETERS,
  ...LIGHT_PARAMETERS,
  ...TIME,
  ...PASS,
  ...VIEW,
]);

/** The rest of OGRE's, each with what to do instead. */
export const AUTO_PARAMETERS_WITHOUT_VALUE: ReadonlyMap<string, string> = new Map([
  ['custom', 'Entities have no custom parameters. Give each its own material, with param_named.'],
  ['light_custom', 'Lights have no custom parameters. Use param_named.'],
  ['shadow_extrusion_distance', 'The engine extrudes shadow volumes itself.'],
  ['worldviewproj_matrix_array', 'Each eye is drawn by itself. Use worldviewproj_matrix.'],
]);

/** What follows the name where the script gives nothing: a factor of 1 for a clock, and otherwise 0. */
export function defaultExtra({ dependsOn }: AutoDefinition): number {
  return Number(dependsOn.includes('clock'));
}
