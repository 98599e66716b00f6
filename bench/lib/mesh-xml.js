// Writes OGRE's `.mesh.xml`.

export const each = (list, write) => list.map(write).join('\n');
export const vector = (tag, list, at = 0) => `<${tag} x="${list[at]}" y="${list[at + 1]}" z="${list[at + 2]}"/>`;

const starts = (list) => Array.from({ length: list.length / 3 }, (_, i) => 3 * i);

/** A mesh with a `skeletonName` has four `joints` and `weights` for each vertex. */
export function meshXml({ positions, normals, indices, joints, weights = [] }, skeletonName) {
  const face = (at) => `<face v1="${indices[at]}" v2="${indices[at + 1]}" v3="${indices[at + 2]}"/>`;
  const vertex = (at) => `<vertex>${vector('position', positions, at)}${vector('normal', normals, at)}</vertex>`;
  const assignment = (weight, i) =>
    weight ? `<vertexboneassignment vertexindex="${i >> 2}" boneindex="${joints[i]}" weight="${weight}"/>` : '';
  const vertexCount = positions.length / 3;
  return `<mesh>
    <submeshes>
      <submesh material="BaseWhite" usesharedvertices="false" use32bitindexes="${vertexCount > 0xffff}">
        <faces count="${indices.length / 3}">${each(starts(indices), face)}</faces>
        <geometry vertexcount="${vertexCount}">
          <vertexbuffer positions="true" normals="true">${each(starts(positions), vertex)}</vertexbuffer>
        </geometry>
        <boneassignments>${each(weights, assignment)}</boneassignments>
      </submesh>
    </submeshes>
    ${skeletonName ? `<skeletonlink name="${skeletonName}"/>` : ''}
  </mesh>`;
}
