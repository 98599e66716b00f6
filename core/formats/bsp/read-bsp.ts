import { FormatError } from '../format-error.js';
import {
  CONTENTS_SOLID,
  type BspData,
  type BspFace,
  type BspLeaf,
  type BspPlane,
  type BspSplit,
  type BspVertices,
  type BspVisibility,
} from './bsp-data.js';
import { findPlayerStarts, readEntities } from './entities.js';
import { Lumps, terminatedText, type LumpName } from './lumps.js';

/** So that the tree can be walked by recursion. Real maps stay under 200. */
export const MAX_TREE_DEPTH = 1024;

/** By their numbers, which start at 1. */
const FACE_TYPES = ['polygon', 'patch', 'mesh', 'flare'] as const;

/**
 * Reads a Quake 3 map and turns it from Z up to Y up. Byte arrays in the result share memory with `data`.
 * @throws FormatError if the map is damaged or past a limit.
 */
export function readBsp(data: Uint8Array): BspData {
  const lumps = new Lumps(data);
  const entities = readEntities(terminatedText(lumps.bytes('entity bytes')));
  const shaders = lumps.map('shaders', (at) => ({
    name: lumps.name(at),
    surfaceFlags: lumps.int(at + 64),
    contentFlags: lumps.int(at + 68),
  }));
  const planes = lumps.map('planes', (at) => ({ normal: lumps.vector(at), distance: lumps.float(at + 12) }));
  const sides = lumps.map('brush sides', (at) => planes[lumps.index(at, 'planes')]);
  const indices = Int32Array.from(lumps.map('indices', (at) => lumps.int(at)));
  const list = (name: LumpName, into: LumpName) => Int32Array.from(lumps.map(name, (at) => lumps.index(at, into)));
  const visibility = readVisibility(lumps);
  return {
    entities,
    playerStarts: findPlayerStarts(entities),
    shaders,
    nodes: readTree(lumps, planes),
    leaves: lumps.map('leaves', (at) => readLeaf(lumps, at, visibility)),
    leafFaces: list('leaf faces', 'faces'),
    leafBrushes: list('leaf brushes', 'brushes'),
    models: lumps.map('models', (at) => {
      const [firstFace, faceCount] = lumps.range(at + 24, 'faces');
      const [firstBrush, brushCount] = lumps.range(at + 32, 'brushes');
      return { bounds: lumps.bounds(at, 'float'), firstFace, faceCount, firstBrush, brushCount };
    }),
    brushes: lumps.map('brushes', (at) => {
      const [first, count] = lumps.range(at, 'brush sides');
      const shader = lumps.index(at + 8, 'shaders');
      const isSolid = (shaders[shader].contentFlags & CONTENTS_SOLID) !== 0;
      return { planes: sides.slice(first, first + count), shader, isSolid };
    }),
    fogs: lumps.map('fogs', (at) => ({ shader: lumps.name(at), brush: lumps.optionalIndex(at + 64, 'brushes') })),
    faces: lumps.map('faces', (at) => readFace(lumps, at, indices)),
    vertices: readVertices(lumps),
    indices,
    lightmaps: lumps.map('lightmaps', (_, index) => lumps.bytes('lightmaps', index, 1)),
    lightGrid: lumps.bytes('light grid cells'),
    visibility,
  };
}

function readTree(lumps: Lumps, planes: readonly BspPlane[]): BspSplit[] {
  const child = (at: number) =>
    lumps.int(at) < 0 ? ~lumps.index(at, 'leaves', ~lumps.int(at)) : lumps.index(at, 'nodes');
  const nodes = lumps.map('nodes', (at) => ({
    plane: planes[lumps.index(at, 'planes')],
    front: child(at + 4),
    back: child(at + 8),
    bounds: lumps.bounds(at + 12, 'int'),
  }));
  const fault = (node: number, cause: string) => new FormatError(cause, lumps.offset('nodes', node));
  if (nodes.length === 0) throw fault(0, 'The map has no nodes');

  // A map visits the entries added during the loop too, which makes this a breadth-first walk.
  const depths = new Map([[0, 1]]);
  for (const [node, depth] of depths) {
    if (depth > MAX_TREE_DEPTH) throw fault(node, `The map's tree is deeper than the limit of ${MAX_TREE_DEPTH}`);
    for (const next of [nodes[node].front, nodes[node].back]) {
      if (depths.has(next)) throw fault(node, `Node ${node} leads back to node ${next}, so the nodes are no tree`);
      if (next >= 0) depths.set(next, depth + 1);
    }
  }
  const stray = nodes.findIndex((_, node) => !depths.has(node));
  if (stray >= 0) throw fault(stray, `Node ${stray} is not part of the map's tree`);
  return nodes;
}

function readLeaf(lumps: Lumps, at: number, visibility: BspVisibility | null): BspLeaf {
  const cluster = Math.max(lumps.int(at), -1);
  if (visibility && cluster >= visibility.clusterCount) {
    throw new FormatError(`A leaf is in cluster ${cluster}, which the visibility data lacks`, at);
  }
  const [firstFace, faceCount] = lumps.range(at + 32, 'leaf faces');
  const [firstBrush, brushCount] = lumps.range(at + 40, 'leaf brushes');
  const bounds = lumps.bounds(at + 8, 'int');
  return { cluster, area: lumps.int(at + 4), bounds, firstFace, faceCount, firstBrush, brushCount };
}

function readFace(lumps: Lumps, at: number, indices: Int32Array): BspFace {
  const type = FACE_TYPES.find((_, index) => index + 1 === lumps.int(at + 8));
  if (!type) throw new FormatError(`A face is of the unknown type ${lumps.int(at + 8)}`, at + 8);
  const [firstVertex, vertexCount] = lumps.range(at + 12, 'vertices');
  const [firstIndex, indexCount] = type === 'polygon' || type === 'mesh' ? lumps.range(at + 20, 'indices') : [0, 0];
  const corners = indices.subarray(firstIndex, firstIndex + indexCount);
  if (indexCount % 3 || corners.some((corner) => corner < 0 || corner >= vertexCount)) {
    throw new FormatError("A face's triangles do not fit its vertices", at + 20);
  }
  const [columns, rows] = type === 'patch' ? [lumps.int(at + 96), lumps.int(at + 100)] : [0, 0];
  // Some compilers leave patches with no control points; these have nothing to draw.
  const isGrid = vertexCount > 0 && columns !== 0;
  if (isGrid && (columns * rows !== vertexCount || Math.min(columns, rows) < 3 || vertexCount % 2 === 0)) {
    throw new FormatError(`A patch of ${vertexCount} control points cannot be ${columns} by ${rows}`, at + 96);
  }
  return {
    type,
    shader: lumps.index(at, 'shaders'),
    fog: lumps.optionalIndex(at + 4, 'fogs'),
    lightmap: lumps.optionalIndex(at + 28, 'lightmaps'),
    firstVertex,
    vertexCount,
    firstIndex,
    indexCount,
    normal: lumps.vector(at + 84),
    patchSize: isGrid ? [columns, rows] : [0, 0],
  };
}

function readVertices(lumps: Lumps): BspVertices {
  const count = lumps.count('vertices');
  const vertices = {
    count,
    positions: new Float32Array(3 * count),
    normals: new Float32Array(3 * count),
    textureCoords: new Float32Array(2 * count),
    lightmapCoords: new Float32Array(2 * count),
    colours: new Uint8Array(4 * count),
  };
  for (let vertex = 0; vertex < count; vertex++) {
    const at = lumps.offset('vertices', vertex);
    vertices.positions.set(lumps.vector(at), 3 * vertex);
    vertices.textureCoords.set([lumps.float(at + 12), lumps.float(at + 16)], 2 * vertex);
    vertices.lightmapCoords.set([lumps.float(at + 20), lumps.float(at + 24)], 2 * vertex);
    vertices.normals.set(lumps.vector(at + 28), 3 * vertex);
    vertices.colours.set(lumps.bytes('vertices', vertex, 1).subarray(40), 4 * vertex);
  }
  return vertices;
}

function readVisibility(lumps: Lumps): BspVisibility | null {
  const bytes = lumps.bytes('visibility bytes');
  if (bytes.length <= 8) return null;
  const at = lumps.offset('visibility bytes');
  const [clusterCount, rowBytes] = [lumps.int(at), lumps.int(at + 4)];
  if (clusterCount < 1 || rowBytes * 8 < clusterCount || 8 + clusterCount * rowBytes > bytes.length) {
    throw new FormatError(`The visibility data cannot hold ${clusterCount} rows of ${rowBytes} bytes`, at);
  }
  return { clusterCount, rowBytes, rows: bytes.subarray(8, 8 + clusterCount * rowBytes) };
}
