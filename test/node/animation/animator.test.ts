import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Rig } from '../../../core/scene/animation/rig.js';
import { assertNear } from '../mesh/support.js';
import { animatorOf, bar, barRig, postureAt } from './support.js';

const rig = barRig();

/** The animator's time after each reading of a running clock. */
const timesAt = (animator, ...clocks) =>
  clocks.map((clock) => {
    animator.update(clock, true);
    return animator.currentTime;
  });

const assertShows = (animator, animation, time) =>
  assertNear(animator.posture.matrices, postureAt(rig, animation, time).matrices);

test('a whole name beats a name with a weight, and unknown names cost only themselves', () => {
  const { mesh, skeleton } = bar();
  const names = { Bend: 'Take 001', Twist: 'Take', Stretch: 'Up, up' };
  for (const animation of skeleton.animations) animation.name = names[animation.name];
  const renamed = new Rig(mesh, skeleton);
  const meanings = {
    'Take 001': 'Bend',
    ' Take 001  .5 ,Take 0.25,': 'Bend 0.5, Twist 0.25',
    'Up, up': 'Stretch',
    'Run 0.5, Take, __proto__': 'Twist',
  };
  for (const [text, meaning] of Object.entries(meanings)) {
    assertNear(postureAt(renamed, text, 1).matrices, postureAt(rig, meaning, 1).matrices);
  }
  assert.deepEqual(animatorOf(renamed, 'Run 0.5, Take, __proto__').unknownNames, ['Run 0.5', '__proto__']);
});

test('an animation starts when it is named, loops, and follows its speed from where it is', () => {
  const animator = animatorOf(rig, 'Bend');
  assertNear(timesAt(animator, 100, 101.5, 102.5), [0, 1.5, 0.5]);
  animator.speed = -2;
  assertNear(timesAt(animator, 103), [1.5]);
  assertShows(animator, 'Bend', 1.5);
  assert.deepEqual([animator.needsFrames, animator.ended], [true, []]);
});

test('a pause needs no frames, and the idle time is not caught up', () => {
  const animator = animatorOf(rig, 'Bend');
  timesAt(animator, 0, 0.5);
  animator.paused = true;
  assert.deepEqual([animator.update(0.6, true), animator.needsFrames], [false, false]);
  animator.seek(1);
  assert.equal(animator.update(7, true), true);
  animator.paused = false;
  assertNear(timesAt(animator, 60, 60.25), [1, 1.25]);
});

test('an animation that does not loop ends once, holds its last pose, and can be played again', () => {
  const animator = animatorOf(rig, 'Bend, Stretch', { loop: false });
  const endedAt = (...clocks) =>
    clocks.map((clock) => {
      animator.update(clock, true);
      return animator.ended.join();
    });
  assert.deepEqual(endedAt(0, 0.9, 1.1, 1.2, 5, 6), ['', '', 'Stretch', '', 'Bend', '']);
  assert.equal(animator.needsFrames, false);
  assertShows(animator, 'Bend, Stretch', 2);
  animator.seek(0);
  assert.deepEqual(endedAt(50, 51), ['', 'Stretch']);
});

test('played backwards, an animation starts at its end and ends at 0', () => {
  const animator = animatorOf(rig, 'Bend', { loop: false, speed: -1 });
  assertNear(timesAt(animator, 10, 10.5, 13), [2, 1.5, 0]);
  assert.deepEqual(animator.ended, ['Bend']);
});

test('a fixed time overrules the clock, and nothing is worked out twice', () => {
  const animator = animatorOf(rig, 'Bend', { fixedTime: 2.5 });
  assert.deepEqual([animator.update(0, true), animator.update(1, true), animator.needsFrames], [true, false, false]);
  assertShows(animator, 'Bend', 0.5);
  animator.posture.matrices[0] = 42;
  animator.update(2, true);
  assert.equal(animator.posture.matrices[0], 42);
});

test('a change of animation fades, even after idle time; a change of weight does not', () => {
  const animator = animatorOf(rig, 'Bend', { fixedTime: 1, fadeDuration: 2, loop: false });
  animator.update(0, true);
  assertShows(animator, 'Bend', 1);
  animator.animation = 'Twist';
  timesAt(animator, 30, 30.5);
  assertShows(animator, 'Bend 0.75, Twist 0.25', 1);
  assert.equal(animator.needsFrames, true);

  animator.animation = 'Stretch';
  timesAt(animator, 31.5);
  assertShows(animator, 'Bend 0.375, Twist 0.125, Stretch 0.5', 1);
  timesAt(animator, 33);
  assertShows(animator, 'Stretch', 1);
  assert.equal(animator.needsFrames, false);

  animator.animation = 'Stretch 0.5';
  timesAt(animator, 34);
  assertShows(animator, 'Stretch 0.5', 1);
});

test('an animation that has ended holds its pose while a looping one fades in', () => {
  const animator = animatorOf(rig, 'Stretch', { loop: false, fadeDuration: 2 });
  timesAt(animator, 0, 5);
  Object.assign(animator, { animation: 'Bend', loop: true });
  timesAt(animator, 6, 7);
  assertShows(animator, 'Stretch 0.5, Bend 0.5', 1);
});

test('seeking works under a frozen clock', () => {
  const animator = animatorOf(rig, 'Bend');
  animator.seek(0.25);
  animator.update(7, false);
  animator.update(7.5, false);
  assertShows(animator, 'Bend', 0.75);
});

test('under a frozen clock, any edits give the pose of a fresh load', () => {
  const settings = fc.record({
    animation: fc.constantFrom('', 'Bend', 'Twist, Bend 0.5', 'Bend, Twist', 'Stretch'),
    fixedTime: fc.constantFrom(undefined, 0.3, 5),
    loop: fc.boolean(),
    paused: fc.boolean(),
    speed: fc.constantFrom(1, -0.7, 0),
  });
  const edits = fc.array(fc.tuple(settings, fc.boolean()), { maxLength: 6 });
  const property = fc.property(edits, settings, (history, last) => {
    const [edited, fresh] = [animatorOf(rig, ''), animatorOf(rig, '')];
    history.forEach(
      ([edit, running], step) => Object.assign(edited, edit).update(step / 10, running) && edited.posture,
    );
    for (const animator of [edited, fresh]) Object.assign(animator, last).update(2.6, false);
    assert.deepEqual(edited.posture.matrices, fresh.posture.matrices);
    assert.equal(edited.needsFrames, false);
  });
  fc.assert(property, { seed: 1 });
});
