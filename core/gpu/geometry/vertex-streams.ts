import {
  decodeElement,
  VERTEX_ELEMENT_TYPES,
  type VertexElement,
  type VertexElementType,
  type VertexSemantic,
} from '../../formats/mesh/vertex-elements.js';
import type { VertexBufferPacked } from '../buffers/vertex-buffer-packed.js';

/** An element as a shader receives it. */
export interface DrawableAttribute {
  readonly semantic: VertexSemantic | 'other_end';
  readonly index: number;
  readonly format: GPUVertexFormat;
  readonly components: number;
  /** `'u32'` for blend indices and `'f32'` for all the rest. */
  readonly scalar: 'f32' | 'u32' | 'i32';
  readonly slot: number;
  readonly offset: number;
}

/** One GPU vertex buffer and its layout. */
export interface Stream {
  readonly attributes: readonly DrawableAttribute[];
  readonly stride: number;
  readonly buffer: GPUBuffer;
}

/** An element to be converted, and where its values are. */
export interface Column {
  readonly buffer: VertexBufferPacked;
  readonly element: VertexElement;
  /** Gives the attribute another meaning than the element's. */
  readonly semantic?: 'other_end';
  /** The vertex to read for each one written. By default, each in turn. */
  readonly order?: Uint32Array;
}

/** WebGPU's default limit. */
const MAX_STRIDE = 2048;

/** The format in which WebGPU can read an element as it is stored, and give the shader the kind of number it expects. */
function nativeFormat({ type, semantic, offset }: VertexElement): GPUVertexFormat | undefined {
  const { scalar, components, normalised, size } = VERTEX_ELEMENT_TYPES[type];
  if (offset % 4 || size % 4 || type === 'colour_argb' || scalar === 'double' || scalar === 'int_10_10_10_2') return;
  const isSigned = !scalar.startsWith('u');
  const isFloat = scalar === 'float' || scalar === 'half';
  const kind = isFloat ? 'float' : `${isSigned ? 's' : 'u'}${normalised ? 'norm' : 'int'}`;
  const isReadable = semantic === 'blend_indices' ? kind === 'uint' : isFloat || normalised;
  return isReadable ? vertexFormat(kind, (size / components) * 8, components) : undefined;
}

function vertexFormat(kind: string, bits: number, components: number): GPUVertexFormat {
  return `${kind}${String(bits)}${components > 1 ? `x${String(components)}` : ''}` as GPUVertexFormat;
}

function describe(element: VertexElement, format: GPUVertexFormat, slot: number): DrawableAttribute {
  const { semantic, index, type, offset } = element;
  const scalar = semantic === 'blend_indices' ? 'u32' : 'f32';
  return { semantic, index, format, components: componentsOf(type), scalar, slot, offset };
}

function componentsOf(type: VertexElementType): number {
  return VERTEX_ELEMENT_TYPES[type].components;
}

/** A vertex buffer itself if WebGPU can read all of it, and otherwise a converted copy. */
export function streamOf(
  device: GPUDevice,
  buffer: VertexBufferPacked,
  elements: readonly VertexElement[],
  slot: number,
): Stream {
  const stride = buffer.bytesPerElement;
  const attributes = elements.flatMap((element) => {
    const format = nativeFormat(element);
    return format ? [describe(element, format, slot)] : [];
  });
  if (attributes.length === elements.length && stride % 4 === 0 && stride <= MAX_STRIDE) {
    return { attributes, stride, buffer: buffer.gpuBuffer(device) };
  }
  const columns = elements.map((element) => ({ buffer, element }));
  return {
    ...wideLayout(columns, slot),
    buffer: buffer.convertedBuffer(device, () => interleave(columns, buffer.numElements)),
  };
}

/** The layout that `interleave` writes: 32 bits for every component. */
export function wideLayout(columns: readonly Column[], slot: number): Omit<Stream, 'buffer'> {
  let stride = 0;
  const attributes = columns.map(({ element, semantic = element.semantic }) => {
    const components = componentsOf(element.type);
    const format = vertexFormat(semantic === 'blend_indices' ? 'uint' : 'float', 32, components);
    const attribute = { ...describe(element, format, slot), semantic, offset: stride };
    stride += components * 4;
    return attribute;
  });
  return { attributes, stride };
}

export function readElement(buffer: VertexBufferPacked, element: VertexElement): Float32Array {
  return decodeElement({ data: buffer.contents, stride: buffer.bytesPerElement }, element, buffer.numElements);
}

export function interleave(columns: readonly Column[], count: number): Float32Array {
  const { attributes, stride } = wideLayout(columns, 0);
  const floats = new Float32Array((count * stride) / 4);
  columns.forEach(({ buffer, element, order }, column) => {
    const { components, scalar, offset } = attributes[column];
    const output = scalar === 'u32' ? new Uint32Array(floats.buffer) : floats;
    const values = readElement(buffer, element);
    for (let vertex = 0, at = offset / 4; vertex < count; vertex++, at += stride / 4) {
      const first = (order ? order[vertex] : vertex) * components;
      // An index past the last vertex reads zeros, as it does on the GPU.
      if (first < values.length) for (let i = 0; i < components; i++) output[at + i] = values[first + i];
    }
  });
  return floats;
}
