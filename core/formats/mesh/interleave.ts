import type { VertexBufferData } from './mesh-data.js';
import { VERTEX_ELEMENT_TYPES, type VertexElement } from './vertex-elements.js';

/** One element of every vertex, as floats. */
export interface VertexColumn extends Omit<VertexElement, 'offset'> {
  readonly type: `float${1 | 2 | 3 | 4}`;
  readonly values: ArrayLike<number>;
}

/** Puts the columns side by side in one buffer. Each must have values for `vertexCount` vertices. */
export function interleave(columns: readonly VertexColumn[], vertexCount: number): VertexBufferData {
  const stride = columns.reduce((sum, { type }) => sum + VERTEX_ELEMENT_TYPES[type].size, 0);
  const data = new Uint8Array(stride * vertexCount);
  const view = new DataView(data.buffer);
  const elements: VertexElement[] = [];
  let offset = 0;
  for (const { semantic, index, type, values } of columns) {
    const { components, size } = VERTEX_ELEMENT_TYPES[type];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let i = 0; i < components; i++) {
        view.setFloat32(vertex * stride + offset + i * 4, values[vertex * components + i], true);
      }
    }
    elements.push({ semantic, index, type, offset });
    offset += size;
  }
  return { stride, data, elements };
}
