// The character of the `crowd` scene: a box for each of 20 bones, and a walk that lasts one second.
import { STAGE } from '../scene.js';

const KEYFRAMES = 17;
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const KEY_TIMES = Array.from({ length: KEYFRAMES }, (_, i) => i / (KEYFRAMES - 1));

/**
 * Parents come first, and no bone is turned in the binding pose. `offset` is from the parent, and `joint` from the
 * origin. A bone reaches to `joint + reach`, and has turned about `axis` by `angles` (radians) at the key times;
 * `rotations` are the same as quaternions (x y z w).
 */
export const BONES = [];

function addBone(name, parent, { shift = [0, 0, 0], reach, width, axis = X, swing, phase = 0 }) {
  const offset = shift.map((value, i) => value + (BONES[parent]?.reach[i] ?? 0));
  const joint = offset.map((value, i) => value + (BONES[parent]?.joint[i] ?? 0));
  const angles = KEY_TIMES.map((time) => swing * Math.sin(2 * Math.PI * (time + phase)));
  const rotations = angles.map((angle) => [...axis.map((value) => value * Math.sin(angle / 2)), Math.cos(angle / 2)]);
  return BONES.push({ name, parent, offset, joint, reach, width, axis, angles, rotations }) - 1;
}

const hips = addBone('hips', -1, { shift: [0, 1, 0], reach: [0, 0.15, 0], width: 0.45, axis: Y, swing: 0.2 });
const belly = addBone('belly', hips, { reach: [0, 0.15, 0], width: 0.4, swing: 0.15 });
const spine = addBone('spine', belly, { reach: [0, 0.15, 0], width: 0.4, axis: Z, swing: 0.15 });
const chest = addBone('chest', spine, { reach: [0, 0.2, 0], width: 0.45, axis: Y, swing: -0.4 });
const neck = addBone('neck', chest, { reach: [0, 0.1, 0], width: 0.15, swing: 0.2 });
addBone('head', neck, { reach: [0, 0.3, 0], width: 0.3, axis: Y, swing: 0.4 });
for (const [side, x, phase] of [
  ['left', 1, 0],
  ['right', -1, 0.5],
]) {
  const limb = (name, parent, bone) => addBone(`${side}_${name}`, parent, { width: 0.2, phase, ...bone });
  const shoulder = limb('shoulder', chest, { reach: [0.35 * x, 0, 0], axis: Z, swing: 0.2 });
  const arm = limb('arm', shoulder, { reach: [0, -0.35, 0], swing: -0.9 });
  const forearm = limb('forearm', arm, { reach: [0, -0.3, 0], swing: -0.5 });
  limb('hand', forearm, { reach: [0, -0.15, 0], swing: -0.4 });
  const thigh = limb('thigh', hips, { shift: [0.15 * x, -0.15, 0], reach: [0, -0.45, 0], swing: 0.8 });
  const shin = limb('shin', thigh, { reach: [0, -0.45, 0], swing: 0.5, phase: phase + 0.25 });
  limb('foot', shin, { reach: [0, 0, 0.3], swing: 0.3 });
}

/** Each vertex has four `joints` and `weights`. Those at a joint follow the bones on both sides of it. */
export const CHARACTER = { positions: [], normals: [], indices: [], joints: [], weights: [] };

BONES.forEach(({ parent, joint, reach, width }, bone) => {
  const { positions, normals, indices } = STAGE.box;
  const first = CHARACTER.positions.length / 3;
  CHARACTER.indices.push(...indices.map((index) => first + index));
  CHARACTER.normals.push(...normals);
  for (let at = 0; at < positions.length; at += 3) {
    const corner = positions.slice(at, at + 3);
    const isShared = parent >= 0 && corner.some((value, i) => value * reach[i] < 0);
    CHARACTER.positions.push(
      ...corner.map((value, i) => joint[i] + reach[i] / 2 + value * Math.abs(reach[i] || width)),
    );
    CHARACTER.joints.push(bone, isShared ? parent : 0, 0, 0);
    CHARACTER.weights.push(...(isShared ? [0.5, 0.5, 0, 0] : [1, 0, 0, 0]));
  }
});
