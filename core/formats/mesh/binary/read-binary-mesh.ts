import { warning } from '../../diagnostic.js';
import { finishMesh, withoutAdjacency } from '../finish.js';
import { emptyMesh, OPERATIONS, type BoneAssignment, type MeshData, type SubMeshData } from '../mesh-data.js';
import { readAnimations, readPoses } from './animations.js';
import { CHUNK_HEADER_BYTES, ChunkReader } from './chunk-reader.js';
import { readEdgeLists } from './edge-lists.js';
import { readGeometry } from './geometry.js';
import { readIndices, readLodLevels } from './levels.js';
import { meshVersionOf, type MeshVersion } from './versions.js';

const MESH = 0x3000;
const SUBMESH = 0x4000;
const SUBMESH_OPERATION = 0x4010;
const SUBMESH_BONE_ASSIGNMENT = 0x4100;
const SUBMESH_TEXTURE_ALIAS = 0x4200;
const GEOMETRY = 0x5000;
const SKELETON_LINK = 0x6000;
const BONE_ASSIGNMENT = 0x7000;
const LOD_LEVELS = 0x8000;
const BOUNDS = 0x9000;
const NAME_TABLE = 0xa000;
const NAME = 0xa100;
const EDGE_LISTS = 0xb000;
const POSES = 0xc000;
const ANIMATIONS = 0xd000;
const EXTREMES = 0xe000;

/** Set in an operation whose indices also name the neighbours of each primitive. */
const ADJACENCY_BIT = 64;

/** Reads a binary `.mesh` of version 1.10 to 1.100, in either byte order, or throws a FormatError. */
export function readBinaryMesh(data: Uint8Array): MeshData {
  const reader = new ChunkReader(data, 'mesh');
  const version = meshVersionOf(reader);
  const mesh: MeshData = { ...emptyMesh(), version };
  reader.expect(MESH, 'the mesh');
  const claimedEnd = reader.claimedEnd;
  // Whether it has a skeleton, which the link says again.
  reader.skip(1);

  let hasBounds = false;
  while (reader.remaining) {
    if (reader.enter(BOUNDS)) {
      mesh.bounds = { min: reader.vector3(), max: reader.vector3() };
      mesh.radius = reader.float32();
      hasBounds = true;
    } else if (!readPart(reader, mesh, version) && !reader.skipUnknown(mesh.diagnostics)) break;
  }

  // The bounds follow all geometry. Without them, a file that ends early or in rubbish has lost some.
  const endsEarly = claimedEnd > data.length;
  const endsInHeader = reader.remaining > 0 && reader.remaining < CHUNK_HEADER_BYTES;
  if (hasBounds ? endsEarly && endsInHeader : endsEarly || reader.remaining) {
    reader.fail('The file is cut off or damaged: the rest of the mesh should come next');
  }
  if (reader.remaining) {
    const message = `The last ${reader.remaining} bytes, from byte ${reader.offset}, cannot be read and are skipped.`;
    mesh.diagnostics.push(warning('unknown-chunk', message));
  }
  return finishMesh(mesh, hasBounds);
}

/** Reads the next chunk of the mesh. Returns whether it is one that we know. */
function readPart(reader: ChunkReader, mesh: MeshData, version: MeshVersion): boolean {
  if (reader.enter(BONE_ASSIGNMENT)) {
    const assignment = readBoneAssignment(reader);
    mesh.sharedVertexData?.boneAssignments.push(assignment);
  } else if (reader.enter(GEOMETRY)) {
    if (mesh.sharedVertexData) reader.fail('The mesh has shared geometry twice');
    mesh.sharedVertexData = readGeometry(reader, version);
  } else if (reader.enter(SUBMESH)) mesh.submeshes.push(readSubMesh(reader, mesh, version));
  else if (reader.enter(SKELETON_LINK)) mesh.skeletonName = reader.string() || undefined;
  else if (reader.enter(LOD_LEVELS)) readLodLevels(reader, mesh, version);
  else if (reader.enter(NAME_TABLE)) readNames(reader, mesh);
  else if (reader.enter(EDGE_LISTS)) readEdgeLists(reader, mesh, version);
  else if (reader.enter(POSES)) readPoses(reader, mesh, version);
  else if (reader.enter(ANIMATIONS)) readAnimations(reader, mesh, version);
  // Points for sorting the transparent submeshes of one entity, which we sort by their node.
  else if (reader.enter(EXTREMES)) reader.skip(Math.max(reader.claimedEnd - reader.offset, 0));
  else return false;
  return true;
}

function readSubMesh(reader: ChunkReader, mesh: MeshData, version: MeshVersion): SubMeshData {
  reader.parts.add('submeshes');
  const start = reader.offset;
  const materialName = reader.string();
  const shared = reader.boolean();
  const indices = readIndices(reader);
  if (!shared) reader.expect(GEOMETRY, "a submesh's geometry");
  const vertexData = shared ? mesh.sharedVertexData : readGeometry(reader, version);
  if (!vertexData) reader.fail('A submesh uses shared geometry, which the mesh lacks', start);

  const submesh: SubMeshData = {
    materialName,
    operation: 'triangle_list',
    vertexData,
    vertexCount: vertexData.vertexCount,
    indices: indices.length ? indices : undefined,
    indexCount: indices.length,
    textureAliases: new Map(),
  };
  let adjacency = false;
  for (;;) {
    if (reader.enter(SUBMESH_BONE_ASSIGNMENT)) {
      const assignment = readBoneAssignment(reader);
      // As in OGRE, shared vertices take their bones from the mesh alone.
      if (!shared) vertexData.boneAssignments.push(assignment);
    } else if (reader.enter(SUBMESH_OPERATION)) {
      const number = reader.uint16();
      const index = (number & ~ADJACENCY_BIT) - 1;
      if (!(index in OPERATIONS)) {
        reader.fail(
          `The operation ${number} is not a list, strip or fan of points, lines or triangles`,
          reader.offset - 2,
        );
      }
      submesh.operation = OPERATIONS[index];
      adjacency = (number & ADJACENCY_BIT) !== 0;
    } else if (reader.enter(SUBMESH_TEXTURE_ALIAS)) submesh.textureAliases.set(reader.string(), reader.string());
    else return adjacency ? withoutAdjacency(submesh, reader.parts) : submesh;
  }
}

function readBoneAssignment(reader: ChunkReader): BoneAssignment {
  return { vertex: reader.uint32(), bone: reader.uint16(), weight: reader.float32() };
}

function readNames(reader: ChunkReader, mesh: MeshData): void {
  while (reader.enter(NAME)) {
    const submesh = mesh.submeshes.at(reader.uint16());
    const name = reader.string();
    if (submesh) submesh.name = name;
  }
}
