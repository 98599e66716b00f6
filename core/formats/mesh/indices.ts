import type { Indices, Operation } from './mesh-data.js';

/** The largest 16-bit value restarts a strip on the GPU, so it cannot be an index. */
const MAX_16_BIT_VERTICES = 0xffff;

/**
 * Indices that are safe to draw. A list loses each primitive that names a missing vertex, and a strip or
 * fan ends before the first; `report` is then told what was wrong.
 */
export function safeIndices(
  indices: ArrayLike<number>,
  vertexCount: number,
  operation: Operation,
  report: (problem: string) => void,
): Indices {
  const isMissing = (index: number) => !(Number.isInteger(index) && index >= 0 && index < vertexCount);
  let firstMissing = 0;
  while (firstMissing < indices.length && !isMissing(indices[firstMissing])) firstMissing++;

  const wide = vertexCount > MAX_16_BIT_VERTICES || indices instanceof Uint32Array;
  const intact = firstMissing === indices.length;
  if (intact && (indices instanceof Uint32Array || (indices instanceof Uint16Array && !wide))) return indices;
  const safe = wide ? new Uint32Array(indices) : new Uint16Array(indices);
  if (intact) return safe;

  report(
    `has the index ${String(indices[firstMissing])} but ${String(vertexCount)} vertices, counted from 0. ` +
      'What uses a missing vertex is not drawn.',
  );
  if (!operation.endsWith('_list')) return safe.slice(0, firstMissing);
  const corners = operation === 'triangle_list' ? 3 : operation === 'line_list' ? 2 : 1;
  let kept = 0;
  for (let start = 0; start + corners <= indices.length; start += corners) {
    let corner = 0;
    while (corner < corners && !isMissing(indices[start + corner])) corner++;
    if (corner < corners) continue;
    safe.copyWithin(kept, start, start + corners);
    kept += corners;
  }
  return safe.slice(0, kept);
}
