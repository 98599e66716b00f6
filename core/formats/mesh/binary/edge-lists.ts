import type { Edge, EdgeList, EdgeTriangle } from '../edge-list.js';
import type { MeshData } from '../mesh-data.js';
import type { ChunkReader } from './chunk-reader.js';
import { isBefore, type MeshVersion } from './versions.js';

const LEVEL = 0xb100;
const GROUP = 0xb110;

/** Index set, vertex set, three vertices, three shared vertices, and a plane that we have no use for. */
const TRIANGLE_WORDS = 12;
/** Vertex set, two triangles, two vertices, two shared vertices, and whether it is degenerate. */
const EDGE_WORDS = 8;

/**
 * Reads the contents of the chunk that holds the edge lists. One that does not fit the mesh is left out
 * without a word, since `buildEdgeList` makes up for it.
 */
export function readEdgeLists(reader: ChunkReader, mesh: MeshData, version: MeshVersion): void {
  reader.parts.add('tables of edge lists');
  const vertexCounts = vertexSetsOf(mesh).map(({ vertexCount }) => vertexCount);
  while (reader.enter(LEVEL)) {
    const level = reader.uint16();
    const manual = reader.boolean();
    if (manual) continue;
    const { triangles, edges } = readWords(reader, version);
    const owner = level ? mesh.lodLevels.at(level - 1) : mesh;
    if (owner && fits(triangles, edges, vertexCounts)) owner.edgeList = unpackOnDemand(triangles, edges);
  }
}

/** The vertex data that a file's edge lists count: the shared one, then that of each submesh with triangles. */
function vertexSetsOf({ sharedVertexData, submeshes }: MeshData) {
  const own = submeshes
    .filter(({ vertexData, operation }) => vertexData !== sharedVertexData && operation.startsWith('triangle'))
    .map(({ vertexData }) => vertexData);
  return sharedVertexData ? [sharedVertexData, ...own] : own;
}

function readWords(reader: ChunkReader, version: MeshVersion) {
  const hasSummaries = !isBefore(version, '1.40');
  if (hasSummaries) reader.skip(1);
  const triangleCount = reader.uint32();
  const groupCount = reader.uint32();
  const triangles = reader.uint32s(triangleCount * TRIANGLE_WORDS);
  const edges: number[] = [];
  for (let group = 0; group < groupCount; group++) {
    reader.expect(GROUP, 'a group of edges');
    const vertexSet = reader.uint32();
    if (hasSummaries) reader.skip(8);
    for (let left = reader.uint32(); left > 0; left--) {
      edges.push(vertexSet);
      for (let word = 0; word < 6; word++) edges.push(reader.uint32());
      const degenerate = reader.boolean();
      edges.push(Number(degenerate));
      if (degenerate) edges[edges.length - 6] = edges[edges.length - 7];
    }
  }
  return { triangles, edges: new Uint32Array(edges) };
}

function fits(triangles: Uint32Array, edges: Uint32Array, vertexCounts: number[]): boolean {
  for (let at = 0; at < triangles.length; at += TRIANGLE_WORDS) {
    const highest = Math.max(triangles[at + 2], triangles[at + 3], triangles[at + 4]);
    if (highest >= (vertexCounts.at(triangles[at + 1]) ?? 0)) return false;
  }
  for (let at = 0; at < edges.length; at += EDGE_WORDS) {
    if (Math.max(edges[at + 1], edges[at + 2]) >= triangles.length / TRIANGLE_WORDS) return false;
    if (Math.max(edges[at + 3], edges[at + 4]) >= (vertexCounts.at(edges[at]) ?? 0)) return false;
  }
  return true;
}

/** Most files have edge lists and few scenes use them, so the objects are made when first asked for. */
function unpackOnDemand(triangleWords: Uint32Array, edgeWords: Uint32Array): EdgeList {
  let triangles: EdgeTriangle[] | undefined;
  let edges: Edge[] | undefined;
  return {
    get triangles() {
      return (triangles ??= unpack(triangleWords, TRIANGLE_WORDS, (words) => ({
        indexSet: words[0],
        vertexSet: words[1],
        vertIndex: [words[2], words[3], words[4]],
        sharedVertIndex: [words[5], words[6], words[7]],
      })));
    },
    get edges() {
      return (edges ??= unpack(edgeWords, EDGE_WORDS, (words) => ({
        vertexSet: words[0],
        triIndex: [words[1], words[2]],
        vertIndex: [words[3], words[4]],
        sharedVertIndex: [words[5], words[6]],
        degenerate: words[7] === 1,
      })));
    },
    isClosed: !edgeWords.some((word, at) => at % EDGE_WORDS === 7 && word === 1),
  };
}

function unpack<Item>(words: Uint32Array, size: number, toItem: (words: Uint32Array) => Item): Item[] {
  return Array.from({ length: words.length / size }, (_, index) => toItem(words.subarray(index * size)));
}
