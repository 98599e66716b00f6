import type {
  LayerBlend,
  LayerOperation,
  LayerSource,
  TextureUnitDescription,
} from '../../formats/scripts/descriptions.js';

type Dimension = GPUTextureViewDimension | null;

const RAY = 'reflect(unit(viewPosition), viewNormal)';

/** What the vertex stage uses in place of stored texture coordinates. */
export const GENERATED_COORDS = {
  spherical: `vec4f(0.5 + ${RAY}.xy * vec2f(0.5, -0.5) / length(${RAY} + vec3f(0, 0, 1)), 0, 1)`,
  planar: `vec4f(${RAY}, 1)`,
  cubic_reflection: 'vec4f(reflect(worldPosition.xyz - view.eye, worldNormal.xyz) * vec3f(1, 1, -1), 1)',
  cubic_normal: 'vec4f(viewNormal, 1)',
};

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

function sample(dimension: Dimension, borderAxes: string, i: number): string {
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

function combine({ op, source1, source2 }: LayerBlend<unknown>, result: string, factor: string): string {
  const source = (name: LayerSource, manual: string): string => (name === 'src_manual' ? manual : SOURCES[name]);
  const [a, b] = [source(source1, 'layer.manual1'), source(source2, 'layer.manual2')];
  return `var ${result}: vec4f;\n    { let a = ${a}; let b = ${b}; let f = layer.${factor}; ${result} = ${OPERATIONS[op]}; }`;
}

/** The statements that lay unit `i` over the colour so far. `borderAxes` are those with `border` addressing: `xy`. */
export function unitStatements(
  unit: TextureUnitDescription,
  i: number,
  dimension: Dimension,
  borderAxes: string,
): string {
  return `
  {
    let layer = surface.units[${i}];
    ${sample(dimension, borderAxes, i)}
    ${combine(unit.colourOpEx, 'rgb', 'colourBlend')}
    ${combine(unit.alphaOpEx, 'alpha', 'alphaBlend')}
    current = saturate(vec4f(rgb.rgb, alpha.a));
  }`;
}
