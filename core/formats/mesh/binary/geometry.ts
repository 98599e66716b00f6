import { swapBytes } from '../../bytes.js';
import { MAX_VERTEX_ELEMENTS } from '../limits.js';
import type { VertexBufferData, VertexData } from '../mesh-data.js';
import {
  VERTEX_ELEMENT_TYPES,
  VERTEX_SEMANTICS,
  type VertexElement,
  type VertexElementType,
  type VertexSemantic,
} from '../vertex-elements.js';
import type { ChunkReader } from './chunk-reader.js';
import { isBefore, type MeshVersion } from './versions.js';

const DECLARATION = 0x5100;
const ELEMENT = 0x5110;
const BUFFER = 0x5200;
const BUFFER_DATA = 0x5210;

// Before version 1.30 the same ids held one array each.
const NORMALS = 0x5100;
const COLOURS = 0x5200;
const TEXTURE_COORDINATES = 0x5300;

/** By OGRE's number. Number 4 is a colour in the exporting machine's order, which OGRE takes to be Direct3D's. */
// prettier-ignore
const TYPES: readonly VertexElementType[] = [
  'float1', 'float2', 'float3', 'float4', 'colour_argb', 'short1', 'short2', 'short3', 'short4', 'ubyte4',
  'colour_argb', 'colour_abgr', 'double1', 'double2', 'double3', 'double4', 'ushort1', 'ushort2', 'ushort3', 'ushort4',
  'int1', 'int2', 'int3', 'int4', 'uint1', 'uint2', 'uint3', 'uint4', 'byte4', 'byte4_norm',
  'ubyte4_norm', 'short2_norm', 'short4_norm', 'ushort2_norm', 'ushort4_norm', 'int_10_10_10_2_norm',
  'half1', 'half2', 'half3', 'half4',
];

/** Reads the contents of a geometry chunk. */
export function readGeometry(reader: ChunkReader, version: MeshVersion): VertexData {
  const start = reader.offset;
  const vertexCount = reader.uint32();
  reader.parts.add('vertices', vertexCount);
  const buffers = isBefore(version, '1.30')
    ? readArrays(reader, vertexCount, version)
    : readBuffers(reader, vertexCount);
  const isPosition = ({ semantic, index }: VertexElement) => semantic === 'position' && index === 0;
  if (vertexCount && !buffers.some(({ elements }) => elements.some(isPosition))) {
    reader.fail(`The file is cut off or damaged: ${vertexCount} vertices have no positions`, start);
  }
  return { vertexCount, buffers, boneAssignments: [] };
}

function readBuffers(reader: ChunkReader, vertexCount: number): VertexBufferData[] {
  const declared = readDeclaration(reader);
  const buffers: VertexBufferData[] = [];
  while (reader.enter(BUFFER)) {
    reader.parts.add('vertex buffers');
    const start = reader.offset;
    const source = reader.uint16();
    const stride = reader.uint16();
    const elements = declared.get(source) ?? [];
    declared.delete(source);
    for (const { semantic, type, offset } of elements) {
      if (offset + VERTEX_ELEMENT_TYPES[type].size > stride) {
        reader.fail(`The ${semantic} element does not fit in a vertex of ${stride} bytes`, start);
      }
    }
    reader.expect(BUFFER_DATA, 'vertex data');
    const buffer = { stride, data: reader.bytes(vertexCount * stride), elements };
    if (!reader.littleEndian) swapElements(buffer);
    if (elements.length) buffers.push(buffer);
  }
  if (declared.size && vertexCount) reader.fail('The file is cut off or damaged: a vertex buffer should come next');
  return buffers;
}

/** The elements of each buffer, by the buffer's number. */
function readDeclaration(reader: ChunkReader): Map<number, VertexElement[]> {
  const declared = new Map<number, VertexElement[]>();
  if (!reader.enter(DECLARATION)) return declared;
  for (let count = 1; reader.enter(ELEMENT); count++) {
    checkElementCount(reader, count);
    const start = reader.offset;
    const [source, typeNumber, semanticNumber, offset, index] = reader.uint16s(5);
    const type = TYPES.at(typeNumber) ?? reader.fail(`The vertex element type ${typeNumber} is unknown`, start + 2);
    if (semanticNumber < 1 || semanticNumber > VERTEX_SEMANTICS.length) {
      reader.fail(`The vertex element semantic ${semanticNumber} is unknown`, start + 4);
    }
    const element = { semantic: VERTEX_SEMANTICS[semanticNumber - 1], index, type, offset };
    declared.set(source, [...(declared.get(source) ?? []), element]);
  }
  return declared;
}

function checkElementCount(reader: ChunkReader, count: number): void {
  if (count > MAX_VERTEX_ELEMENTS) reader.fail(`A vertex has more elements than the limit of ${MAX_VERTEX_ELEMENTS}`);
}

function swapElements({ stride, data, elements }: VertexBufferData): void {
  for (const { type, offset } of elements) {
    const { size, components, scalar } = VERTEX_ELEMENT_TYPES[type];
    const packed = type.startsWith('colour') || scalar === 'int_10_10_10_2';
    const step = packed ? size : size / components;
    for (let start = offset; start < data.length; start += stride) {
      for (let at = start; at < start + size; at += step) swapBytes(data, at, step);
    }
  }
}

function readArrays(reader: ChunkReader, vertexCount: number, version: MeshVersion): VertexBufferData[] {
  const buffers: VertexBufferData[] = [];
  const readArray = (semantic: VertexSemantic, type: VertexElementType, index = 0) => {
    reader.parts.add('vertex buffers');
    checkElementCount(reader, buffers.length + 1);
    const stride = VERTEX_ELEMENT_TYPES[type].size;
    const data = reader.bytes((vertexCount * stride) / 4, 4);
    buffers.push({ stride, data, elements: [{ semantic, index, type, offset: 0 }] });
    return data;
  };

  readArray('position', 'float3');
  for (let set = 0; ;) {
    if (reader.enter(NORMALS)) readArray('normal', 'float3');
    else if (reader.enter(COLOURS)) readArray('diffuse', 'colour');
    else if (reader.enter(TEXTURE_COORDINATES)) {
      const dimensions = reader.uint16();
      if (dimensions < 1 || dimensions > 4) reader.fail(`Texture coordinates cannot have ${dimensions} dimensions`);
      const uvs = new Float32Array(readArray('texture_coordinates', TYPES[dimensions - 1], set++).buffer);
      // Version 1.10 had the origin of a texture at its bottom left.
      if (version === '1.10' && dimensions === 2) {
        for (let at = 1; at < uvs.length; at += 2) uvs[at] = 1 - uvs[at];
      }
    } else return buffers;
  }
}
