import assert from 'node:assert/strict';
import { test } from 'node:test';
import { vec3 } from 'gl-matrix';
import { buildMesh } from '../../../core/formats/mesh/build.js';
import { buildEdgeList } from '../../../core/formats/mesh/edge-list.js';
import { readElement, readPositions } from '../../../core/formats/mesh/mesh-data.js';
import { buildShape, MAX_DIVISIONS } from '../../../core/formats/mesh/shapes.js';
import { assertNear, messagesOf, TRIANGLE } from './support.js';

const VOLUMES = {
  cube: 1,
  plane: 0,
  sphere: Math.PI / 6,
  cylinder: Math.PI / 4,
  cone: Math.PI / 12,
  torus: 2 * Math.PI ** 2 * 0.35 * 0.15 ** 2,
};

const geometryOf = ({ submeshes: [{ vertexData, indices }] }) => ({
  positions: readPositions(vertexData),
  triangles: indices,
});

for (const [shape, volume] of Object.entries(VOLUMES)) {
  test(`the ${shape} is centred, 1 across and watertight`, () => {
    const mesh = buildShape(shape);
    const half = [0.5, shape === 'torus' ? 0.15 : 0.5, shape === 'plane' ? 0 : 0.5];
    assertNear(mesh.bounds.max, half);
    assertNear(
      mesh.bounds.min,
      half.map((size) => -size),
    );
    const { triangles, isClosed } = buildEdgeList([geometryOf(mesh)]);
    assert.equal(triangles.length * 3, mesh.submeshes[0].indexCount);
    assert.equal(isClosed, shape !== 'plane');
    assert.equal(buildEdgeList([geometryOf(buildShape(shape, { segments: 7, rings: 5 }))]).isClosed, isClosed);
  });

  test(`the ${shape} faces outwards, with an unmirrored texture and tangents along u`, () => {
    const { vertexData, indices } = buildShape(shape).submeshes[0];
    const [positions, normals, tangents, uvs] = ['position', 'normal', 'tangent', 'texture_coordinates'].map(
      (semantic) => {
        const values = readElement(vertexData, semantic, 3);
        return (vertex) => values.subarray(vertex * 3, vertex * 3 + 3);
      },
    );
    let sum = 0;
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = indices.subarray(at, at + 3);
      const sides = (values) => [b, c].map((corner) => vec3.sub([], values(corner), values(a)));
      const [[ab, ac], [uvB, uvC]] = [sides(positions), sides(uvs)];
      const face = vec3.cross([], ab, ac);
      sum += vec3.dot(positions(a), face) / 6;
      assert.ok(vec3.dot(vec3.normalize([], face), normals(a)) > 0.95);
      // With v running down, an anticlockwise triangle is clockwise in the texture.
      assert.ok(vec3.cross([], uvB, uvC)[2] < 0);
      const alongU = vec3.scaleAndAdd([], vec3.scale([], ac, uvB[1]), ab, -uvC[1]);
      assert.ok(vec3.dot(vec3.normalize([], alongU), tangents(a)) > 0.95);
    }
    assertNear([sum], [volume], volume * 0.04);
  });
}

test('sizes apply, and divisions are kept within their limits', () => {
  assertNear(buildShape('cube', { width: 2, height: 4, depth: 6 }).bounds.max, [1, 2, 3]);
  assertNear(buildShape('torus', { radius: 3, tube: 1 }).bounds.max, [4, 1, 4]);
  assertNear(buildShape('cone', { radius: 3, height: 1 }).bounds.max, [3, 0.5, 3]);
  const plane = buildShape('plane', { tiling: [3, 2] }).submeshes[0].vertexData;
  assertNear(readPositions(plane).slice(0, 3), [-0.5, 0.5, 0]);
  assertNear(readElement(plane, 'texture_coordinates'), [0, 0, 3, 0, 0, 2, 3, 2]);
  assert.equal(buildShape('plane', { segments: 1e9, rings: NaN }).submeshes[0].indexCount, MAX_DIVISIONS * 6);
});

test('an inline mesh keeps what fits its positions, and reports the rest', () => {
  const uvs = [undefined, [0, 0, 1, 0, 0, 1]];
  const indices = [0, 1, 2, 0, -1, 2, 0, 1.5, 2, 0, 1, 65536];
  const mesh = buildMesh([
    {
      name: 'sail',
      materialName: 'A',
      operation: 'triangle_list',
      positions: TRIANGLE,
      normals: [0, 0, 1],
      uvs,
      indices,
    },
  ]);
  const [{ vertexData, indices: kept }] = mesh.submeshes;
  assert.deepEqual([...kept], [0, 1, 2]);
  assert.equal(readElement(vertexData, 'normal'), undefined);
  assertNear(readElement(vertexData, 'texture_coordinates', 2, 1), uvs[1]);
  assert.match(messagesOf(mesh), /"sail" has 3 numbers in normals.*\n.*index -1/);
  assert.deepEqual([mesh.bounds, mesh.radius], [{ min: [0, 0, 0], max: [1, 1, 0] }, 1]);
});

test('edges join across geometries, and run along their first triangle', () => {
  const { positions, triangles: indices } = geometryOf(buildShape('cube'));
  const halves = [indices.slice(0, 18), indices.slice(18)].map((triangles) => ({ positions, triangles }));
  const { triangles, edges, isClosed } = buildEdgeList(halves);
  assert.deepEqual([triangles.length, edges.length, isClosed], [12, 18, true]);
  const runs = (corners, [from, to]) => corners[(corners.indexOf(from) + 1) % 3] === to;
  for (const { triIndex, vertexSet, vertIndex, sharedVertIndex } of edges) {
    const [first, second] = triIndex.map((index) => triangles[index]);
    assert.equal(vertexSet, first.vertexSet);
    assert.ok(runs(first.vertIndex, vertIndex) && runs(second.sharedVertIndex, sharedVertIndex.toReversed()));
  }
});

test('doubled faces pair up, slivers are left out, and vertices on different bones stay apart', () => {
  const positions = new Float32Array(TRIANGLE);
  const doubled = buildEdgeList([{ positions, triangles: [0, 1, 2, 0, 1, 2, 2, 1, 0, 2, 1, 0, 0, 0, 1, 0, 1, 9] }]);
  assert.deepEqual([doubled.triangles.length, doubled.edges.length, doubled.isClosed], [4, 6, true]);
  const side = (triangles, bone) => ({
    positions,
    triangles,
    skin: { bones: Array(12).fill(bone), weights: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0] },
  });
  assert.equal(buildEdgeList([side([0, 1, 2], 0), side([2, 1, 0], 0)]).isClosed, true);
  assert.equal(buildEdgeList([side([0, 1, 2], 0), side([2, 1, 0], 1)]).edges.length, 6);
});
