import type { XmlElement } from '../../xml.js';
import { interleave, type VertexColumn } from '../interleave.js';
import { MAX_VERTEX_ELEMENTS, type PartCounter } from '../limits.js';
import type { BoneAssignment, VertexBufferData, VertexData } from '../mesh-data.js';
import { isVertexElementType, VERTEX_ELEMENT_TYPES, type VertexSemantic } from '../vertex-elements.js';

const FLOAT_TYPES = ['float1', 'float2', 'float3', 'float4'] as const;

/** Where in each `<vertex>` one element is found. */
interface Source {
  readonly semantic: VertexSemantic;
  readonly tag: string;
  /** Which of the vertex's children with this tag. */
  readonly occurrence?: number;
  readonly components: number;
  readonly read: (element: XmlElement) => number[];
}

/** Reads a `<geometry>` or `<sharedgeometry>`. Every element becomes floats. `owner` holds the bone assignments. */
export function readGeometry(geometry: XmlElement, owner: XmlElement, parts: PartCounter): VertexData {
  const buffers: VertexBufferData[] = [];
  const semantics: VertexSemantic[] = [];
  // As in OGRE, the vertices that are there count, whatever `vertexcount` claims.
  let vertexCount: number | undefined;
  for (const buffer of geometry.children('vertexbuffer')) {
    parts.add('vertex buffers');
    const sources = sourcesOf(buffer);
    if (!sources.length) continue;
    if (semantics.length + sources.length > MAX_VERTEX_ELEMENTS) failForElementCount(buffer);
    const vertices = buffer.children('vertex');
    vertexCount ??= vertices.length;
    if (vertices.length !== vertexCount) {
      buffer.fail(`This <vertexbuffer> has ${vertices.length} vertices, and the one before it ${vertexCount}`);
    }
    const columns = sources.map((source): VertexColumn => {
      const { semantic, components } = source;
      const index = semantics.filter((earlier) => earlier === semantic).length;
      semantics.push(semantic);
      return { semantic, index, type: FLOAT_TYPES[components - 1], values: readColumn(vertices, source) };
    });
    buffers.push(interleave(columns, vertexCount));
  }
  if (!semantics.includes('position') && (vertexCount ?? geometry.wholeNumber('vertexcount', 0))) {
    geometry.fail(`<${geometry.name}> needs a <vertexbuffer> with positions="true"`);
  }
  const boneAssignments = owner.list('boneassignments', 'vertexboneassignment').map(readBoneAssignment);
  return { vertexCount: vertexCount ?? 0, buffers, boneAssignments };
}

function failForElementCount(buffer: XmlElement): never {
  return buffer.fail(`A vertex has more elements than the limit of ${MAX_VERTEX_ELEMENTS}`);
}

function readBoneAssignment(element: XmlElement): BoneAssignment {
  return {
    vertex: element.wholeNumber('vertexindex'),
    bone: element.wholeNumber('boneindex'),
    weight: element.number('weight', 1),
  };
}

function readColumn(vertices: XmlElement[], { tag, occurrence = 0, components, read }: Source): Float32Array {
  const values = new Float32Array(vertices.length * components);
  vertices.forEach((vertex, index) => {
    const element =
      vertex.children(tag).at(occurrence) ?? vertex.fail(`<vertex> lacks a <${tag}> that its <vertexbuffer> declares`);
    values.set(read(element), index * components);
  });
  return values;
}

function sourcesOf(buffer: XmlElement): Source[] {
  const sources: Source[] = [];
  for (const semantic of ['position', 'normal', 'tangent', 'binormal'] as const) {
    if (!buffer.boolean(`${semantic}s`)) continue;
    const hasParity = semantic === 'tangent' && buffer.wholeNumber('tangent_dimensions', 3) === 4;
    const read = (element: XmlElement) =>
      hasParity ? [...element.vector3(), element.number('w', 1)] : element.vector3();
    sources.push({ semantic, tag: semantic, components: hasParity ? 4 : 3, read });
  }
  for (const semantic of ['diffuse', 'specular'] as const) {
    if (!buffer.boolean(`colours_${semantic}`)) continue;
    sources.push({
      semantic,
      tag: `colour_${semantic}`,
      components: 4,
      read: (element) => readColour(element, 'value'),
    });
  }
  const sets = buffer.wholeNumber('texture_coords', 0);
  if (sets > MAX_VERTEX_ELEMENTS) failForElementCount(buffer);
  for (let set = 0; set < sets; set++) sources.push(textureCoordinateSource(buffer, set));
  return sources;
}

function textureCoordinateSource(buffer: XmlElement, set: number): Source {
  const attribute = `texture_coord_dimensions_${set}`;
  const written = buffer.attribute(attribute)?.trim().toLowerCase() ?? '2';
  const type = written.length === 1 ? `float${written}` : written;
  if (!isVertexElementType(type)) buffer.fail(`${attribute} should be 1 to 4, or a type such as float2`);
  const { components } = VERTEX_ELEMENT_TYPES[type];
  const names = ['u', 'v', 'w', 'x'].slice(0, components);
  const read = (element: XmlElement) =>
    type.startsWith('colour') ? readColour(element, 'u') : names.map((name) => element.number(name));
  return { semantic: 'texture_coordinates', tag: 'texcoord', occurrence: set, components, read };
}

function readColour(element: XmlElement, attribute: string): number[] {
  const values = element.string(attribute).trim().split(/\s+/, 5).map(Number);
  if (values.length === 3) values.push(1);
  if (values.length !== 4 || !values.every((value) => isFinite(value))) {
    element.fail(`<${element.name}> should have ${attribute}="red green blue alpha", each from 0 to 1`);
  }
  // OGRE packs them into bytes.
  return values.map((value) => Math.min(Math.max(value, 0), 1));
}
