import type { CompareFunction } from '../../formats/scripts/descriptions.js';
import type { PassFeatures } from '../features.js';
import { type Varying, widen } from './varyings.js';

export interface FragmentOptions {
  /** How many colour targets there are. Each gets the same colour. */
  readonly outputs: number;
  /** Writes alpha 1, for a surface that must hide the page behind a translucent canvas. */
  readonly opaque: boolean;
  /** Writes red to green and blue too, for a luminance target. */
  readonly grey: boolean;
}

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
  var current = colour;${features.units.map(({ statements }) => statements).join('')}
  ${alphaTest(features.alphaTest)}
  ${features.effect?.statements ?? ''}
  let result = vec4f(fogged(saturate(current.rgb + specular.rgb), depth.x)${options.grey ? '.rrr' : ''}, ${options.opaque ? '1' : 'current.a'});
  return Outputs(${locations.map(() => 'result').join(', ')});
}`;
}
