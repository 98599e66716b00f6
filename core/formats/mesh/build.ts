import { error } from '../diagnostic.js';
import { measureMesh } from './bounds.js';
import { safeIndices } from './indices.js';
import { interleave, type VertexColumn } from './interleave.js';
import { emptyMesh, type MeshData, type Operation, type SubMeshData } from './mesh-data.js';
import { VERTEX_ELEMENT_TYPES, type VertexSemantic } from './vertex-elements.js';

/** A submesh as flat lists of numbers. An empty list counts as absent. */
export interface SubMeshSource {
  readonly name?: string;
  readonly materialName: string;
  readonly operation: Operation;
  readonly positions: ArrayLike<number>;
  readonly normals?: ArrayLike<number>;
  readonly tangents?: ArrayLike<number>;
  /** Red, green, blue and alpha for each vertex. */
  readonly colours?: ArrayLike<number>;
  /** u and v for each vertex, by set. Sets may be left out. */
  readonly uvs?: readonly (ArrayLike<number> | undefined)[];
  readonly indices?: ArrayLike<number>;
}

/** A mesh with one interleaved buffer a submesh. Lists that do not fit the positions become `diagnostics`. */
export function buildMesh(sources: readonly SubMeshSource[]): MeshData {
  const mesh = emptyMesh();
  mesh.submeshes = sources.map((source, index) =>
    buildSubMesh(source, (problem) => {
      const label = source.name ? `"${source.name}"` : String(index);
      mesh.diagnostics.push(error('bad-geometry', `Submesh ${label} ${problem}`));
    }),
  );
  return { ...mesh, ...measureMesh(mesh) };
}

function buildSubMesh(source: SubMeshSource, report: (problem: string) => void): SubMeshData {
  const { name, materialName, operation, positions } = source;
  const vertexCount = Math.floor(positions.length / 3);
  const columns: VertexColumn[] = [];
  const add = (
    label: string,
    values: ArrayLike<number> | undefined,
    semantic: VertexSemantic,
    type: VertexColumn['type'],
    index = 0,
  ) => {
    if (!values?.length) return;
    const { components } = VERTEX_ELEMENT_TYPES[type];
    const needed = vertexCount * components;
    if (values.length !== needed) {
      report(
        `has ${String(values.length)} numbers in ${label}. ` +
          `Give ${String(components)} for each vertex: ${String(needed)} for ${String(vertexCount)} vertices.`,
      );
    }
    if (values.length >= needed) columns.push({ semantic, index, type, values });
  };
  add('positions', positions, 'position', 'float3');
  add('normals', source.normals, 'normal', 'float3');
  add('tangents', source.tangents, 'tangent', 'float3');
  add('colours', source.colours, 'diffuse', 'float4');
  source.uvs?.forEach((values, set) => {
    add(`uv${String(set)}`, values, 'texture_coordinates', 'float2', set);
  });

  const buffers = vertexCount ? [interleave(columns, vertexCount)] : [];
  const indices = source.indices?.length ? safeIndices(source.indices, vertexCount, operation, report) : undefined;
  return {
    name,
    materialName,
    operation,
    vertexData: { vertexCount, buffers, boneAssignments: [] },
    vertexCount,
    indices,
    indexCount: indices?.length ?? 0,
    textureAliases: new Map(),
  };
}
