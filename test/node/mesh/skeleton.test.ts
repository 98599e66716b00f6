import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSkeleton } from '../../../core/formats/skeleton/read-skeleton.js';
import { assertNear, assertRefused, binary, media, messagesOf, SKELETON_XML } from './support.js';

function pieces(littleEndian = true) {
  const { u16, f32, line, chunk, file } = binary(littleEndian);
  return {
    // The length of a bone does not count its name.
    bone: (name, handle, ...scale) =>
      chunk(0x2000, u16(handle), f32(1, 2, 3, 0, 1, 0, 0, ...scale)).toSpliced(6, 0, ...line(name)),
    parent: (child, parent) => chunk(0x3000, u16(child, parent)),
    key: (time, ...scale) => chunk(0x4110, f32(time, 1, 0, 0, 0, time, 5, 6, ...scale)),
    track: (handle, ...keys) => chunk(0x4100, u16(handle), ...keys),
    animation: (name, ...parts) => chunk(0x4000, line(name), f32(2), ...parts),
    skeleton: (...parts) => file('[Serializer_v1.80]', ...parts),
  };
}

for (const littleEndian of [true, false]) {
  test(`a ${littleEndian ? 'little' : 'big'}-endian skeleton is read in full`, () => {
    const { u16, f32, line, chunk } = binary(littleEndian);
    const { bone, parent, key, track, animation, skeleton } = pieces(littleEndian);
    const wave = animation('Wave', chunk(0x4010, line('Idle'), f32(0.5)), track(5, key(2, 7, 8, 9), key(0)));
    const link = chunk(0x5000, line('dance.skeleton'), f32(2));
    const read = readSkeleton(
      skeleton(
        chunk(0x1010, u16(1)),
        bone('A rather long name', 5),
        bone('Root', 0, 2, 3, 4),
        parent(5, 0),
        wave,
        link,
      ),
    );
    const place = { position: [1, 2, 3], orientation: [0, 0, 1, 0] };
    const waveTrack = {
      bone: 5,
      times: Float32Array.of(0, 2),
      translations: Float32Array.of(0, 5, 6, 2, 5, 6),
      rotations: Float32Array.of(0, 1, 0, 0, 0, 1, 0, 0),
      scales: Float32Array.of(1, 1, 1, 7, 8, 9),
    };
    assert.deepEqual(read, {
      version: '1.80',
      blendMode: 'cumulative',
      bones: [
        { name: 'Root', handle: 0, ...place, scale: [2, 3, 4] },
        { name: 'A rather long name', handle: 5, parent: 0, ...place, scale: [1, 1, 1] },
      ],
      animations: [
        { name: 'Wave', length: 2, baseKeyframe: { animationName: 'Idle', time: 0.5 }, tracks: [waveTrack] },
      ],
      links: [{ skeletonName: 'dance.skeleton', scale: 2 }],
      diagnostics: [],
    });
  });
}

const { bone, parent, key, track, animation, skeleton } = pieces();

test('an XML skeleton is read in full', () => {
  const { blendMode, bones, animations, links } = readSkeleton(SKELETON_XML);
  assert.equal(blendMode, 'cumulative');
  assert.deepEqual(
    bones.map(({ name, parent, scale }) => [name, parent, scale[1]]),
    [
      ['Arm', undefined, 1],
      ['Hand', 0, 2],
    ],
  );
  assertNear(bones[0].orientation, [0, 0, 1, 0]);
  assert.deepEqual(animations[0].baseKeyframe, { animationName: '', time: 0.5 });
  const [{ times, translations, rotations, scales }] = animations[0].tracks;
  assertNear([...times, ...translations, ...scales], [0, 1, 0, 0, 0, 1, 2, 3, 1, 1, 1, 1, 4, 1]);
  assertNear(rotations, [0, 0, 0, 1, 1, 0, 0, 0]);
  assert.deepEqual(links, [{ skeletonName: 'dance.skeleton', scale: 0.5 }]);
});

test('a faulty track or animation costs only itself', () => {
  const read = readSkeleton(
    skeleton(bone('A', 0), animation('Go', track(3, key(0)), track(0, key(0, NaN, 1, 1))), animation('Go')),
  );
  assert.deepEqual(
    read.animations.flatMap(({ tracks }) => tracks.map(({ scales }) => [...scales])),
    [[1, 1, 1]],
  );
  assert.match(messagesOf(read), /not numbers.*\n.*missing bone 3.*\n.*Two animations are named "Go"/);
});

test('a refusal gives the cause, and names a cycle', () => {
  const three = [bone('A', 0), bone('B', 1), bone('C', 2)];
  assertRefused(() => readSkeleton(skeleton(...three, parent(0, 1), parent(1, 2), parent(2, 1))), /: "B" > "C" > "B"/);
  assertRefused(() => readSkeleton(skeleton(...three, parent(0, 9))), /missing bone 9/);
  assertRefused(() => readSkeleton(skeleton(...three, bone('D', 1))), /Two bones have the handle 1/);
  assertRefused(() => readSkeleton(binary().file('[Serializer_v1.00]')), /version 1\.00.*1\.10, 1\.80/);
  assertRefused(() => readSkeleton(media('bar.mesh')), /not that of a skeleton/);
  assertRefused(() => readSkeleton(media('bar.skeleton').subarray(0, -3)), /cut off.*at byte/);
  assertRefused(() => readSkeleton(SKELETON_XML.replace('parent="Arm"', 'parent="Leg"')), /missing bone "Leg".*line 8/);
});
