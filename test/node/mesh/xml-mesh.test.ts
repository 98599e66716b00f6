import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readElement, readPositions } from '../../../core/formats/mesh/mesh-data.js';
import { readMesh } from '../../../core/formats/mesh/read-mesh.js';
import { assertNear, assertRefused, MESH_XML, messagesOf } from './support.js';

const altered = (from, to) => readMesh(MESH_XML.replace(from, to));

test('vertices are read from every buffer, and measured', () => {
  const { sharedVertexData: shared, bounds, radius, diagnostics } = readMesh(MESH_XML);
  assertNear(readPositions(shared), [0, 0, 0, 3, 0, 4, 0, 1, 0]);
  assertNear(readElement(shared, 'tangent'), [1, 0, 0, -1, 1, 0, 0, -1, 1, 0, 0, 1]);
  assertNear(readElement(shared, 'diffuse'), [1, 0, 0, 1, 0, 1, 0, 0.5, 0, 0, 1, 1]);
  assertNear(readElement(shared, 'texture_coordinates'), [0, 1, 1, 1, 0, 0]);
  assertNear(readElement(shared, 'texture_coordinates', undefined, 1), [7, 8, 9]);
  assert.deepEqual([bounds, radius, diagnostics], [{ min: [-1, -2, 0], max: [3, 1, 4] }, 5, []]);
});

test('submeshes, bones and levels of detail are read', () => {
  const { submeshes, skeletonName, lodStrategy, lodLevels } = readMesh(MESH_XML);
  assert.deepEqual(
    submeshes.map(({ name, materialName, operation, vertexCount, indices }) => [
      name,
      materialName,
      operation,
      vertexCount,
      [...indices],
    ]),
    [
      [undefined, 'Café & crème', 'triangle_list', 3, [0, 1, 2, 2, 1, 0]],
      ['wire', 'Wire', 'line_list', 2, [1, 0]],
    ],
  );
  assert.equal(submeshes[0].textureAliases.get('__proto__'), 'a.png');
  assert.deepEqual(
    submeshes.flatMap(({ vertexData }) => vertexData.boneAssignments),
    [
      { vertex: 2, bone: 1, weight: 0.5 },
      { vertex: 1, bone: 0, weight: 1 },
    ],
  );
  assert.deepEqual([skeletonName, lodStrategy], ['arm.skeleton', 'pixel_count']);
  assert.deepEqual(lodLevels, [
    { value: 900, indices: [Uint16Array.of(0, 1, 2), new Uint16Array()] },
    { value: 10, manualMeshName: 'far.mesh' },
  ]);
});

test('poses and morphs are read, with keyframes in order', () => {
  const { poses, animations, sharedVertexData, submeshes } = readMesh(MESH_XML);
  assert.equal(poses[0].target, sharedVertexData);
  assertNear([...poses[0].vertices, ...poses[0].offsets, ...poses[0].normals], [2, 0, 0, 2, 1, 0, 0]);
  const [pose, morph] = animations[0].tracks;
  assert.deepEqual(pose.keyframes, [
    { time: 0, references: [] },
    { time: 2, references: [{ pose: 0, influence: 1 }] },
  ]);
  assert.equal(morph.target, submeshes[1].vertexData);
  assertNear(morph.keyframes[0].positions, [1, 2, 3, 4, 5, 6]);
});

test('after its first face, a strip takes one vertex from each', () => {
  const { indices } = altered('usesharedvertices="true"', 'operationtype="triangle_strip"').submeshes[0];
  assert.deepEqual([...indices], [0, 1, 2, 2]);
});

test('other encodings, line endings and letter case read as the clean file does', () => {
  const variants = [
    Buffer.from(`\ufeff${MESH_XML}`),
    Buffer.from(MESH_XML, 'latin1'),
    Buffer.from(`\ufeff${MESH_XML}`, 'utf16le'),
    Buffer.from(MESH_XML, 'utf16le').swap16(),
    Buffer.from(`\n ${MESH_XML}\x1a`.replaceAll('\n', '\r')),
    Buffer.from(MESH_XML.replace(/<\/?\w+|\w+=/g, (name) => name.toUpperCase())),
    Buffer.from(MESH_XML.replace('&amp;', '&')),
  ];
  for (const variant of variants) assert.deepEqual(readMesh(variant), readMesh(MESH_XML));
});

test('declared entities are not expanded', () => {
  const text = MESH_XML.replace('SYSTEM "ogremeshxml.dtd"', '[<!ENTITY big "text">]').replace('"Wire"', '"&big;"');
  assert.equal(readMesh(text).submeshes[1].materialName, '&big;');
});

test('an index past 16 bits does not wrap around, and a missing pose is ignored', () => {
  assert.match(messagesOf(altered('v1="2"', 'v1="65536"')), /index 65536 but 3 vertices/);
  const read = altered('poseindex="0"', 'poseindex="1"');
  assert.deepEqual(read.animations[0].tracks[0].keyframes[1].references, []);
  assert.match(messagesOf(read), /"Rise" names poses/);
});

test('a refusal gives the cause and the line', () => {
  assertRefused(() => altered('x="3"', 'x="3,5"'), /x="3,5".*number.*line 8/);
  assertRefused(() => altered('v1="2"', 'v1="-2"'), /whole number.*line 20/);
  assertRefused(() => altered('x="3"', 'x=3'), /no quotes.*line 8/);
  assertRefused(() => altered('<texcoord u="8"/>', ''), /lacks a <texcoord>.*line 13/);
  assertRefused(() => altered('</vertex>', ''), /<\/vertexbuffer> does not close <vertex>/);
  assertRefused(() => altered('</mesh>', ''), /cut off/);
  assertRefused(() => altered('line_list', 'quads'), /one of point_list/);
  assertRefused(() => altered('texture_coords="2"', 'texture_coords="4000000000"'), /limit/);
  assertRefused(() => readMesh('<!DOCTYPE [>'.repeat(3)), /DOCTYPE/);
  assertRefused(() => readMesh('<!doctype html><html><br>'), /not an OGRE mesh.*<html>/);
  assertRefused(() => readMesh(`<mesh>${'<a>'.repeat(100)}`), /nest deeper/);
});
