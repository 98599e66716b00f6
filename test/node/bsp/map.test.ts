import assert from 'node:assert/strict';
import { test } from 'node:test';
import { vec3 } from 'gl-matrix';
import { isClusterVisible, SURFACE_NODRAW, SURFACE_SKY } from '../../../core/formats/bsp/bsp-data.js';
import { findPlayerStarts, readEntities } from '../../../core/formats/bsp/entities.js';
import { buildLevelGeometry, LEVEL_VERTEX } from '../../../core/formats/bsp/geometry.js';
import { LightmapAtlas } from '../../../core/formats/bsp/lightmaps.js';
import { readBsp } from '../../../core/formats/bsp/read-bsp.js';
import { bytes, media, refusal, survivesDamage } from '../images/support.js';

const FILE = media('level/maps/rooms.bsp');
const bsp = readBsp(FILE);
const [SHADERS, NODES, LEAVES, LEAF_FACES, INDICES, FACES, LIGHTMAPS, VISIBILITY] = [1, 3, 4, 5, 11, 13, 14, 16];
const lumpStart = (lump) => Buffer.from(FILE).readInt32LE(8 + 8 * lump);
const patchNumber = bsp.faces.findIndex(({ type }) => type === 'patch');

function altered(at, value) {
  const copy = Buffer.from(FILE);
  copy.writeInt32LE(value, at);
  return readBsp(copy);
}

/** The map with one lump replaced. */
function withLump(lump, data) {
  const copy = Buffer.from(bytes(FILE, data));
  copy.writeInt32LE(FILE.length, 8 + 8 * lump);
  copy.writeInt32LE(copy.length - FILE.length, 12 + 8 * lump);
  return copy;
}

const distance = (plane, point) => vec3.dot(plane.normal, point) - plane.distance;

function findLeaf({ nodes, leaves }, point) {
  let node = 0;
  while (node >= 0) node = distance(nodes[node].plane, point) < 0 ? nodes[node].back : nodes[node].front;
  return leaves[~node];
}

function vector({ vertices }, vertex, field) {
  return new Float32Array(vertices.buffer, vertex * LEVEL_VERTEX.size + LEVEL_VERTEX[field], 3);
}

test('the tree, its bounds and the player start are Y up', () => {
  assert.deepEqual(bsp.playerStarts, [{ position: [96, 64, -256], direction: [1, 0, 0] }]);
  const { position } = bsp.playerStarts[0];
  const { cluster, bounds } = findLeaf(bsp, position);
  assert.ok(cluster >= 0);
  assert.ok(position.every((value, axis) => value > bounds.min[axis] && value < bounds.max[axis]));
});

test('solid brushes hold the walls and not the rooms', () => {
  const isSolid = (point) =>
    bsp.brushes.some((brush) => brush.isSolid && brush.planes.every((plane) => distance(plane, point) < 0));
  assert.deepEqual(
    [
      [96, 64, -256],
      [96, -1, -256],
    ].map(isSolid),
    [false, true],
  );
});

test('the first room sees the second but not the last', () => {
  const [first, second, last] = [
    [110, 100, -150],
    [950, 90, -330],
    [1150, 170, -1110],
  ].map((point) => findLeaf(bsp, point).cluster);
  assert.deepEqual(
    [second, last, -1].map((to) => isClusterVisible(bsp.visibility, first, to)),
    [true, false, false],
  );
  assert.ok(isClusterVisible(bsp.visibility, -1, last));
  assert.ok(isClusterVisible(readBsp(withLump(VISIBILITY, [])).visibility, first, last));
});

test('entities keep their text, and starts face their angle', () => {
  const entities = readEntities('// "x"\n{ "ClassName" "info_player_start" "angles" "0 90 0" "__proto__" "a { b" }');
  assert.equal(entities[0].get('__proto__'), 'a { b');
  assert.ok(vec3.equals(findPlayerStarts(entities)[0].direction, [0, 0, -1]));
});

test('bad indices, cycles and sizes are refused with their place', () => {
  const patch = lumpStart(FACES) + 104 * patchNumber;
  const faults = [
    [0, 0, /not a Quake 3 map/],
    [4, 38, /version 38/],
    [12 + 8 * FACES, 104 * 10 ** 6, /cut off in its faces/],
    [lumpStart(NODES), 10 ** 6, /planes \(at byte 5592\)/],
    [lumpStart(NODES) + 4, 0, /Node 0 leads back to node 0/],
    [lumpStart(NODES) + 4, -999, /leaves/],
    [lumpStart(LEAVES), 999, /cluster 999/],
    [lumpStart(LEAVES) + 36, 2 ** 31 - 1, /leaf faces/],
    [lumpStart(LEAF_FACES), -1, /faces/],
    [lumpStart(INDICES), 999, /triangles/],
    [patch + 96, 2 ** 30, /patch/],
    [lumpStart(VISIBILITY), 2 ** 30, /visibility/],
  ];
  for (const [at, value, message] of faults) assert.throws(() => altered(at, value), refusal(message));
});

test('depth and overlapping ranges have limits', () => {
  const chain = Array.from({ length: 2000 }, (_, node) => [0, node < 1999 ? node + 1 : -1, -1, 0, 0, 0, 0, 0, 0]);
  assert.throws(() => readBsp(withLump(NODES, new Int32Array(chain.flat()).buffer)), refusal(/deeper than/));
  const leaves = new Int32Array(12 * 40_000).map((_, index) => (index % 12 === 9 ? bsp.leafFaces.length : 0));
  assert.throws(() => readBsp(withLump(LEAVES, leaves.buffer)), refusal(/uses more leaf faces/));
});

test('faces are grouped by shader, whichever lightmap they have', () => {
  const { batches, faces, indices } = buildLevelGeometry(bsp);
  assert.deepEqual(batches.map(({ shader, isLightmapped }) => `${shader.split('/')[2]} ${isLightmapped}`).sort(), [
    'ceiling true',
    'curve false',
    'curve true',
    'floor true',
    'wall true',
  ]);
  for (const [number, face] of faces.entries()) {
    const batch = batches[face.batch];
    assert.equal(batch.shader, bsp.shaders[bsp.faces[number].shader].name);
    assert.ok(
      face.firstIndex >= batch.firstIndex && face.firstIndex + face.indexCount <= batch.firstIndex + batch.indexCount,
    );
  }
  assert.equal(
    faces.reduce((sum, face) => sum + face.indexCount, 0),
    indices.length,
  );
});

test('every triangle is anticlockwise, seen from where its normals point', () => {
  const geometry = buildLevelGeometry(bsp);
  for (let index = 0; index < geometry.indices.length; index += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vector(geometry, geometry.indices[index + corner], 'position'));
    const facing = vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a));
    assert.ok(vec3.dot(facing, vector(geometry, geometry.indices[index], 'normal')) > 0);
  }
});

test('sky and nodraw faces have no triangles', () => {
  const walls = bsp.faces.findIndex(({ shader }) => shader === 0);
  const [sky, hidden] = [SURFACE_SKY, SURFACE_NODRAW].map((flags) =>
    buildLevelGeometry(altered(lumpStart(SHADERS) + 64, flags)),
  );
  assert.deepEqual([sky.faces[walls].batch, sky.skyShaders], [-1, ['textures/rooms/wall']]);
  assert.deepEqual([hidden.faces[walls].batch, hidden.skyShaders], [-1, []]);
});

test('a patch follows its Bézier curve, and is not divided where it is straight', () => {
  const face = { ...bsp.faces[patchNumber], firstVertex: 0, vertexCount: 9, patchSize: [3, 3] };
  const positions = new Float32Array([0, 1, 2].flatMap((z) => [0, 0, z, 8, 32, z, 16, 0, z]));
  const zeros = new Float32Array(36);
  const vertices = { count: 9, positions, normals: zeros, textureCoords: zeros, lightmapCoords: zeros, colours: zeros };
  const geometry = buildLevelGeometry({ ...bsp, faces: [face], vertices });
  assert.equal(geometry.indices.length, 8 * 6);
  const points = [0, 2, 4, 17].map((vertex) => [...vector(geometry, vertex, 'position')]);
  assert.deepEqual(points, [
    [0, 0, 0],
    [4, 12, 0],
    [8, 16, 0],
    [16, 0, 2],
  ]);
  const many = new Array(240_000).fill(face);
  assert.throws(() => buildLevelGeometry({ ...bsp, faces: many, vertices }), refusal(/limit of 4194304 vertices/));
});

test('lightmaps are brightened, and their edges do not bleed in the atlas', () => {
  const atlas = new LightmapAtlas([0, 16, 255].map((value) => new Uint8Array(128 * 128 * 3).fill(value)));
  const { width, height, levels } = atlas.image;
  for (const [lightmap, expected] of [0, 128, 255].entries()) {
    for (const corner of [-1, 0, 1, 2]) {
      const [u, v] = atlas.place(lightmap, corner, corner);
      for (const side of [-0.5, 0.5]) {
        assert.equal(
          levels[0][0][4 * (Math.floor(v * height + side) * width + Math.floor(u * width + side))],
          expected,
        );
      }
    }
  }
});

test('vertex colours are brightened like lightmaps', () => {
  const dim = { ...bsp, vertices: { ...bsp.vertices, colours: bsp.vertices.colours.map(() => 16) } };
  const colour = buildLevelGeometry(dim).vertices.subarray(LEVEL_VERTEX.colour, LEVEL_VERTEX.colour + 4);
  assert.deepEqual([...colour], [128, 128, 128, 16]);
});

test('a damaged map gives sound geometry or a FormatError', async () => {
  // Without its lightmaps, in which any bytes are valid.
  const small = Buffer.from(FILE.slice(0, lumpStart(LIGHTMAPS)));
  small.fill(0, 8 + 8 * LIGHTMAPS, 8 + 8 * 17);
  await survivesDamage(
    new Uint8Array(small),
    (data) => {
      const map = readBsp(data);
      const { indices, vertices } = buildLevelGeometry(map);
      assert.ok(findLeaf(map, [96, 64, -256]));
      assert.ok(indices.every((index) => index < vertices.length / LEVEL_VERTEX.size));
    },
    300,
  );
});
