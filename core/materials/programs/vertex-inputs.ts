import type { VertexInput } from '../../formats/program-interface.js';
import { perDevice } from '../../gpu/device.js';
import type { Drawable } from '../../gpu/geometry/drawable.js';
import type { DrawableAttribute } from '../../gpu/geometry/vertex-streams.js';

/** What a program reads where the mesh has nothing. The first is for every other semantic. */
const DEFAULTS: readonly (readonly [semantic: string, value: readonly number[]])[] = [
  ['', [0, 0, 0, 1]],
  ['diffuse', [1, 1, 1, 1]],
  ['normal', [0, 0, 1, 1]],
  ['blend_weights', [1, 0, 0, 0]],
  ['blend_indices', [0, 0, 0, 0]],
];

const defaultsBuffer = perDevice((device) => {
  const values = new Float32Array(DEFAULTS.flatMap(([, value]) => value));
  const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ label: 'Default attributes', size: values.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, values);
  return buffer;
});

type Meaning = Pick<DrawableAttribute, 'semantic' | 'index'>;

export function findAttribute<T extends Meaning>(
  attributes: readonly T[],
  { semantic, index }: Meaning,
): T | undefined {
  return attributes.find((attribute) => attribute.semantic === semantic && attribute.index === index);
}

/** `drawable` with one more buffer, whose attributes replace any of the same meaning. */
export function withStream(
  drawable: Drawable,
  buffer: GPUBuffer,
  stride: number,
  attributes: readonly Omit<DrawableAttribute, 'slot'>[],
): Drawable {
  const slot = drawable.buffers.length;
  const layout = attributes.map(({ semantic, index, format, offset }) => [semantic, index, format, offset]);
  return {
    ...drawable,
    layoutKey: [drawable.layoutKey, '+', stride, ...layout].join(' '),
    attributes: [
      ...drawable.attributes.filter((attribute) => !findAttribute(attributes, attribute)),
      ...attributes.map((attribute) => ({ ...attribute, slot })),
    ],
    strides: [...drawable.strides, stride],
    buffers: [...drawable.buffers, buffer],
  };
}

/** `drawable` with a constant value for each of `inputs` that it lacks. */
export function withDefaults(device: GPUDevice, drawable: Drawable, inputs: readonly VertexInput[]): Drawable {
  const lacking = inputs.filter((input) => !findAttribute(drawable.attributes, input));
  if (!lacking.length) return drawable;
  const attributes = lacking.map(({ semantic, index, scalar }) => {
    const format = ({ f32: 'float32x4', u32: 'uint32x4', i32: 'sint32x4' } as const)[scalar];
    const at = DEFAULTS.findIndex(([name]) => name === semantic);
    return { semantic, index, scalar, format, components: 4, offset: Math.max(at, 0) * 16 };
  });
  return withStream(drawable, defaultsBuffer(device), 0, attributes);
}
