/** Gives a vertex input as a `vec4`, or nothing if the geometry lacks it. */
export type ReadAttribute = (semantic: string, index?: number) => string | undefined;

/** The `blend_weights` attribute of this index numbers the vertices of a mesh that morphs, across its submeshes. */
export const VERTEX_NUMBER_INDEX = 1;

/**
 * Statements that pose `position` and `normal` in the object's space.
 *
 * An object's record in `poses` is a header (the count of active morph targets, and where they are listed), then three
 * rows for each bone. A listed target is its first vertex, its count of vertices, its weight, and where it starts in
 * `morphTargets`, which has six floats a vertex: the offsets of the position and of the normal.
 */
export function deformation(read: ReadAttribute): string {
  const vertexNumber = read('blend_weights', VERTEX_NUMBER_INDEX);
  const weights = read('blend_weights');
  const bones = read('blend_indices');
  const morph = `
  let header = vec2u(poses[record].xy);
  for (var i = 0u; i < header.x; i++) {
    let morph = poses[header.y + i];
    let vertex = ${vertexNumber ?? ''}.x - morph.x;
    if (vertex < 0 || vertex >= morph.y) { continue; }
    let at = (u32(morph.w) + u32(vertex)) * 6;
    position += morph.z * vec3f(morphTargets[at], morphTargets[at + 1], morphTargets[at + 2]);
    normal += morph.z * vec3f(morphTargets[at + 3], morphTargets[at + 4], morphTargets[at + 5]);
  }`;
  const skin = `
  let weights = ${weights ?? ''};
  let rows = record + 1 + 3 * vec4u(${bones ?? ''});
  // Whatever weight no bone has keeps the vertex where it is.
  var skin = mat3x4f(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0) * (1 - dot(weights, vec4f(1)));
  for (var i = 0; i < 4; i++) {
    skin += mat3x4f(poses[rows[i]], poses[rows[i] + 1], poses[rows[i] + 2]) * weights[i];
  }
  position = vec4f(position, 1) * skin;
  normal = vec4f(normal, 0) * skin;`;
  return `let record = poseIndex[slot];${vertexNumber ? morph : ''}${weights && bones ? skin : ''}`;
}
