import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readElement } from '../../../core/formats/mesh/mesh-data.js';
import { readMesh } from '../../../core/formats/mesh/read-mesh.js';
import { readSkeleton } from '../../../core/formats/skeleton/read-skeleton.js';
import { Animator } from '../../../core/scene/animation/animator.js';
import { deformPositions } from '../../../core/scene/animation/deform.js';
import { Rig } from '../../../core/scene/animation/rig.js';
import { survivesDamage } from '../images/support.js';
import { binary, media, MESH_XML, SKELETON_XML, TRIANGLE } from './support.js';

const bar = readMesh(media('bar.mesh'));
const barSkeleton = readSkeleton(media('bar.skeleton'));

/** Whatever a reader returns must be safe to draw and to animate. */
function use(mesh, skeleton) {
  mesh.submeshes.forEach(({ vertexData, indices = [] }, submesh) => {
    for (const list of [indices, ...mesh.lodLevels.map((level) => level.indices?.[submesh] ?? [])]) {
      assert.ok(list.every((index) => index < vertexData.vertexCount));
    }
    for (const { semantic, index } of vertexData.buffers.flatMap(({ elements }) => elements)) {
      assert.equal(readElement(vertexData, semantic, 1, index).length, vertexData.vertexCount);
    }
  });
  const rig = new Rig(mesh, skeleton);
  const animator = new Animator(rig);
  animator.animation = rig.animations.map(({ name }) => name).join();
  animator.update(0.7, false);
  for (const geometry of rig.geometries.values()) {
    deformPositions(geometry, animator.posture, new Float32Array(geometry.positions.length));
    assert.ok(geometry.skin?.bones.every((bone) => bone < rig.matrixCount) ?? true);
  }
}

const { u16, u32, f32, line, chunk, triangle, submesh, bounds, mesh } = binary();
const MESHES = {
  ...Object.fromEntries(
    ['bar', 'cube', 'morph', 'pose', 'parts-big-endian', 'parts-v1.4'].map((name) => [name, media(`${name}.mesh`)]),
  ),
  'version 1.10': mesh(
    '1.10',
    submesh([0, 1, 2], chunk(0x5000, u32(3), f32(...TRIANGLE), chunk(0x5300, u16(1), f32(0, 1, 2)))),
  ),
  'levels of detail': mesh(
    '1.100',
    submesh([0, 1, 2], triangle),
    bounds,
    chunk(
      0x8000,
      line(''),
      u16(3),
      chunk(0x8120, f32(5), u32(3, 0, -1), 0, u32(3), u16(0, 1, 2)),
      chunk(0x8120, f32(6), u32(3, 0, 1)),
    ),
  ),
  XML: new TextEncoder().encode(MESH_XML),
};

for (const [name, file] of Object.entries(MESHES)) {
  test(`a damaged mesh is usable or refused: ${name}`, () =>
    survivesDamage(file, (data) => use(readMesh(data), barSkeleton)));
}

for (const [name, file] of Object.entries({
  binary: media('bar.skeleton'),
  XML: new TextEncoder().encode(SKELETON_XML),
})) {
  test(`a damaged skeleton is usable or refused: ${name}`, () =>
    survivesDamage(file, (data) => use(bar, readSkeleton(data))));
}

test('XML with any one value replaced is usable or refused', () => {
  const readers = [
    [MESH_XML, (text) => use(readMesh(text), barSkeleton)],
    [SKELETON_XML, (text) => use(bar, readSkeleton(text))],
  ];
  for (const [text, read] of readers) {
    for (const { index, 0: written } of text.matchAll(/="[^"]*"/g)) {
      for (const value of ['', '-1', '2', '4294967295', '1e99', 'nan', '__proto__']) {
        try {
          read(`${text.slice(0, index)}="${value}"${text.slice(index + written.length)}`);
        } catch (thrown) {
          assert.equal(thrown.name, 'FormatError', thrown);
        }
      }
    }
  }
});
