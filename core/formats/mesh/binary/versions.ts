import type { ChunkReader } from './chunk-reader.js';

/** Oldest first. They are names, not numbers: 1.100 follows 1.8, which follows 1.41. */
const VERSIONS = ['1.10', '1.20', '1.30', '1.40', '1.41', '1.8', '1.100'] as const;

export type MeshVersion = (typeof VERSIONS)[number];

export function isBefore(version: MeshVersion, other: MeshVersion): boolean {
  return VERSIONS.indexOf(version) < VERSIONS.indexOf(other);
}

export function meshVersionOf(reader: ChunkReader): MeshVersion {
  const found = /^\[MeshSerializer_v(.{1,40})\]$/.exec(reader.header)?.[1];
  const version = VERSIONS.find((known) => known === found);
  if (version) return version;

  const known = `The versions we read are ${VERSIONS.join(', ')}`;
  if (found?.startsWith('2.')) {
    reader.fail(`This is an Ogre-Next mesh, version ${found}. ${known}: convert it with "OgreMeshTool -v1"`, 2);
  }
  if (found) reader.fail(`The mesh has the unknown version ${found}. ${known}`, 2);
  const header = JSON.stringify(reader.header.slice(0, 40));
  return reader.fail(`The header ${header} is that of a skeleton, or of no mesh version we know. ${known}`, 2);
}
