// Writes as much of OGRE's binary mesh and skeleton formats as the examples need.

const pack =
  (Type) =>
  (...values) =>
    Buffer.from(Type.from(values.flat(Infinity)).buffer);
const [u8, u16, u32, f32] = [Uint8Array, Uint16Array, Uint32Array, Float32Array].map(pack);
const line = (text) => Buffer.from(`${text}\n`);

function chunk(id, ...parts) {
  const body = Buffer.concat(parts.flat());
  return Buffer.concat([u16(id), u32(body.length + 6), body]);
}

const HEADER = 0x1000;
const MESH = {
  mesh: 0x3000,
  submesh: 0x4000,
  boneAssignment: 0x4100,
  geometry: 0x5000,
  declaration: 0x5100,
  element: 0x5110,
  buffer: 0x5200,
  bufferData: 0x5210,
  skeletonLink: 0x6000,
  bounds: 0x9000,
};
const SKELETON = { bone: 0x2000, parent: 0x3000, animation: 0x4000, track: 0x4100, keyframe: 0x4110 };
const TYPE = { float2: 1, float3: 2 };
const SEMANTIC = { position: 1, normal: 4, uv: 7 };

function geometry(vertices) {
  const [{ uvs: sets }] = vertices;
  const element = (type, semantic, offset, index = 0) => chunk(MESH.element, u16(0, type, semantic, offset, index));
  const elements = [
    element(TYPE.float3, SEMANTIC.position, 0),
    element(TYPE.float3, SEMANTIC.normal, 12),
    ...sets.map((_, set) => element(TYPE.float2, SEMANTIC.uv, 24 + 8 * set, set)),
  ];
  const data = chunk(MESH.bufferData, f32(vertices.map(({ position, normal, uvs }) => [position, normal, uvs])));
  const buffer = chunk(MESH.buffer, u16(0, 24 + 8 * sets.length), data);
  return chunk(MESH.geometry, u32(vertices.length), chunk(MESH.declaration, elements), buffer);
}

function submesh({ material, vertices, indices }) {
  const assignments = vertices.flatMap(({ weights = [] }, vertex) =>
    weights.map(([bone, weight]) => chunk(MESH.boneAssignment, u32(vertex), u16(bone), f32(weight))),
  );
  return chunk(
    MESH.submesh,
    line(material),
    u8(0),
    u32(indices.length),
    u8(0),
    u16(indices),
    geometry(vertices),
    assignments,
  );
}

/** Each submesh is `{ material, indices, vertices }`, and each vertex `{ position, normal, uvs, weights? }`. */
export function meshFile(submeshes, skeletonName) {
  const points = submeshes.flatMap(({ vertices }) => vertices.map(({ position }) => position));
  const extreme = (pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis])));
  const radius = Math.max(...points.map((point) => Math.hypot(...point)));
  const link = skeletonName ? [chunk(MESH.skeletonLink, line(skeletonName))] : [];
  const bounds = chunk(MESH.bounds, f32(extreme(Math.min), extreme(Math.max), radius));
  const mesh = chunk(MESH.mesh, u8(link.length), submeshes.map(submesh), link, bounds);
  return Buffer.concat([u16(HEADER), line('[MeshSerializer_v1.100]'), mesh]);
}

/**
 * Each bone is `{ name, position, parent? }`, and each animation `{ name, length, tracks }`. A track is
 * `{ bone, keyframes }`, and a keyframe `{ time, rotation, translation, scale }`, whose quaternion has w last.
 */
export function skeletonFile(bones, animations) {
  const keyframe = ({ time, rotation, translation, scale }) =>
    chunk(SKELETON.keyframe, f32(time, rotation, translation, scale));
  const track = ({ bone, keyframes }) => chunk(SKELETON.track, u16(bone), keyframes.map(keyframe));
  return Buffer.concat([
    u16(HEADER),
    line('[Serializer_v1.10]'),
    ...bones.map(({ name, position }, handle) => {
      const values = Buffer.concat([u16(handle), f32(position, [0, 0, 0, 1])]);
      // OGRE leaves the name out of a bone's length.
      return Buffer.concat([u16(SKELETON.bone), u32(values.length + 6), line(name), values]);
    }),
    ...bones.flatMap(({ parent }, handle) => (parent === undefined ? [] : chunk(SKELETON.parent, u16(handle, parent)))),
    ...animations.map(({ name, length, tracks }) =>
      chunk(SKELETON.animation, line(name), f32(length), tracks.map(track)),
    ),
  ]);
}
