import { mat4, vec3 } from 'gl-matrix';
import type { Light } from '../../scene/lights/light.js';
import { createMatrix } from '../../scene/nodes/camera.js';
import { RADIANS_PER_DEGREE, type Vector3 } from '../../scene/nodes/placement.js';
import type { Casters } from './casters.js';

/** How a light sees the casters for one layer of its shadow texture. */
export interface Lens {
  readonly position: Vector3;
  readonly view: mat4;
  readonly projection: mat4;
  readonly near: number;
  readonly far: number;
}

/** How a light's shadow texture is laid over the scene. */
export interface Fit {
  readonly kind: 'cascades' | 'spot' | 'cube';
  /** From the world to the light's axes. A directional or spot light shines down -Z. */
  readonly lightSpace: mat4;
  /** One for each layer. Cascades go from fine to coarse. */
  readonly lenses: readonly Lens[];
  /**
   * For the receiver's shader: a zoom, and the two terms that make a depth of z. Then each cascade's centre, half side
   * and reach from the eye; or the cosine at which a cone ends, and how steeply it does.
   */
  readonly lookUp: readonly number[];
}

/** What the camera asks of a shadow texture. */
export interface Demand {
  readonly eye: Vector3;
  /** 0 sets no limit. */
  readonly farDistance: number;
  /** In texels. */
  readonly size: number;
}

const MAX_CASCADES = 4;
/** Each cascade round the camera is this many times as wide as the one inside it. */
const CASCADE_RATIO = 3;
/** Such a cascade follows the camera in steps of this share of its side, so that most frames find it as it was. */
const CASCADE_STEP = 1 / 8;
/** Room at the rim of a layer, in texels, for the filter and the lift. */
const RIM = 6;
/** A wider spot gets six faces, like a point light. In degrees. */
const WIDEST_CONE = 120;
/** The most that far over near may be, before depth becomes coarser than a texel. */
const DEPTH_RATIO = 4096;

/** The least power of `base` that is at least `value`. What is made from it changes seldom. */
function powerAbove(value: number, base: number): number {
  return base ** Math.ceil(Math.log(value) / Math.log(base));
}

function lookingAlong(direction: Vector3, from: Vector3): mat4 {
  const up: Vector3 = Math.abs(direction[1]) > 0.999 ? [0, 0, -1] : [0, 1, 0];
  const turn = mat4.lookAt(createMatrix(), [0, 0, 0], direction, up);
  return mat4.translate(turn, turn, vec3.negate([0, 0, 0], from));
}

/** The casters' box in the light's axes, and the least distance from the eye at which they need detail. */
function survey({ spheres, count }: Casters, m: mat4, eye: Vector3): { min: number[]; max: number[]; nearest: number } {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  let nearest = Infinity;
  for (let at = 0; at < count * 4; at += 4) {
    const x = spheres[at];
    const y = spheres[at + 1];
    const z = spheres[at + 2];
    const radius = spheres[at + 3];
    if (!(radius > 0) || !Number.isFinite(x + y + z + radius)) continue;
    for (let axis = 0; axis < 3; axis++) {
      const along = m[axis] * x + m[axis + 4] * y + m[axis + 8] * z;
      min[axis] = Math.min(min[axis], along - radius);
      max[axis] = Math.max(max[axis], along + radius);
    }
    const gap = Math.sqrt((x - eye[0]) ** 2 + (y - eye[1]) ** 2 + (z - eye[2]) ** 2) - radius;
    // The camera may be within a large caster, whose shadow is large too.
    nearest = Math.min(nearest, Math.max(gap, radius / 16));
  }
  return { min, max, nearest };
}

/**
 * The last cascade covers all casters, whatever the camera does. Finer ones are centred on the camera, so turning it
 * changes nothing. All keep to a grid of whole texels that is fixed in the world, so no edge crawls.
 */
function fitDirectional(light: Light, casters: Casters, { eye, farDistance, size }: Demand): Fit | undefined {
  const lightSpace = lookingAlong(light.worldDirection, [0, 0, 0]);
  const { min, max, nearest } = survey(casters, lightSpace, eye);
  if (nearest === Infinity) return undefined;
  const usable = Math.max(1 - (2 * RIM) / size, 0.5);
  const reachPerSide = (usable - CASCADE_STEP) / 2;
  const [eyeX, eyeY] = vec3.transformMat4([0, 0, 0], eye, lightSpace);
  const square = (x: number, y: number, side: number, texelsPerStep: number): number[] => {
    const step = (side / size) * texelsPerStep;
    return [Math.round(x / step) * step, Math.round(y / step) * step, side / 2, side * reachPerSide];
  };
  const roundEye = (side: number): number[] => square(eyeX, eyeY, side, Math.floor(size * CASCADE_STEP));

  const whole = powerAbove(Math.max(max[0] - min[0], max[1] - min[1]) / usable, Math.SQRT2);
  const widest = farDistance ? Math.min(whole, farDistance / reachPerSide) : whole;
  const squares: number[][] = [];
  // A cascade comes and goes while the nearest caster is beyond its reach, where the change does not show.
  let side = powerAbove((nearest * 0.8) / reachPerSide, CASCADE_RATIO);
  for (; side * 1.5 < widest && squares.length < MAX_CASCADES - 1; side *= CASCADE_RATIO) squares.push(roundEye(side));
  squares.push(widest < whole ? roundEye(widest) : square((min[0] + max[0]) / 2, (min[1] + max[1]) / 2, whole, 1));

  const grain = powerAbove((max[2] - min[2]) / 8, 2);
  const near = (Math.floor(-max[2] / grain) - 1) * grain;
  const far = (Math.ceil(-min[2] / grain) + 1) * grain;
  const toWorld = mat4.transpose(createMatrix(), lightSpace);
  const lenses = squares.map(([x, y, half]): Lens => {
    const [a, b, c] = vec3.transformMat4([0, 0, 0], [x, y, -near], toWorld);
    const projection = mat4.orthoZO(createMatrix(), -half, half, -half, half, 0, far - near);
    return {
      position: [a, b, c],
      view: lookingAlong(light.worldDirection, [a, b, c]),
      projection,
      near: 0,
      far: far - near,
    };
  });
  return {
    kind: 'cascades',
    lightSpace,
    lenses,
    lookUp: [0, near / (near - far), 1 / (near - far), ...squares.flat()],
  };
}

/** How near to `light` the casters in its range come, and how far they go. */
function depthRange({ worldPosition: from, attenuation: [range] }: Light, { spheres, count }: Casters): number[] {
  let near = Infinity;
  let far = 0;
  for (let at = 0; at < count * 4; at += 4) {
    const radius = spheres[at + 3];
    const distance = Math.sqrt(
      (spheres[at] - from[0]) ** 2 + (spheres[at + 1] - from[1]) ** 2 + (spheres[at + 2] - from[2]) ** 2,
    );
    if (!(distance - radius <= range) || !Number.isFinite(radius)) continue;
    near = Math.min(near, distance - radius);
    far = Math.max(far, distance + radius);
  }
  if (!far) return [];
  far = powerAbove(far * 1.01, 2);
  // In the corner of a layer, depth is as little as a third of the distance.
  return [powerAbove(Math.max(near / 6, far / DEPTH_RATIO), 2), far];
}

/** Turns a face of the cube to look down -Z, by the same exchange of axes as in the receiver's shader. */
function cubeFace(layer: number): mat4 {
  const first = layer >> 1;
  const turn = createMatrix();
  turn[0] = turn[5] = turn[10] = 0;
  for (let row = 0; row < 3; row++) turn[((first + row) % 3) * 4 + row] = row === 2 && layer % 2 ? -1 : 1;
  return turn;
}

function fitPositional(light: Light, casters: Casters, { size }: Demand): Fit | undefined {
  const range = depthRange(light, casters);
  if (!range.length) return undefined;
  const [near, far] = range;
  const isSpot = light.type === 'spot';
  const outer = Math.max(light.spotRange[1], 1);
  const isCube = !isSpot || outer > WIDEST_CONE;
  const half = ((isCube ? 90 : outer) * RADIANS_PER_DEGREE) / 2;
  const zoom = Math.max(1 - (2 * RIM) / size, 0.5) / Math.tan(half);
  const projection = mat4.perspectiveZO(createMatrix(), 2 * Math.atan(1 / zoom), 1, near, far);

  const position = light.worldPosition;
  const lightSpace = lookingAlong(isSpot ? light.worldDirection : [0, 0, -1], position);
  const lenses = Array.from({ length: isCube ? 6 : 1 }, (_, layer): Lens => {
    const view = mat4.multiply(createMatrix(), cubeFace(layer), lightSpace);
    return { position, view, projection, near, far };
  });
  const [rim, inside] = [outer, outer * 0.95].map((angle) => Math.cos((angle * RADIANS_PER_DEGREE) / 2));
  const cone = isSpot && outer < 360 ? [rim, 1 / (inside - rim)] : [-2, 1];
  return {
    kind: isCube ? 'cube' : 'spot',
    lightSpace,
    lenses,
    lookUp: [zoom, -projection[10], -projection[14], ...cone],
  };
}

/** Undefined if no caster is in the light's range. */
export function fitLight(light: Light, casters: Casters, demand: Demand): Fit | undefined {
  return (light.type === 'directional' ? fitDirectional : fitPositional)(light, casters, demand);
}
