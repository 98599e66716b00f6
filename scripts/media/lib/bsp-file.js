// Writes a Quake 3 map from data that is Y up.

const toZUp = ([x, y, z]) => [x, -z, y];
const ints = (...values) => Buffer.from(Int32Array.from(values.flat()).buffer);
const floats = (...values) => Buffer.from(Float32Array.from(values.flat()).buffer);
const corners = ({ min, max }) => [toZUp([min[0], min[1], max[2]]), toZUp([max[0], max[1], min[2]])].flat();

/** Adds items to a list, and returns where they start and how many they are. */
const append = (list, items) => [list.push(...items) - items.length, items.length];

/**
 * A face with a `patchSize` is a patch, and any other has clockwise `indices`. `visibility` has a row of booleans for
 * each cluster. The keys and values of `entities` are written as they are.
 */
export function bspFile({ entities, shaders, nodes, leaves, brushes, faces, lightmaps, visibility }) {
  const [planes, sides, leafFaces, leafBrushes, vertices, indices] = [[], [], [], [], [], []];
  const addPlane = ({ normal, distance }) => planes.push(floats(toZUp(normal), distance)) - 1;
  const vertexOf = ({ position, uv, lightmapUv, normal }) =>
    Buffer.concat([floats(toZUp(position), uv, lightmapUv, toZUp(normal)), ints(-1)]);
  const faceOf = (face) => [
    ints(face.shader, -1, face.patchSize ? 2 : 1, append(vertices, face.vertices.map(vertexOf))),
    ints(append(indices, face.indices ?? []), face.lightmap),
    Buffer.alloc(52),
    floats(toZUp(face.normal)),
    ints(face.patchSize ?? [0, 0]),
  ];
  const entityText = (entity) => Object.entries(entity).map(([key, value]) => `"${key}" "${value}"\n`);
  const rowBytes = Math.ceil(visibility.length / 8);
  const rowOf = (row) =>
    Buffer.alloc(rowBytes).map((_, i) => row.slice(8 * i, 8 * i + 8).reduce((byte, bit, at) => byte | (bit << at), 0));

  const nodeLump = nodes.map(({ plane, front, back, bounds }) => ints(addPlane(plane), front, back, corners(bounds)));
  const leafLump = leaves.map((leaf) =>
    ints(leaf.cluster, 0, corners(leaf.bounds), append(leafFaces, leaf.faces), append(leafBrushes, leaf.brushes)),
  );
  const brushLump = brushes.map((brush) =>
    ints(
      append(
        sides,
        brush.map((plane) => ints(addPlane(plane), 0)),
      ),
      0,
    ),
  );
  const faceLump = faces.flatMap(faceOf);
  const lumps = [
    [Buffer.from(`${entities.map((entity) => `{\n${entityText(entity).join('')}}\n`).join('')}\0`)],
    shaders.flatMap(({ name, surface, contents }) => [Buffer.from(name.padEnd(64, '\0')), ints(surface, contents)]),
    planes,
    nodeLump,
    leafLump,
    [ints(leafFaces)],
    [ints(leafBrushes)],
    [floats(corners(nodes[0].bounds)), ints(0, faces.length, 0, brushes.length)],
    brushLump,
    sides,
    vertices,
    [ints(indices)],
    [], // Fog
    faceLump,
    lightmaps,
    [], // The light grid
    [ints(visibility.length, rowBytes), ...visibility.map(rowOf)],
  ].map((parts) => Buffer.concat(parts));

  const padded = lumps.map((lump) => Buffer.concat([lump], Math.ceil(lump.length / 4) * 4));
  const startOf = (index) => padded.slice(0, index).reduce((sum, { length }) => sum + length, 8 + 8 * lumps.length);
  const directory = lumps.map(({ length }, index) => ints(startOf(index), length));
  return Buffer.concat([Buffer.from('IBSP'), ints(46), ...directory, ...padded]);
}
