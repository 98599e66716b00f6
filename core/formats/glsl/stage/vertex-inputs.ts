import type { VertexSemantic } from '../../mesh/vertex-elements.js';
import { vertexMeaningAt, type VertexInput, type VertexMeaning } from '../../program-interface.js';
import type { Context } from '../emit/context.js';
import { MAX_VERTEX_INPUTS } from '../limits.js';
import { assignLocations, scalarOf, type EntryPoint } from './entry-point.js';
import { resized, stageVectors, type StageVector } from './stage-variables.js';

const FIRST_TEXTURE_LOCATION = 8;

/** Each semantic's location in OGRE, and the attribute names that stand for it. */
const ATTRIBUTES: readonly [VertexSemantic, number, RegExp][] = [
  ['position', 0, /^(?:vertex|position|gl_Vertex)$/],
  ['blend_weights', 1, /^blendWeights$/],
  ['normal', 2, /^(?:normal|gl_Normal)$/],
  ['diffuse', 3, /^(?:colou?r|gl_Color)$/],
  ['specular', 4, /^(?:secondary_colou?r|gl_SecondaryColor)$/],
  ['blend_indices', 7, /^blendIndices$/],
  // The columns of a matrix take the sets that follow.
  ['texture_coordinates', FIRST_TEXTURE_LOCATION, /^(?:uv|gl_MultiTexCoord)([0-7])(?:\[(\d+)\])?$/],
  ['tangent', 14, /^tangent$/],
  ['binormal', 15, /^binormal$/],
];

type Source = VertexMeaning & { readonly location: number };

/** Every input is read as four components, which WebGPU pads as OpenGL does. Attributes of one meaning share an input. */
export function addVertexInputs(context: Context, entry: EntryPoint): VertexInput[] {
  const groups = new Map<string, { source: Source; vectors: StageVector[] }>();
  for (const vector of stageVectors(context, 'in')) {
    const source = sourceOf(vector);
    if (source) {
      const key = `${source.semantic} ${source.index}`;
      const group = groups.get(key) ?? { source, vectors: [] };
      group.vectors.push(vector);
      groups.set(key, group);
    } else {
      const names = 'vertex, normal, colour, tangent, binormal, blendWeights, blendIndices, uv0 to uv7';
      context.warn(`Nothing feeds the attribute "${vector.name}". OGRE binds by name: ${names}.`, vector.origin);
      fill(entry, vector, 'vec4f(0, 0, 0, 1)');
    }
  }
  const used = [...groups.values()];
  const locations = assignLocations(
    'vertex attributes',
    MAX_VERTEX_INPUTS,
    used.map(({ source }) => source.location),
  );
  return used.map(({ source: { semantic, index }, vectors }, at) => {
    const scalar = context.options.inputScalars?.[semantic] ?? 'f32';
    const input = entry.input(`@location(${locations[at]})`, `vec4<${scalar}>`);
    for (const vector of vectors) fill(entry, vector, input);
    return { name: vectors[0].name, location: locations[at], scalar, components: 4, semantic, index };
  });
}

function fill(entry: EntryPoint, vector: StageVector, input: string): void {
  entry.before.push(`${vector.value.code} = ${resized(input, 4, vector.value.type.rows, scalarOf(vector))};`);
}

/** A location beats a name, but the name tells apart the two meanings that locations 14 and 15 each have. */
function sourceOf({ name, declaredLocation: location }: StageVector): Source | undefined {
  const named = sourceNamed(name);
  if (location === undefined || location === named?.location) return named;
  const meaning = vertexMeaningAt(location);
  return meaning && { ...meaning, location };
}

function sourceNamed(name: string): Source | undefined {
  for (const [semantic, first, pattern] of ATTRIBUTES) {
    const match = pattern.exec(name);
    if (!match) continue;
    const index = Number(match.at(1) ?? 0) + Number(match.at(2) ?? 0);
    return { semantic, index, location: first + index };
  }
  return undefined;
}
