import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildEdgeList } from '../../../core/formats/mesh/edge-list.js';
import { readElement, readPositions } from '../../../core/formats/mesh/mesh-data.js';
import { readMesh } from '../../../core/formats/mesh/read-mesh.js';
import { assertNear, assertRefused, binary, media, messagesOf, TRIANGLE } from './support.js';

for (const littleEndian of [true, false]) {
  const { u16, u32, f32, f64, line, chunk, element, buffer, triangle, submesh, bounds, mesh } = binary(littleEndian);
  const order = littleEndian ? 'little-endian' : 'big-endian';
  const plain = submesh([0, 1, 2], triangle);

  test(`${order}: elements of every width are decoded`, () => {
    const elements = [element(0, 38, 1, 0), element(0, 35, 4, 6), element(0, 10, 5, 10), element(0, 30, 6, 14)];
    const vertex = [u16(0x3c00, 0xc000, 0x0001), u32(511 | (513 << 10)), u32(0xff336699), [255, 0, 51, 0]];
    const geometry = chunk(
      0x5000,
      u32(1),
      chunk(0x5100, ...elements, element(3, 13, 7, 0), element(3, 31, 7, 16, 1)),
      buffer(0, 18, ...vertex),
      buffer(3, 20, f64(0.25, -8), u16(32767, 32768)),
    );
    const { vertexData, indices } = readMesh(mesh('1.100', submesh([], geometry))).submeshes[0];
    assert.equal(indices, undefined);
    assert.deepEqual([...readElement(vertexData, 'position', 4)], [1, -2, 2 ** -24, 1]);
    assertNear(readElement(vertexData, 'normal', 3), [1, -1, 0]);
    assertNear(readElement(vertexData, 'diffuse'), [0.2, 0.4, 0.6, 1]);
    assertNear(readElement(vertexData, 'specular'), [1, 0, 0.2, 0]);
    assertNear(readElement(vertexData, 'texture_coordinates', 3), [0.25, -8, 0]);
    assertNear(readElement(vertexData, 'texture_coordinates', 2, 1), [1, -1]);
  });

  test(`${order}: versions 1.10 and 1.20 hold plain arrays, and 1.10 alone has v upside down`, () => {
    const uvs = chunk(0x5300, u16(2), f32(0, 0.25, 1, 0, 0, 1));
    const geometry = chunk(0x5000, u32(3), f32(...TRIANGLE), chunk(0x5100, f32(0, 0, 1, 0, 0, 1, 0, 0, 1)), uvs, uvs);
    const read = (version) => readMesh(mesh(version, submesh([0, 1, 2], geometry), bounds)).submeshes[0].vertexData;
    assertNear(readPositions(read('1.10')), TRIANGLE);
    assertNear(readElement(read('1.10'), 'normal'), [0, 0, 1, 0, 0, 1, 0, 0, 1]);
    assertNear(readElement(read('1.10'), 'texture_coordinates', 2, 1), [0, 0.75, 1, 1, 0, 0]);
    assertNear(readElement(read('1.20'), 'texture_coordinates'), [0, 0.25, 1, 0, 0, 1]);
  });

  test(`${order}: a submesh has its operation, aliases and bones`, () => {
    const parts = [
      chunk(0x4010, u16(6)),
      chunk(0x4200, line('skin'), line('a.png')),
      chunk(0x4100, u32(2), u16(7), f32(0.5)),
    ];
    const read = readMesh(
      mesh('1.8', submesh([0, 1, 2], triangle, ...parts), chunk(0x6000, line('a.skeleton')), bounds),
    );
    assert.equal(read.submeshes[0].operation, 'triangle_fan');
    assert.deepEqual([...read.submeshes[0].textureAliases], [['skin', 'a.png']]);
    assert.deepEqual(read.submeshes[0].vertexData.boneAssignments, [{ vertex: 2, bone: 7, weight: 0.5 }]);
    assert.deepEqual(
      [read.skeletonName, read.bounds, read.radius],
      ['a.skeleton', { min: [-1, -2, -3], max: [4, 5, 6] }, 9],
    );
  });

  test(`${order}: levels of detail of each version`, () => {
    const levelsOf = (version, ...parts) => readMesh(mesh(version, plain, bounds, chunk(0x8000, ...parts))).lodLevels;
    const generated = chunk(0x8100, f32(100), chunk(0x8120, u32(3), 1, u32(2, 1, 0)));
    assert.deepEqual(levelsOf('1.40', u16(2), 0, generated), [{ value: 10, indices: [Uint32Array.of(2, 1, 0)] }]);
    const manual = chunk(0x8100, f32(100), chunk(0x8110, line('far.mesh')));
    assert.deepEqual(levelsOf('1.41', line('Distance'), u16(2), 1, manual), [
      { value: 100, manualMeshName: 'far.mesh' },
    ]);
    const mixed = levelsOf(
      '1.100',
      line('distance_box'),
      u16(4),
      chunk(0x8120, f32(5), u32(3, 0, -1), 0, u32(6), u16(0, 1, 2, 2, 0, 1)),
      chunk(0x8120, f32(6), u32(3, 3, 1)),
      chunk(0x8110, f32(7), line('far.mesh')),
    );
    const contents = mixed.map((level) => level.manualMeshName ?? [...level.indices[0]]);
    assert.deepEqual(contents, [[0, 1, 2], [2, 0, 1], 'far.mesh']);
  });

  test(`${order}: poses and morphs have normals from version 1.8`, () => {
    const read = (version, flag, normal) => {
      const pose = chunk(0xc100, line('Up'), u16(1), flag, chunk(0xc111, u32(2), f32(1, 2, 3, ...normal)));
      const shape = [1, 2, 3].flatMap((x) => f32(x, 0, 0, ...normal));
      const track = chunk(0xd110, u16(1, 1), chunk(0xd111, f32(0.5), flag, shape));
      const { poses, animations } = readMesh(
        mesh(version, plain, bounds, chunk(0xc000, pose), chunk(0xd000, chunk(0xd100, line('Go'), f32(1), track))),
      );
      assertNear(poses[0].offsets, [1, 2, 3]);
      assertNear(animations[0].tracks[0].keyframes[0].positions, [1, 0, 0, 2, 0, 0, 3, 0, 0]);
      return [poses[0].normals, animations[0].tracks[0].keyframes[0].normals];
    };
    assert.deepEqual(read('1.41', [], []), [undefined, undefined]);
    assert.deepEqual(read('1.8', 1, [0, 1, 0]), [Float32Array.of(0, 1, 0), Float32Array.of(0, 1, 0, 0, 1, 0, 0, 1, 0)]);
  });

  test(`${order}: a stored edge list equals a built one, and is dropped if it does not fit`, () => {
    const read = (version, last) => {
      const summaries = version !== '1.30';
      const edges = [
        [0, 1],
        [1, last],
        [last, 0],
      ].flatMap((ends) => [...u32(0, -1, ...ends, ...ends), 1]);
      const group = chunk(0xb110, u32(0), summaries ? u32(0, 1) : [], u32(3), edges);
      const level = chunk(
        0xb100,
        u16(0),
        0,
        summaries ? 0 : [],
        u32(1, 1, 0, 0, 0, 1, 2, 0, 1, 2),
        f32(0, 0, 1, 0),
        group,
      );
      return readMesh(mesh(version, plain, bounds, chunk(0xb000, level))).edgeList;
    };
    const built = buildEdgeList([{ positions: new Float32Array(TRIANGLE), triangles: [0, 1, 2] }]);
    assert.deepEqual({ ...read('1.30', 2) }, built);
    assert.deepEqual({ ...read('1.100', 2) }, built);
    assert.equal(read('1.100', 3), undefined);
  });
}

const { u16, u32, f32, line, chunk, file, element, buffer, triangle, submesh, bounds, mesh } = binary();
const plain = submesh([0, 1, 2], triangle);

test("each version and byte order that OGRE's tools write gives the same mesh", () => {
  const { submeshes, sharedVertexData } = readMesh(media('parts.mesh'));
  assert.deepEqual(
    submeshes.map(({ name }) => name),
    ['base', 'ball', 'post'],
  );
  assert.deepEqual(
    submeshes.map(({ vertexData }) => vertexData === sharedVertexData),
    [true, true, false],
  );
  for (const [suffix, version] of Object.entries({
    'v1.8': '1.8',
    'v1.7': '1.41',
    'v1.4': '1.40',
    'big-endian': '1.100',
  })) {
    const other = readMesh(media(`parts-${suffix}.mesh`));
    assert.equal(other.version, version);
    assert.deepEqual(other.submeshes, submeshes);
  }
});

test('both orders of packed colour, 32-bit indices and generated levels are read from real files', () => {
  for (const name of ['colours-argb.mesh', 'colours-abgr.mesh']) {
    assertNear(readElement(readMesh(media(name)).submeshes[0].vertexData, 'diffuse').slice(0, 4), [0, 0, 1, 1]);
  }
  assert.equal(Math.max(...readMesh(media('wide.mesh')).submeshes[0].indices), 257 * 257 - 1);
  assert.deepEqual(
    readMesh(media('lod.mesh')).lodLevels.map(({ value }) => value),
    [10, 20],
  );
});

test('the result does not depend on, or share, the buffer that held the file', () => {
  const data = Buffer.concat([Buffer.alloc(3), mesh('1.8', plain, bounds)]).subarray(3);
  const read = readMesh(data);
  data.fill(0);
  assertNear(readPositions(read.submeshes[0].vertexData), TRIANGLE);
});

test('wrong chunk lengths do not matter, and unknown chunks are skipped', () => {
  const withLength = (bytes, length) => bytes.toSpliced(2, 4, ...u32(length));
  for (const length of [0, 7, 1e9]) {
    const body = chunk(
      0x3000,
      0,
      withLength(submesh([0, 1, 2], withLength(triangle, length)), length),
      bounds,
      chunk(0x2201),
    );
    assert.deepEqual(
      readMesh(file('[MeshSerializer_v1.40]', withLength(body, length))),
      readMesh(mesh('1.40', plain, bounds)),
    );
  }
  const read = readMesh(mesh('1.40', chunk(0x1234, f32(1)), plain, bounds));
  assert.equal(read.submeshes.length, 1);
  assert.match(messagesOf(read), /unknown chunk 0x1234/);
});

test('bounds that are missing or damaged are measured', () => {
  for (const stored of [[], chunk(0x9000, f32(0, 0, NaN, 1, 1, 1, 1))]) {
    assert.deepEqual(readMesh(mesh('1.8', plain, stored)).bounds, { min: [0, 0, 0], max: [1, 1, 0] });
  }
});

test('what names a missing vertex is dropped with a diagnostic', () => {
  const read = readMesh(
    mesh(
      '1.40',
      submesh([0, 1, 3, 2, 1, 0], triangle, chunk(0x4100, u32(3), u16(0), f32(1))),
      submesh([0, 1, 2, 0xffff, 0], triangle, chunk(0x4010, u16(5))),
      bounds,
      chunk(
        0x8000,
        u16(2),
        0,
        chunk(0x8100, f32(1), ...[9, 2].map((last) => chunk(0x8120, u32(3), 0, u16(0, 1, last)))),
      ),
      chunk(
        0xc000,
        chunk(0xc100, line('Up'), u16(1), ...[3, 1].map((vertex) => chunk(0xc111, u32(vertex), f32(vertex, 0, 0)))),
      ),
    ),
  );
  assert.deepEqual(
    read.submeshes.map(({ indices, indexCount }) => [indexCount, ...indices]),
    [
      [3, 2, 1, 0],
      [3, 0, 1, 2],
    ],
  );
  assert.deepEqual(
    read.lodLevels[0].indices.map(({ length }) => length),
    [0, 3],
  );
  assert.deepEqual(read.submeshes[0].vertexData.boneAssignments, []);
  assert.deepEqual([...read.poses[0].vertices, ...read.poses[0].offsets], [1, 1, 0, 0]);
  assert.equal(read.diagnostics.length, 5);
  assert.match(messagesOf(read), /Submesh 0 has the index 3 but 3 vertices/);
});

test('adjacency is left out of the indices', () => {
  const { operation, indices } = readMesh(mesh('1.100', submesh([0, 2, 1, 0, 2, 1], triangle, chunk(0x4010, u16(68)))))
    .submeshes[0];
  assert.deepEqual([operation, ...indices], ['triangle_list', 0, 1, 2]);
});

test('a refusal gives the cause and the offset', () => {
  assertRefused(() => readMesh(new Uint8Array()), /empty/);
  assertRefused(() => readMesh(media('letter.png')), /not an OGRE mesh.*at byte 0/);
  assertRefused(() => readMesh(media('bar.skeleton')), /skeleton/);
  assertRefused(() => readMesh(mesh('1.00')), /version 1\.00.*1\.10, 1\.20, 1\.30, 1\.40, 1\.41, 1\.8, 1\.100/);
  assertRefused(() => readMesh(mesh('2.1 R2')), /Ogre-Next.*2\.1 R2.*OgreMeshTool -v1/);
  assertRefused(() => readMesh(mesh('1.8', chunk(0x4000, line('A'), 0, u32(-1), 1))), /cut off.*at byte 45/);
  assertRefused(() => readMesh(mesh('1.8', chunk(0x4000, line('A'), 1, u32(0), 0))), /shared geometry/);
  assertRefused(() => readMesh(mesh('1.8', chunk(0x5000, u32(9)))), /no positions/);
  assertRefused(() => readMesh(mesh('1.8', chunk(0x5000, u32(-1)))), /vertices than the limit/);
  const tooNarrow = chunk(0x5000, u32(9), chunk(0x5100, element(0, 2, 1, 0)), buffer(0, 0));
  assertRefused(() => readMesh(mesh('1.8', tooNarrow)), /does not fit/);
  assertRefused(() => readMesh(mesh('1.40', plain, chunk(0x8000, u16(9999)))), /levels of detail than the limit/);
});

test('a mesh that is cut off anywhere is refused', () => {
  const whole = mesh('1.8', plain, plain, bounds);
  for (let end = 0; end < whole.length; end++) assertRefused(() => readMesh(whole.subarray(0, end)), /at byte/);
});
