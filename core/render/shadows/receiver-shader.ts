import { mat4, vec3 } from 'gl-matrix';
import type { FragmentEffect } from '../../materials/features.js';
import { createMatrix } from '../../scene/nodes/camera.js';
import type { Environment } from '../../scene/environment.js';
import type { Rect } from '../graph/framebuffer.js';
import type { View } from '../view.js';
import type { Fit } from './lenses.js';

/**
 * What a pass does about a shadow.
 * - `darken`: multiplies by the shadow colour.
 * - `tint`: gives what to multiply by, which fog turns white. With no shadow texture, the stencil says where.
 * - `block`: scales by the share of the light that arrives.
 * - `mark`: draws only in shadow.
 * - `fog`: gives the fog's colour, with its share as alpha.
 * - `black`: gives no colour.
 */
export type Effect = 'darken' | 'tint' | 'block' | 'mark' | 'fog' | 'black';

/** The rows of `view.shadow`, as `receiverData` writes them. The first three lead from a fragment to the light's axes. */
const EYE = 'view.shadow[3]';
const COLOUR_AND_DISTANCE = 'view.shadow[4]';
const LENS = 'view.shadow[5]';
const FIRST_CASCADE = 6;

const LENS_KINDS = { spot: -1, cube: -2 };

/** A fragment's place comes from its coordinates and not from a varying, so that any vertex program will do. */
const PLACE = `
fn placeOf(clip: vec4f) -> vec3f {
  let isOrthographic = ${EYE}.w > 0;
  let point = select(vec4f(vec3f(clip.xy, 1) / clip.w, 1), vec4f(clip.xyz, 1), isOrthographic);
  return point * mat3x4f(view.shadow[0], view.shadow[1], view.shadow[2]);
}

fn shadowStrength(place: vec3f) -> f32 {
  let far = ${COLOUR_AND_DISTANCE}.w;
  return select(1.0, saturate((1 - length(place) / far) * 10), far > 0);
}`;

const lookUp = (texture: string): string => `
// Three texels by three, under a quadratic B-spline, so that an edge is soft and slides smoothly.
fn filtered(layer: i32, clip: vec2f, depth: f32) -> f32 {
  if (any(abs(clip) > vec2f(1))) { return 1; }
  let size = i32(textureDimensions(${texture}).x);
  let at = (clip * vec2f(0.5, -0.5) + 0.5) * f32(size);
  let f = fract(at);
  let weights = array(0.5 * (1 - f) * (1 - f), 0.5 + f * (1 - f), 0.5 * f * f);
  let reference = min(depth - 4e-7, 1);
  var lit = 0.0;
  ${[0, 1, 2]
    .flatMap((y) =>
      [0, 1, 2].map(
        (x) =>
          `lit += weights[${x}].x * weights[${y}].y * step(reference, textureLoad(${texture}, clamp(vec2i(at) + vec2i(${x - 1}, ${y - 1}), vec2i(0), vec2i(size - 1)), layer, 0).x);`,
      ),
    )
    .join('\n  ')}
  return lit;
}

// Lifts a point off its surface by as much as the filter reaches, so that no surface shadows itself.
fn lifted(point: vec3f, normal: vec3f, toLight: vec3f, halfSide: f32) -> vec3f {
  let texel = 2 * halfSide / f32(textureDimensions(${texture}).x);
  return point + normal * texel * (0.5 + 2.2 * length(cross(normal, toLight)));
}

fn inCascade(layer: i32, point: vec3f, normal: vec3f) -> f32 {
  let square = view.shadow[${FIRST_CASCADE} + layer];
  let at = lifted(point, normal, vec3f(0, 0, 1), square.z);
  return filtered(layer, (at.xy - square.xy) / square.z, ${LENS}.z + ${LENS}.w * at.z);
}

fn fromDirection(point: vec3f, normal: vec3f, distance: f32) -> f32 {
  let last = i32(${LENS}.x) - 1;
  var layer = 0;
  while (layer < last && distance > view.shadow[${FIRST_CASCADE} + layer].w) { layer++; }
  let lit = inCascade(layer, point, normal);
  let next = saturate(distance / view.shadow[${FIRST_CASCADE} + layer].w * 5 - 4);
  if (layer == last || next == 0) { return lit; }
  return mix(lit, inCascade(layer + 1, point, normal), next);
}

fn fromPoint(point: vec3f, normal: vec3f) -> f32 {
  let lens = ${LENS};
  let isCube = lens.x == ${LENS_KINDS.cube};
  let along = select(abs(point.z), max(abs(point.x), max(abs(point.y), abs(point.z))), isCube);
  var at = lifted(point, normal, normalize(point), along / lens.y);
  var layer = 0;
  if (isCube) {
    let size = abs(at);
    if (size.x >= max(size.y, size.z)) { at = at.yzx; layer = 2; } else if (size.y >= size.z) { at = at.zxy; layer = 4; }
    layer += i32(at.z > 0);
    at.z = -abs(at.z);
  }
  // A spot casts no shadow outside its cone.
  let cone = view.shadow[${FIRST_CASCADE}];
  let inCone = saturate((-normalize(point).z - cone.x) * cone.y);
  if (at.z >= 0 || inCone == 0) { return 1; }
  return mix(1, filtered(layer, at.xy * lens.y / -at.z, lens.z + lens.w / at.z), inCone);
}

fn shadowAt(clip: vec4f) -> f32 {
  let place = placeOf(clip);
  let across = dpdx(place);
  let down = dpdy(place);
  let face = cross(down, across);
  let normal = face * inverseSqrt(max(dot(face, face), 1e-36));
  // The rasteriser moves corners by a fraction of a pixel, which may be many texels.
  let point = place + ${EYE}.xyz + normal * 0.15 * min(length(across), length(down));
  var lit: f32;
  if (${LENS}.x > 0) { lit = fromDirection(point, normal, length(place)); } else { lit = fromPoint(point, normal); }
  return (1 - lit) * shadowStrength(place);
}`;

/** The share of a surface's colour that fog leaves. */
const CLARITY = '(fogged(vec3f(1), depth.x).r - fogged(vec3f(0), depth.x).r)';

const STATEMENTS: Record<Effect, (shadow: string) => string> = {
  darken: (shadow) => `let left = mix(vec3f(1), ${COLOUR_AND_DISTANCE}.rgb, ${shadow});
  current = vec4f(saturate(current.rgb + specular.rgb) * left, current.a);
  specular = vec4f(0);`,
  tint: (shadow) => `current = vec4f(mix(vec3f(1), ${COLOUR_AND_DISTANCE}.rgb, ${CLARITY} * ${shadow}), 1);
  isFogged = false;`,
  block: (shadow) => `current = vec4f(saturate(current.rgb + specular.rgb) * (1 - ${shadow}), current.a);
  specular = vec4f(0);`,
  mark: (shadow) => `if (${shadow} < 0.5) { discard; }`,
  fog: () => `current = vec4f(0, 0, 0, 1 - ${CLARITY});`,
  black: () => 'current = vec4f(0, 0, 0, current.a);',
};

/** `unit` is the texture unit that holds the shadow texture, if one does. */
export function fragmentEffect(effect: Effect, unit: number | undefined): FragmentEffect {
  if (unit === undefined)
    return { declarations: PLACE, statements: STATEMENTS[effect]('shadowStrength(placeOf(input.clip))') };
  return { declarations: PLACE + lookUp(`texture${unit}`), statements: STATEMENTS[effect]('shadowAt(input.clip)') };
}

/** The contents of `view.shadow` for an effect, when `view` is drawn to `rect`. Stencil shadows have no `fit`. */
export function receiverData(view: View, rect: Rect, environment: Environment, fit?: Fit): number[] {
  const isOrthographic = view.projection[15] === 1;
  const fromWorld = fit?.lightSpace ?? createMatrix();

  // From the eye's offset to (x w, y w, w, 1) in pixels. A perspective depth is too coarse to go back from, but w is not.
  const toPixels = mat4.translate(createMatrix(), view.viewProjection, view.eye);
  for (let column = 0; column < 16; column += 4) {
    const x = toPixels[column];
    const y = toPixels[column + 1];
    const z = toPixels[column + 2];
    const w = toPixels[column + 3];
    toPixels[column] = ((w + x) * rect.width) / 2 + w * rect.left;
    toPixels[column + 1] = ((w - y) * rect.height) / 2 + w * rect.top;
    toPixels[column + 2] = isOrthographic ? z : w;
    toPixels[column + 3] = Number(column === 12);
  }
  const turn = mat4.copy(createMatrix(), fromWorld);
  turn[12] = turn[13] = turn[14] = 0;
  const toLight = mat4.multiply(turn, turn, mat4.invert(toPixels, toPixels) ?? toPixels);

  const kind = !fit ? 0 : fit.kind === 'cascades' ? fit.lenses.length : LENS_KINDS[fit.kind];
  return [
    ...Array.from(mat4.transpose(toLight, toLight)).slice(0, 12),
    ...vec3.transformMat4([0, 0, 0], view.eye, fromWorld),
    Number(isOrthographic),
    ...environment.shadowColour.slice(0, 3),
    environment.shadowFarDistance,
    kind,
    ...(fit?.lookUp ?? []),
  ];
}
