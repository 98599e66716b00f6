import type { AutoEntry, AutoLight, AutoSource, Numbers } from './auto-source.js';
import { colour, scalar, surfaceColour, vector, withArray } from './definitions.js';
import { columnOf, dot, inverse, modulated, normalised, RADIANS_PER_DEGREE, transformed } from './maths.js';

/** What OGRE gives for an index past the last light. */
const BLANK_LIGHT: AutoLight = {
  type: 'point',
  diffuse: [0, 0, 0, 1],
  specular: [0, 0, 0, 1],
  attenuation: [0, 1, 0, 0],
  spotRange: [30, 40, 1],
  powerScale: 1,
  castShadows: true,
  worldPosition: [0, 0, 0],
  worldDirection: [0, 0, -1],
};

export function lightAt({ lights }: AutoSource, index: number): AutoLight {
  return lights[index] ?? BLANK_LIGHT;
}

function ofLight<Value>(
  get: (light: AutoLight, source: AutoSource) => Value,
): (source: AutoSource, index: number) => Value {
  return (source, index) => get(lightAt(source, index), source);
}

function position({ type, worldPosition, worldDirection: [x, y, z] }: AutoLight): Numbers {
  return type === 'directional' ? [-x, -y, -z, 0] : [...worldPosition, 1];
}

const powered = ({ powerScale: power }: AutoLight, value: Numbers): Numbers =>
  modulated(value, [power, power, power, 1]);

function spotlightParameters({ type, spotRange: [inner, outer, falloff] }: AutoLight): Numbers {
  const cosine = (angle: number): number => Math.cos((angle * RADIANS_PER_DEGREE) / 2);
  return type === 'spot' ? [cosine(inner), cosine(outer), falloff, 1] : [1, 0, 0, 0];
}

const COLOURS = (['diffuse', 'specular'] as const).flatMap((term): AutoEntry[] => {
  const plain = ofLight((light) => light[term]);
  const scaled = ofLight((light) => powered(light, light[term]));
  const derived = ofLight((light, { pass }) => modulated(powered(light, light[term]), surfaceColour(pass[term])));
  return [
    [`light_${term}_colour`, colour(plain, 'lights')],
    [`light_${term}_colour_power_scaled`, colour(scaled, 'lights')],
    [`derived_light_${term}_colour`, colour(derived, 'lights')],
  ];
});

const positionInView = ofLight((light, { view }) => transformed(view.view, position(light)));
const positionInObject = ofLight((light, { world }) => transformed(inverse(world), position(light)));
const directionInView = ofLight((light, { view }) => transformed(view.view, [...light.worldDirection, 0]));
const directionInObject = ofLight(({ worldDirection }, { world }) => [
  ...normalised([0, 1, 2].map((axis) => dot(columnOf(world, axis), worldDirection))),
  0,
]);
const distanceInObject = ofLight(({ worldPosition }, { world }) =>
  Math.hypot(...transformed(inverse(world), [...worldPosition, 1]).slice(0, 3)),
);
const direction = (w: number) => ofLight(({ worldDirection }) => [...worldDirection, w]);
const attenuation = ofLight((light) => light.attenuation);
const power = ofLight((light) => light.powerScale);
const castsShadows = ofLight((light) => Number(light.castShadows));
const numberInScene = ofLight((light, { sceneLights }) => Math.max(sceneLights.indexOf(light), 0));

const INDEXED: readonly AutoEntry[] = [
  ...COLOURS,
  ['light_position', vector(ofLight(position), 'lights')],
  ['light_position_view_space', vector(positionInView, 'lights')],
  ['light_position_object_space', vector(positionInObject, 'lights', 'object')],
  ['light_direction', vector(direction(0), 'lights')],
  ['light_direction_view_space', vector(directionInView, 'lights')],
  ['light_direction_object_space', vector(directionInObject, 'lights', 'object')],
  ['light_distance_object_space', scalar(distanceInObject, 'lights', 'object')],
  ['light_attenuation', vector(attenuation, 'lights')],
  ['spotlight_params', vector(ofLight(spotlightParameters), 'lights')],
  ['light_power', scalar(power, 'lights')],
  ['light_casts_shadows', scalar(castsShadows, 'lights')],
];

export const LIGHT_PARAMETERS: readonly AutoEntry[] = [
  ...INDEXED.flatMap(withArray),
  // In OGRE, w is 1 for one direction and 0 in the array.
  ['light_direction', vector(direction(1), 'lights')],
  ['light_number', scalar(numberInScene, 'lights')],
  ['light_count', scalar(({ lights }) => lights.length, 'lights')],
];
