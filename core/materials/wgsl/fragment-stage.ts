import type { CompareFunction, LayerOperation, LayerSource } from '../../formats/scripts/descriptions.js';
import type { BlendFeatures, PassFeatures, UnitFeatures } from '../features.js';
import { type Varying, widen } from './varyings.js';

export interface FragmentOptions {
  /** How many colour targets there are. Each gets the same colour. */
  readonly outputs: number;
  /** Writes alpha 1, for a surface that must hide the page behind a translucent canvas. */
  readonly opaque: boolean;
  /** Writes red to green and blue too, for a luminance target. */
  readonly grey: boolean;
}

/** Each combines two `vec4f`, `a` and `b`; `f` is the manual factor. A unit takes rgb from one and alpha from another. */
const OPERATIONS: Record<LayerOperation, string> = {
  source1: 'a',
  source2: 'b',
  modulate: 'a * b',
  modulate_x2: 'a * b * 2',
  modulate_x4: 'a * b * 4',
  add: 'a + b',
  add_signed: 'a + b - 0.5',
  add_smooth: 'a + b - a * b',
  subtract: 'a - b',
  blend_diffuse_alpha: 'mix(b, a, colour.a)',
  blend_texture_alpha: 'mix(b, a, texel.a)',
  blend_current_alpha: 'mix(b, a, current.a)',
  blend_manual: 'mix(b, a, f)',
  dotproduct: 'vec4f(4 * dot(a.rgb - 0.5, b.rgb - 0.5))',
  blend_diffuse_colour: 'mix(b, a, colour)',
};

const SOURCES: Record<Exclude<LayerSource, 'src_manual'>, string> = {
  src_current: 'current',
  src_texture: 'texel',
  src_diffuse: 'colour',
  src_specular: 'specular',
};

const COMPARISONS: Record<Exclude<CompareFunction, 'always_pass' | 'always_fail'>, string> = {
  less: '<',
  less_equal: '<=',
  equal: '==',
  not_equal: '!=',
  greater_equal: '>=',
  greater: '>',
};

const FOG = `
var<private> isFogged = true;

fn fogged(colour: vec3f, depth: f32) -> vec3f {
  var fog = view.fog;
  if (surface.fog.mode >= 0) { fog = surface.fog; }
  if (fog.mode == 0 || !isFogged) { return colour; }
  let thickness = fog.density * abs(depth);
  let linear = (fog.end - abs(depth)) / select(fog.end - fog.start, 1e-9, fog.end == fog.start);
  let left = select(exp(-select(thickness, thickness * thickness, fog.mode == 3)), linear, fog.mode == 1);
  return mix(fog.colour, colour, saturate(left));
}`;

function sample({ dimension, borderAxes }: UnitFeatures, i: number): string {
  if (!dimension) return 'let texel = vec4f(1);';
  const at = `coords${i}`;
  const where =
    dimension === '2d' ? `${at}.xy` : dimension === '2d-array' ? `${at}.xy, i32(round(${at}.z))` : `${at}.xyz`;
  // Samplers have no border, so each such axis fades to it over the texel that a filter would blend.
  const border = Array.from(
    borderAxes,
    (axis) => `
    {
      let inside = min(${at}.${axis}, 1 - ${at}.${axis}) * f32(textureDimensions(texture${i}).${axis});
      texel = mix(layer.border, texel, select(step(0.0, inside), saturate(inside + 0.5), layer.filtered > 0));
    }`,
  );
  return `var texel = textureSampleBias(texture${i}, sampler${i}, ${where}, layer.bias);${border.join('')}`;
}

function combine({ op, source1, source2 }: BlendFeatures, result: string, factor: string): string {
  const source = (name: LayerSource, manual: string): string => (name === 'src_manual' ? manual : SOURCES[name]);
  const [a, b] = [source(source1, 'layer.manual1'), source(source2, 'layer.manual2')];
  return `var ${result}: vec4f;\n    { let a = ${a}; let b = ${b}; let f = layer.${factor}; ${result} = ${OPERATIONS[op]}; }`;
}

function applyUnit(unit: UnitFeatures, i: number): string {
  return `
  {
    let layer = surface.units[${i}];
    ${sample(unit, i)}
    ${combine(unit.colour, 'rgb', 'colourBlend')}
    ${combine(unit.alpha, 'alpha', 'alphaBlend')}
    current = saturate(vec4f(rgb.rgb, alpha.a));
  }`;
}

function alphaTest(test: CompareFunction): string {
  if (test === 'always_pass') return '';
  // The reference is a byte, and so is what it is compared with.
  const passes =
    test === 'always_fail' ? 'false' : `round(current.a * 255) ${COMPARISONS[test]} surface.alphaReference`;
  return `if (!(${passes})) { discard; }`;
}

/** The fixed-function fragment stage, as the entry point `fragmentMain`. It reads the struct `Varyings`. */
export function fragmentStage(features: PassFeatures, varyings: readonly Varying[], options: FragmentOptions): string {
  const values = new Map<string, string>([
    ['colour', 'vec4f(1)'],
    ['specular', 'vec4f(0)'],
    ['depth', 'vec4f(1 / input.clip.w)'],
    ...features.units.map((_, i): [string, string] => [`coords${i}`, 'vec4f(0)']),
  ]);
  for (const { name, location, size } of varyings) if (name) values.set(name, widen(`input.at${location}`, size));
  const locations = Array.from({ length: options.outputs }, (_, i) => i);

  return `${FOG}
${features.effect?.declarations ?? ''}

struct Outputs { ${locations.map((i) => `@location(${i}) at${i}: vec4f`).join(', ')} }

@fragment fn fragmentMain(input: Varyings) -> Outputs {
  ${[...values].map(([name, value]) => `var ${name} = ${value};`).join('\n  ')}
  ${
    features.lighting === 'pixel'
      ? `let shaded = shade(u32(instance.x), u32(instance.y), worldPosition.xyz, normalize(worldNormal.xyz), colour);
  colour = shaded.colour;
  specular = shaded.specular;`
      : ''
  }
  var current = colour;${features.units.map(applyUnit).join('')}
  ${alphaTest(features.alphaTest)}
  ${features.effect?.statements ?? ''}
  let result = vec4f(fogged(saturate(current.rgb + specular.rgb), depth.x)${options.grey ? '.rrr' : ''}, ${options.opaque ? '1' : 'current.a'});
  return Outputs(${locations.map(() => 'result').join(', ')});
}`;
}
