// Makes examples/media/penguin.mesh and penguin.skeleton.
import { quat, vec3 } from 'gl-matrix';
import { writeMedia } from './lib/files.js';
import { meshFile, skeletonFile } from './lib/ogre-files.js';
import { around, ramp, surface, TURN } from './lib/shaping.js';

/** Each bone's parent, and its place in the model. The penguin faces +Z, so its left is +X. */
const BONES = {
  Root: [undefined, [0, 0, 0]],
  Body: ['Root', [0, 0.2, 0]],
  Head: ['Body', [0, 0.85, 0]],
  Eyes: ['Head', [0, 1.13, 0.3]],
  LeftWing: ['Body', [0.39, 0.8, 0]],
  RightWing: ['Body', [-0.39, 0.8, 0]],
  LeftFoot: ['Root', [0.2, 0.05, 0.05]],
  RightFoot: ['Root', [-0.2, 0.05, 0.05]],
};
const handleOf = (name) => Object.keys(BONES).indexOf(name);

/** The body is an egg: u goes round it, and v from its crown down. */
function egg(u, v, lift = 0) {
  const y = Math.cos(v * Math.PI);
  const radius = Math.abs(Math.sin(v * Math.PI)) ** 0.85 * (0.47 - 0.09 * y);
  return around(u, radius + lift, 0.74 + 0.68 * y);
}

/** An oval that lies on the egg. */
function patch([middleU, middleV], [width, height], lift) {
  return surface(24, 5, (u, v) =>
    egg(middleU + Math.cos(u * TURN) * v * width, middleV - Math.sin(u * TURN) * v * height, lift),
  );
}

function blob(centre, radii, angles = [0, 0, 0], columns = 14) {
  const turn = quat.fromEuler([], ...angles);
  return surface(columns, 8, (u, v) => {
    const point = vec3.mul([], around(u, Math.sin(v * Math.PI), Math.cos(v * Math.PI)), radii);
    return vec3.add([], centre, vec3.transformQuat([], point, turn));
  });
}

const rigid = (bone) => () => [[handleOf(bone), 1]];
const bending = (from, to, shareAt) => (position) =>
  [
    [handleOf(from), 1 - shareAt(position)],
    [handleOf(to), shareAt(position)],
  ].filter(([, weight]) => weight > 0);
const trunk = bending('Body', 'Head', ([, y]) => ramp(0.6, 1.05, y));

const sideParts = (side, x) => [
  [
    'Coat',
    blob([x * 0.49, 0.57, 0], [0.06, 0.31, 0.15], [0, 0, x * 20]),
    bending('Body', `${side}Wing`, ([, y]) => ramp(0.92, 0.72, y)),
  ],
  ['Front', patch([0.5 + x * 0.06, 0.33], [0.085, 0.095], 0.012), trunk],
  ['Eye', blob([x * 0.13, 1.13, 0.325], [0.042, 0.055, 0.03], [-15, x * 20, 0]), rigid('Eyes')],
  ['Front', blob([x * 0.13 + 0.012, 1.152, 0.346], [0.013, 0.013, 0.008], [0, 0, 0], 6), rigid('Eyes')],
  ['Cheek', patch([0.5 + x * 0.1, 0.368], [0.024, 0.02], 0.02), trunk],
  ['Beak', blob([x * 0.22, 0.045, 0.2], [0.13, 0.05, 0.21], [0, x * 18, 0]), rigid(`${side}Foot`)],
];

const PARTS = [
  ['Coat', surface(32, 24, egg), trunk],
  ['Front', patch([0.5, 0.59], [0.135, 0.225], 0.016), trunk],
  ['Beak', blob([0, 1.03, 0.41], [0.085, 0.045, 0.12], [8, 0, 0]), rigid('Head')],
  ['Coat', blob([0, 0.2, -0.42], [0.14, 0.05, 0.2], [15, 0, 0]), rigid('Body')],
  ...sideParts('Left', 1),
  ...sideParts('Right', -1),
];

const submeshes = new Map();
for (const [name, { vertices, indices }, weightsAt] of PARTS) {
  if (!submeshes.has(name)) submeshes.set(name, { material: `Penguin/${name}`, vertices: [], indices: [] });
  const whole = submeshes.get(name);
  whole.indices.push(...indices.map((index) => index + whole.vertices.length));
  whole.vertices.push(...vertices.map((vertex) => ({ ...vertex, weights: weightsAt(vertex.position) })));
}

const sine = (phase) => Math.sin(phase * TURN);
const wings = (degrees) => ({ LeftWing: { turn: [0, 0, degrees] }, RightWing: { turn: [0, 0, -degrees] } });
const squash = (amount) => [1 + amount / 2, 1 - amount, 1 + amount / 2];
const blink = (phase) => ({ scale: [1, 1 - 0.9 * ramp(0.04, 0, Math.abs(phase - 0.75)), 1] });
const step = (phase) => ({
  move: [0, 0.1 * Math.max(sine(phase), 0), -0.12 * sine(phase + 0.25)],
  turn: [-20 * Math.max(sine(phase), 0), 0, 0],
});

/** Each animation's length, and its pose at a phase from 0 to 1. `turn` is in degrees. */
const ANIMATIONS = {
  Idle: [
    4,
    (phase) => ({
      Body: { scale: squash(0.02 * sine(2 * phase)) },
      Head: { turn: [0, 22 * sine(phase), 4 * sine(2 * phase)] },
      Eyes: blink(phase),
      ...wings(4 + 4 * sine(2 * phase)),
    }),
  ],
  Waddle: [
    1,
    (phase) => ({
      Body: { turn: [3, 9 * sine(phase + 0.25), 10 * sine(phase)], move: [0, 0.04 * Math.abs(sine(phase)), 0] },
      Head: { turn: [0, 0, -8 * sine(phase - 0.1)] },
      LeftFoot: step(phase),
      RightFoot: step(phase + 0.5),
      ...wings(22 + 8 * sine(2 * phase)),
    }),
  ],
  Wave: [
    2,
    (phase) => ({
      Body: { turn: [0, 0, -6 + 2 * sine(3 * phase)] },
      Head: { turn: [-4, 0, -9 + 3 * sine(3 * phase - 0.2)] },
      Eyes: blink(phase),
      RightWing: { turn: [0, 0, -100 + 22 * sine(3 * phase)] },
    }),
  ],
  Hop: [
    1,
    (phase) => {
      const height = Math.max(-sine(phase + 0.1) + 0.2, 0) / 1.2;
      const crouch = Math.max(sine(phase + 0.1), 0);
      return {
        Root: { move: [0, 0.4 * height, 0] },
        Body: { scale: squash(0.16 * crouch - 0.06 * height) },
        Head: { turn: [10 * crouch - 12 * height, 0, 0] },
        LeftFoot: { turn: [35 * height, 0, 0] },
        RightFoot: { turn: [35 * height, 0, 0] },
        ...wings(height * (70 + 25 * sine(4 * phase))),
      };
    },
  ],
};

const KEYFRAMES = 32;

function sample([name, [length, poseAt]]) {
  const keyframeOf = (bone, phase) => {
    const { turn = [0, 0, 0], move = [0, 0, 0], scale = [1, 1, 1] } = poseAt(phase)[bone];
    return { time: phase * length, rotation: quat.fromEuler([], ...turn), translation: move, scale };
  };
  const tracks = Object.keys(poseAt(0)).map((bone) => ({
    bone: handleOf(bone),
    keyframes: Array.from({ length: KEYFRAMES + 1 }, (_, i) => keyframeOf(bone, i / KEYFRAMES)),
  }));
  return { name, length, tracks };
}

const bones = Object.entries(BONES).map(([name, [parent, place]]) =>
  parent
    ? { name, parent: handleOf(parent), position: vec3.sub([], place, BONES[parent][1]) }
    : { name, position: place },
);

writeMedia('penguin.mesh', meshFile([...submeshes.values()], 'penguin.skeleton'));
writeMedia('penguin.skeleton', skeletonFile(bones, Object.entries(ANIMATIONS).map(sample)));
