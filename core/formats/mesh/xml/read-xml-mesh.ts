import { parseXml, type XmlElement } from '../../xml.js';
import { finishMesh, lodStrategyNamed, withoutAdjacency } from '../finish.js';
import { PartCounter } from '../limits.js';
import { emptyMesh, OPERATIONS, type Indices, type LodLevel, type MeshData, type SubMeshData } from '../mesh-data.js';
import { readAnimation, readPose } from './animations.js';
import { readGeometry } from './geometry.js';

const ADJACENCY_OPERATIONS = ['line_list_adj', 'line_strip_adj', 'triangle_list_adj', 'triangle_strip_adj'];

/** Reads a `.mesh.xml`, or throws a FormatError that gives the line. */
export function readXmlMesh(data: Uint8Array | string): MeshData {
  const root = parseXml(data, 'mesh');
  const mesh = emptyMesh();
  const parts = new PartCounter((cause) => root.fail(cause));
  const listOf = (kind: 'submeshes' | 'poses' | 'animations', item: string) => {
    const items = root.list(kind, item);
    parts.add(kind, items.length);
    return items;
  };

  const shared = root.child('sharedgeometry');
  if (shared) mesh.sharedVertexData = readGeometry(shared, root, parts);
  mesh.submeshes = listOf('submeshes', 'submesh').map((submesh) => readSubMesh(submesh, mesh, parts));
  // The DTD says <submeshname>, and several exporters write <submesh>.
  for (const entry of root.child('submeshnames')?.children() ?? []) {
    const submesh = mesh.submeshes.at(entry.wholeNumber('index'));
    if (submesh) submesh.name = entry.string('name');
  }
  const skeletonName = root.child('skeletonlink')?.string('name');
  if (skeletonName) mesh.skeletonName = skeletonName;

  const levels = root.child('levelofdetail');
  if (levels) {
    mesh.lodStrategy = lodStrategyNamed(levels.attribute('strategy') ?? '', mesh);
    const elements = levels.children().filter(({ name }) => name === 'lodmanual' || name === 'lodgenerated');
    parts.add('levels of detail', elements.length);
    parts.add('reduced submeshes', elements.length * mesh.submeshes.length);
    mesh.lodLevels = elements.map((level) => readLodLevel(level, mesh));
  }
  mesh.poses = listOf('poses', 'pose').map((pose) => readPose(pose, mesh));
  mesh.animations = listOf('animations', 'animation').map((animation) => readAnimation(animation, mesh, parts));
  return finishMesh(mesh, false);
}

function readSubMesh(element: XmlElement, mesh: MeshData, parts: PartCounter): SubMeshData {
  const geometry = element.child('geometry');
  const vertexData = element.boolean('usesharedvertices', !geometry)
    ? (mesh.sharedVertexData ?? element.fail('<submesh> uses shared vertices, but the mesh has no <sharedgeometry>'))
    : readGeometry(element.requiredChild('geometry'), element, parts);
  const written = element.word('operationtype', [...OPERATIONS, ...ADJACENCY_OPERATIONS], 'triangle_list');
  const operation = OPERATIONS.find((name) => written.startsWith(name)) ?? 'triangle_list';
  const indices = readFaces(element.list('faces', 'face'), operation);
  const aliases = element.list('textures', 'texture');

  const submesh: SubMeshData = {
    materialName: element.attribute('material') ?? '',
    operation,
    vertexData,
    vertexCount: vertexData.vertexCount,
    indices: indices.length ? indices : undefined,
    indexCount: indices.length,
    textureAliases: new Map(aliases.map((alias) => [alias.string('alias'), alias.string('name')])),
  };
  return written === operation ? submesh : withoutAdjacency(submesh, parts);
}

/** Each face of a list is a whole primitive. In a strip or fan only the first is, and the rest add one vertex. */
function readFaces(faces: XmlElement[], operation: SubMeshData['operation']): Indices {
  const corners = ['v1', 'v2', 'v3'].slice(
    0,
    operation.startsWith('triangle') ? 3 : operation.startsWith('line') ? 2 : 1,
  );
  const indices = faces.flatMap((face, index) =>
    index && !operation.endsWith('_list') ? face.wholeNumber('v1') : corners.map((corner) => face.wholeNumber(corner)),
  );
  return indices.some((index) => index > 0xffff) ? new Uint32Array(indices) : new Uint16Array(indices);
}

function readLodLevel(level: XmlElement, { submeshes }: MeshData): LodLevel {
  const squared = level.attribute('value') === undefined && level.attribute('fromdepthsquared') !== undefined;
  const value = squared ? Math.sqrt(level.number('fromdepthsquared')) : level.number('value');
  if (level.name === 'lodmanual') return { value, manualMeshName: level.string('meshname') };

  const indices: Indices[] = submeshes.map(() => new Uint16Array());
  for (const list of level.children('lodfacelist')) {
    const index = list.wholeNumber('submeshindex');
    const submesh = submeshes.at(index) ?? list.fail(`<lodfacelist> names submesh ${index}, which the mesh lacks`);
    indices[index] = readFaces(list.children('face'), submesh.operation);
  }
  return { value, indices };
}
