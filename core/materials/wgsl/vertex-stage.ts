import type { Drawable, DrawMode } from '../../gpu/geometry/drawable.js';
import type { PassFeatures, UnitFeatures } from '../features.js';
import type { deformation, ReadAttribute } from './deformation.js';
import { floatType, type Varying, widen } from './varyings.js';
import { ITERATION_SHIFT } from './view-bindings.js';

export interface VertexOptions {
  readonly attributes: Drawable['attributes'];
  readonly mode: DrawMode;
  /** Given for an object that is skinned or morphed. */
  readonly deformation: typeof deformation | undefined;
}

export interface VertexStage {
  readonly code: string;
  /** The attributes that the code reads, each at the location of its index here. */
  readonly inputs: Drawable['attributes'];
}

const HELPERS = `
fn unit(v: vec3f) -> vec3f { return v * inverseSqrt(max(dot(v, v), 1e-30)); }`;

/** WebGPU's points are one pixel, so a larger one is two triangles. */
const POINT_QUAD = `
  let corner = vec2f(vec2u(0x2cu >> (vertexIndex % 6), 0x32u >> (vertexIndex % 6)) & vec2u(1));
  let terms = surface.pointAttenuation;
  let away = length(viewPosition);
  // With attenuation, sizes are fractions of the viewport's height.
  let pixels = select(1.0, view.size.y, terms.w > 0);
  let shrink = select(1.0, inverseSqrt(dot(terms.xyz, vec3f(1, away, away * away))), terms.w > 0);
  let size = max(pixels * clamp(surface.pointSize * shrink, surface.pointRange.x, surface.pointRange.y), 1);
  clip += vec4f((corner - 0.5) * vec2f(2, -2) * size / view.size * clip.w, 0, 0);`;

/** Likewise for lines. Each end looks towards the other, so the same side has the opposite sign at the far end. */
const lineQuad = (otherEnd: string): string => `
  let other = view.viewProjection * vec4f(${otherEnd} * world, 1);
  let along = unit(vec3f((other.xy * clip.w - clip.xy * other.w) * view.size, 0)).xy;
  let side = f32((0x1eu >> (vertexIndex % 6)) & 1) * 2 - 1;
  clip += vec4f(vec2f(-along.y, along.x) * side * surface.lineWidth / view.size * clip.w, 0, 0);`;

function unitCoords(unit: UnitFeatures, index: number, read: ReadAttribute, isSprite: boolean): string {
  const stored = (): string => read('texture_coordinates', unit.texCoordSet) ?? 'vec4f(0, 0, 0, 1)';
  const source = isSprite ? 'vec4f(corner, 0, 1)' : (unit.generatedCoords ?? stored());
  return `vec4f(${source} * surface.units[${index}].transform, 1)`;
}

/** The fixed-function vertex stage, as the entry point `vertexMain`. It fills the struct `Varyings`. */
export function vertexStage(features: PassFeatures, varyings: readonly Varying[], options: VertexOptions): VertexStage {
  const inputs: Drawable['attributes'][number][] = [];
  const read: ReadAttribute = (semantic, index = 0) => {
    const attribute = options.attributes.find((each) => each.semantic === semantic && each.index === index);
    if (!attribute) return undefined;
    if (!inputs.includes(attribute)) inputs.push(attribute);
    return `in${inputs.indexOf(attribute)}`;
  };

  const valueOf = ({ name }: Varying): string => {
    if (!name?.startsWith('coords')) return name ?? 'vec4f(0)';
    const index = Number(name.slice('coords'.length));
    const unit = features.units.at(index);
    if (!unit) return read('texture_coordinates', index) ?? widen('0', 1);
    return unitCoords(unit, index, read, features.pointSprites && options.mode === 'point_quads');
  };
  const outputs = varyings.map((varying) => `(${valueOf(varying)}).${'xyzw'.slice(0, varying.size)}`);

  const body = `
  let slot = instances[instanceIndex & ${2 ** ITERATION_SHIFT - 1}];
  let iteration = instanceIndex >> ${ITERATION_SHIFT};
  let instance = vec4f(f32(slot), f32(iteration), 0, 0);
  var position = ${read('position') ?? 'vec3f(0)'}.xyz;
  var normal = ${read('normal') ?? 'vec3f(0, 0, 1)'}.xyz;
  ${options.deformation?.(read) ?? ''}

  let world = worlds[slot];
  let worldPosition = vec4f(vec4f(position, 1) * world, 1);
  // The matrix is a turn times a scale, so dividing by the squared scale makes it its own inverse transpose.
  let squaredScale = world[0].xyz * world[0].xyz + world[1].xyz * world[1].xyz + world[2].xyz * world[2].xyz;
  let worldNormal = vec4f(unit(vec4f(normal / max(squaredScale, vec3f(1e-20)), 0) * world), 0);
  let viewPosition = (view.view * worldPosition).xyz;
  let viewNormal = (view.view * worldNormal).xyz;
  let depth = vec4f(-viewPosition.z);

  var clip = view.viewProjection * worldPosition;
  ${options.mode === 'point_quads' ? POINT_QUAD : ''}
  ${options.mode === 'line_quads' ? lineQuad(read('other_end') ?? 'vec4f(0)') : ''}
  ${features.iteratesLights ? 'if (!hasLight(slot, iteration)) { clip = vec4f(0, 0, -1, 1); }' : ''}

  var colour = ${read('diffuse') ?? 'vec4f(1)'};
  var specular = vec4f(0);
  ${
    features.lighting === 'vertex'
      ? `let shaded = shade(slot, iteration, worldPosition.xyz, worldNormal.xyz, colour);
  colour = shaded.colour;
  specular = shaded.specular;`
      : ''
  }
  return Varyings(${['clip', ...outputs].join(', ')});`;

  // WebGPU fills the components that a format lacks with 0 0 1.
  const parameters = inputs.map(
    ({ scalar }, i) => `@location(${i}) in${i}: ${scalar === 'f32' ? floatType(4) : `vec4<${scalar}>`},`,
  );
  const code = `${HELPERS}

@vertex fn vertexMain(
  @builtin(vertex_index) vertexIndex: u32, @builtin(instance_index) instanceIndex: u32,
  ${parameters.join('\n  ')}
) -> Varyings {${body}
}`;
  return { code, inputs };
}
