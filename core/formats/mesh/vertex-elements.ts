import { halfToFloat } from '../pixels/half-float.js';

/** What an element means, in the order of OGRE's numbers, which start at 1. */
export const VERTEX_SEMANTICS = [
  'position',
  'blend_weights',
  'blend_indices',
  'normal',
  'diffuse',
  'specular',
  'texture_coordinates',
  'binormal',
  'tangent',
] as const;

export type VertexSemantic = (typeof VERTEX_SEMANTICS)[number];

/** How one component is stored. `int_10_10_10_2` packs all four into 32 bits. */
export type ScalarKind =
  'float' | 'double' | 'half' | 'byte' | 'ubyte' | 'short' | 'ushort' | 'int' | 'uint' | 'int_10_10_10_2';

type Count = 1 | 2 | 3 | 4;

/** The `_snorm` names are Ogre-Next's for the signed `_norm` types. */
export type VertexElementType =
  | `${'float' | 'double' | 'half' | 'short' | 'ushort' | 'int' | 'uint'}${Count}`
  | `${'byte4' | 'short2' | 'short4'}_${'norm' | 'snorm'}`
  | `${'ubyte4' | 'ushort2' | 'ushort4' | 'int_10_10_10_2'}_norm`
  | 'byte4'
  | 'ubyte4'
  | 'colour'
  | 'colour_argb'
  | 'colour_abgr';

export interface VertexElementTypeInfo {
  /** In bytes. */
  readonly size: number;
  readonly components: number;
  readonly scalar: ScalarKind;
  /** Whether the whole numbers stand for 0 to 1, or -1 to 1. */
  readonly normalised: boolean;
}

export interface VertexElement {
  readonly semantic: VertexSemantic;
  /** Tells apart elements of one semantic, such as sets of texture coordinates. */
  readonly index: number;
  readonly type: VertexElementType;
  /** In bytes from the start of a vertex. */
  readonly offset: number;
}

interface Scalar {
  readonly size: number;
  /** The value that stands for 1 when normalised. */
  readonly one: number;
  readonly read: (view: DataView, at: number, component: number) => number;
}

/** The 2-bit last component is scaled to the range of the other three. */
function unpack1010102(bits: number, component: number): number {
  return component < 3 ? (bits << (22 - component * 10)) >> 22 : (bits >> 30) * 511;
}

const SCALARS: Record<ScalarKind, Scalar> = {
  float: { size: 4, one: 1, read: (view, at, i) => view.getFloat32(at + i * 4, true) },
  double: { size: 8, one: 1, read: (view, at, i) => view.getFloat64(at + i * 8, true) },
  half: { size: 2, one: 1, read: (view, at, i) => halfToFloat(view.getUint16(at + i * 2, true)) },
  byte: { size: 1, one: 127, read: (view, at, i) => view.getInt8(at + i) },
  ubyte: { size: 1, one: 255, read: (view, at, i) => view.getUint8(at + i) },
  short: { size: 2, one: 32767, read: (view, at, i) => view.getInt16(at + i * 2, true) },
  ushort: { size: 2, one: 65535, read: (view, at, i) => view.getUint16(at + i * 2, true) },
  int: { size: 4, one: 1, read: (view, at, i) => view.getInt32(at + i * 4, true) },
  uint: { size: 4, one: 1, read: (view, at, i) => view.getUint32(at + i * 4, true) },
  int_10_10_10_2: {
    size: 1,
    one: 511,
    read: (view, at, i) => unpack1010102(view.getInt32(at, true), i),
  },
};

function plain(scalar: ScalarKind, components: number): VertexElementTypeInfo {
  return { size: SCALARS[scalar].size * components, components, scalar, normalised: false };
}

function normalised(scalar: ScalarKind, components: number): VertexElementTypeInfo {
  return { ...plain(scalar, components), normalised: true };
}

function family<Kind extends ScalarKind>(scalar: Kind) {
  const entries = [1, 2, 3, 4].map((count) => [scalar + String(count), plain(scalar, count)]);
  return Object.fromEntries(entries) as Record<`${Kind}${Count}`, VertexElementTypeInfo>;
}

/** The bytes of `colour_argb` are blue, green, red, alpha; those of the other colours start with red. */
export const VERTEX_ELEMENT_TYPES: Readonly<Record<VertexElementType, VertexElementTypeInfo>> = {
  ...family('float'),
  ...family('double'),
  ...family('half'),
  ...family('short'),
  ...family('ushort'),
  ...family('int'),
  ...family('uint'),
  byte4: plain('byte', 4),
  ubyte4: plain('ubyte', 4),
  byte4_norm: normalised('byte', 4),
  byte4_snorm: normalised('byte', 4),
  ubyte4_norm: normalised('ubyte', 4),
  short2_norm: normalised('short', 2),
  short2_snorm: normalised('short', 2),
  short4_norm: normalised('short', 4),
  short4_snorm: normalised('short', 4),
  ushort2_norm: normalised('ushort', 2),
  ushort4_norm: normalised('ushort', 4),
  int_10_10_10_2_norm: normalised('int_10_10_10_2', 4),
  colour: normalised('ubyte', 4),
  colour_argb: normalised('ubyte', 4),
  colour_abgr: normalised('ubyte', 4),
};

export function isVertexElementType(name: string): name is VertexElementType {
  return Object.hasOwn(VERTEX_ELEMENT_TYPES, name);
}

/**
 * One element of each vertex of a little-endian buffer, as `components` floats a vertex. As on the GPU,
 * components that the type lacks are 0, and a fourth is 1. Colours come out as red, green, blue, alpha.
 */
export function decodeElement(
  { data, stride }: { readonly data: Uint8Array; readonly stride: number },
  { type, offset }: Pick<VertexElement, 'type' | 'offset'>,
  vertexCount: number,
  components = VERTEX_ELEMENT_TYPES[type].components,
): Float32Array<ArrayBuffer> {
  const info = VERTEX_ELEMENT_TYPES[type];
  const { read, one } = SCALARS[info.scalar];
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  const floats = new Float32Array(vertexCount * components);
  for (let component = 0; component < components; component++) {
    const stored = type === 'colour_argb' && component < 3 ? 2 - component : component;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let value = component === 3 ? 1 : 0;
      if (component < info.components) {
        value = read(view, vertex * stride + offset, stored);
        if (info.normalised) value = Math.max(value / one, -1);
      }
      floats[vertex * components + component] = value;
    }
  }
  return floats;
}
