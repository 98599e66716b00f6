import { lodStrategyNamed } from '../finish.js';
import type { Indices, LodLevel, MeshData } from '../mesh-data.js';
import type { ChunkReader } from './chunk-reader.js';
import { isBefore, type MeshVersion } from './versions.js';

const USAGE = 0x8100;
const MANUAL = 0x8110;
const GENERATED = 0x8120;

/** In place of the number of an earlier level whose buffer is shared. */
const OWN_BUFFER = 0xffffffff;

export function readIndices(reader: ChunkReader): Indices {
  const count = reader.uint32();
  return reader.boolean() ? reader.uint32s(count) : reader.uint16s(count);
}

/** Reads the contents of the chunk that holds the levels of detail. */
export function readLodLevels(reader: ChunkReader, mesh: MeshData, version: MeshVersion): void {
  if (!isBefore(version, '1.41')) mesh.lodStrategy = lodStrategyNamed(reader.string(), mesh);
  const count = Math.max(reader.uint16() - 1, 0);
  reader.parts.add('levels of detail', count);
  reader.parts.add('reduced submeshes', count * mesh.submeshes.length);
  mesh.lodLevels = isBefore(version, '1.100')
    ? readLevelsOfOneKind(reader, mesh, count, version)
    : readMixedLevels(reader, mesh, count);
}

function readLevelsOfOneKind(reader: ChunkReader, mesh: MeshData, count: number, version: MeshVersion): LodLevel[] {
  const manual = reader.boolean();
  return Array.from({ length: count }, () => {
    reader.expect(USAGE, 'a level of detail');
    const value = isBefore(version, '1.41') ? Math.sqrt(reader.float32()) : reader.float32();
    if (manual) {
      reader.expect(MANUAL, "the name of a level's mesh");
      return { value, manualMeshName: reader.string() };
    }
    const indices = mesh.submeshes.map(() => {
      reader.expect(GENERATED, "a level's indices");
      return readIndices(reader);
    });
    return { value, indices };
  });
}

/** Each level is manual or generated, and a generated one may be a window on an earlier level's buffer. */
function readMixedLevels(reader: ChunkReader, mesh: MeshData, count: number): LodLevel[] {
  const buffers: (Indices[] | undefined)[] = [];
  return Array.from({ length: count }, (_, level) => {
    if (reader.enter(MANUAL)) return { value: reader.float32(), manualMeshName: reader.string() };
    reader.expect(GENERATED, 'a level of detail');
    const value = reader.float32();
    const own: Indices[] = [];
    const indices = mesh.submeshes.map((_, submesh) => {
      const start = reader.offset;
      const [length, first, source] = reader.uint32s(3);
      const buffer = source === OWN_BUFFER ? readBuffer(reader) : buffers[source - 1]?.[submesh];
      if (!buffer) reader.fail(`Level of detail ${level + 1} shares the indices of a level that has none`, start);
      if (first + length > buffer.length) reader.fail(`Level of detail ${level + 1} runs past its indices`, start);
      reader.parts.add('indices in levels of detail', length);
      own.push(buffer);
      return buffer.subarray(first, first + length);
    });
    buffers[level] = own;
    return { value, indices };
  });
}

function readBuffer(reader: ChunkReader): Indices {
  return reader.boolean() ? reader.uint32s(reader.uint32()) : reader.uint16s(reader.uint32());
}
