import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readMesh } from '../../../core/formats/mesh/read-mesh.js';
import { deformNormals, deformPositions } from '../../../core/scene/animation/deform.js';
import { Rig } from '../../../core/scene/animation/rig.js';
import { assertNear, media, MESH_XML, messagesOf } from '../mesh/support.js';
import { animatorOf, bar, barRig, postureAt } from './support.js';

const [ROOT, MIDDLE, TIP] = [0, 1, 2];
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
const radians = (degrees) => (degrees * Math.PI) / 180;
const aboutZ = (degrees) => [Math.cos(radians(degrees / 2)), 0, 0, Math.sin(radians(degrees / 2))];

function boneOf(posture, bone) {
  const out = [];
  posture.boneTransform(bone, out);
  return { position: out.slice(0, 3), scale: out.slice(3, 6), orientation: out.slice(6) };
}

function deformed(rig, posture, deform = deformPositions, index = 0) {
  const geometry = [...rig.geometries.values()][index];
  const out = new Float32Array(geometry.positions.length);
  deform(geometry, posture, out);
  return out;
}

test('a rig lists its bones and animations, and stands in its binding pose', () => {
  const rig = barRig();
  assert.deepEqual(rig.boneNames, ['Root', 'Middle', 'Tip']);
  assert.deepEqual([rig.boneIndex('Tip'), rig.boneIndex('__proto__')], [TIP, undefined]);
  assert.deepEqual(rig.animations.map(({ name, length }) => `${name} ${length}`).sort(), [
    'Bend 2',
    'Stretch 1',
    'Twist 4',
  ]);
  const out = new Float32Array(2 + rig.matrixCount * 12);
  animatorOf(rig, '').writeMatrices(out, 2);
  assertNear(out, [0, 0, ...IDENTITY, ...IDENTITY, ...IDENTITY, ...IDENTITY]);
  assertNear(postureAt(rig, '', 0).bounds, [-0.35, 0, -0.25, 0.35, 3, 0.25]);
});

test("a bone turns about its own axes, moves in its parent's, and takes its children along", () => {
  const rig = barRig();
  const half = Math.SQRT1_2;
  const bent = postureAt(rig, 'Bend', 1);
  assertNear(boneOf(bent, TIP).position, [half, 1 + half, 0]);
  assertNear(bent.matrices.slice(MIDDLE * 12, TIP * 12), [half, half, 0, -half, -half, half, 0, 1 - half, 0, 0, 1, 0]);
  const stretched = boneOf(postureAt(rig, 'Stretch', 0.5), TIP);
  assertNear([...stretched.position, ...stretched.scale], [-0.25, 2.25, 0, 1.4, 1.4, 1.4]);
});

test('rotations are interpolated linearly and normalised, the short way round', () => {
  const { mesh, skeleton } = bar();
  const quarter = aboutZ(30).map((value, at) => value / 4 + (at ? 0 : 0.75));
  const expected = quarter.map((value) => value / Math.hypot(...quarter));
  const track = skeleton.animations.find(({ name }) => name === 'Twist').tracks.find(({ bone }) => bone === ROOT);
  for (const sign of [1, -1]) {
    track.rotations.set(
      aboutZ(30).map((value) => value * sign),
      4,
    );
    const rig = new Rig(mesh, skeleton);
    assertNear(boneOf(postureAt(rig, 'Twist', 1), ROOT).orientation, expected);
    assertNear(boneOf(postureAt(rig, 'Twist 0.25', 4), ROOT).orientation, expected);
  }
});

test('weights over 1 are scaled down, unless the skeleton is cumulative', () => {
  const { mesh, skeleton } = bar();
  const xOf = (blendMode, animation) =>
    boneOf(postureAt(new Rig(mesh, { ...skeleton, blendMode }), animation, 1), MIDDLE).position[0];
  assertNear(
    [xOf('average', 'Stretch 0.5'), xOf('average', 'Stretch 3, Bend'), xOf('cumulative', 'Stretch 3, Bend')],
    [-0.25, -0.375, -1.5],
  );
});

test('after its last keyframe a track leads back to its first', () => {
  const { mesh, skeleton } = bar();
  skeleton.animations.find(({ name }) => name === 'Stretch').length = 3;
  assertNear(boneOf(postureAt(new Rig(mesh, skeleton), 'Stretch', 2.5), MIDDLE).position, [-0.125, 1.075, 0]);
});

test('an additive animation is relative to its base keyframe', () => {
  const { mesh, skeleton } = bar();
  for (const animation of skeleton.animations) animation.baseKeyframe = { animationName: '', time: 1 };
  const rig = new Rig(mesh, skeleton);
  for (const name of ['Bend', 'Stretch']) assertNear(postureAt(rig, name, 1).matrices, postureAt(rig, '', 0).matrices);
  assertNear(boneOf(postureAt(rig, 'Stretch', 0), MIDDLE).position, [0.5, 0.7, 0]);

  const sheet = readMesh(media('pose.mesh'));
  sheet.animations.find(({ name }) => name === 'Lean').baseKeyframe = { animationName: 'Both', time: 1 };
  const sheetRig = new Rig(sheet);
  assertNear(deformed(sheetRig, postureAt(sheetRig, 'Lean', 1)).slice(0, 3), [-1 + 0.35, 1, 0]);
});

test('a linked skeleton lends its animations, scaled', () => {
  const { mesh, skeleton } = bar();
  const borrower = { ...skeleton, animations: [], links: [{ skeletonName: 'moves', scale: 2 }] };
  const rig = new Rig(mesh, borrower, new Map([['moves', skeleton]]));
  assertNear(boneOf(postureAt(rig, 'Stretch', 1), MIDDLE).position, [-1, 1.6, 0]);
});

test('handles may leave gaps, and a child may come before its parent', () => {
  const { mesh, skeleton } = bar();
  const expected = deformed(barRig(), postureAt(barRig(), 'Bend, Twist', 1));
  const rename = (handle) => (handle === undefined ? undefined : 20 - handle * 10);
  skeleton.bones = skeleton.bones
    .map((bone) => ({ ...bone, handle: rename(bone.handle), parent: rename(bone.parent) }))
    .reverse();
  const users = [
    ...skeleton.animations.flatMap(({ tracks }) => tracks),
    ...mesh.submeshes[0].vertexData.boneAssignments,
  ];
  for (const user of users) user.bone = rename(user.bone);
  const rig = new Rig(mesh, skeleton);
  assertNear(deformed(rig, postureAt(rig, 'Bend, Twist', 1)), expected);
});

test('a vertex keeps its four strongest bones, and stays put with none', () => {
  const { mesh, skeleton } = bar();
  skeleton.bones.push(...[3, 4].map((handle) => ({ ...skeleton.bones[TIP], handle })));
  mesh.submeshes[0].vertexData.boneAssignments = [
    ...[2, 0.5, 4, 1, 3].map((weight, bone) => ({ vertex: 0, bone, weight })),
    { vertex: 1, bone: 99, weight: 1 },
  ];
  const rig = new Rig(mesh, skeleton);
  const [{ skin, positions }] = rig.geometries.values();
  assert.deepEqual([...skin.bones.slice(0, 5)], [2, 4, 0, 3, rig.matrixCount - 1]);
  assertNear(skin.weights.slice(0, 8), [0.4, 0.3, 0.2, 0.1, 1, 0, 0, 0]);
  assertNear(deformed(rig, postureAt(rig, 'Twist', 3)).slice(3), positions.slice(3));
  assert.match(messagesOf(rig), /lacks \(99\)/);
});

test('normals turn with the bones', () => {
  const rig = barRig();
  const [{ skin, normals }] = rig.geometries.values();
  const vertex =
    skin.weights.findIndex((weight, at) => weight === 1 && skin.bones[at] === ROOT && normals[(at / 4) * 3] === 1) / 4;
  const turned = deformed(rig, postureAt(rig, 'Twist', 4), deformNormals);
  assertNear(turned.slice(vertex * 3, vertex * 3 + 3), [Math.cos(radians(30)), 0.5, 0]);
});

test('poses add up undivided, and are listed strongest first', () => {
  const rig = new Rig(readMesh(media('pose.mesh')));
  const [geometry] = rig.geometries.values();
  const posture = postureAt(rig, 'Pinch 0.5, Lean, Both', 1);
  const { count, targets, weights } = postureAt(rig, 'Both', 1.5).targetWeights(geometry);
  assertNear([count, ...weights], [2, 0.7, 0.25]);
  assertNear(geometry.targets[targets[1]].positions.slice(0, 3), [0.7, 0, 0]);
  assertNear(deformed(rig, posture).slice(0, 3), [-1 + 1.5 * 0.7, 1, 0]);
});

test('a morph passes through its keyframes, and a pose bends normals', () => {
  const mesh = readMesh(media('morph.mesh'));
  const rig = new Rig(mesh);
  const [, second, third] = mesh.animations[0].tracks[0].keyframes.map(({ positions }) => positions);
  assertNear(
    deformed(rig, postureAt(rig, 'Morph', 1.75)),
    second.map((value, at) => value / 4 + third[at] * 0.75),
  );
  assertNear(deformed(rig, postureAt(rig, 'Morph 5', 2)), third);

  const lifted = new Rig(readMesh(MESH_XML));
  assertNear(deformed(lifted, postureAt(lifted, 'Rise', 1), deformNormals), [
    0,
    0,
    1,
    0,
    0,
    1,
    Math.SQRT1_2,
    0,
    Math.SQRT1_2,
  ]);
});

test('the bounds hold every vertex in any pose', () => {
  const rigs = [barRig(), new Rig(readMesh(media('pose.mesh'))), new Rig(readMesh(MESH_XML), bar().skeleton)];
  const weights = fc.array(fc.integer({ min: -10, max: 20 }), { minLength: 4, maxLength: 4 });
  const property = fc.property(fc.constantFrom(...rigs), weights, fc.nat(40), (rig, tenths, time) => {
    const posture = postureAt(
      rig,
      rig.animations.map(({ name }, at) => `${name} ${tenths[at] / 10}`).join(),
      time / 10,
    );
    const { bounds } = posture;
    for (let index = 0; index < rig.geometries.size; index++) {
      const positions = deformed(rig, posture, deformPositions, index);
      assert.ok(positions.every((value, at) => value > bounds[at % 3] - 1e-4 && value < bounds[3 + (at % 3)] + 1e-4));
    }
  });
  fc.assert(property, { seed: 1 });
  assert.ok(postureAt(rigs[0], 'Bend', 1).bounds[4] < 3, 'they shrink too');
});
