import { readMesh } from '../../../core/formats/mesh/read-mesh.js';
import { readSkeleton } from '../../../core/formats/skeleton/read-skeleton.js';
import { Animator } from '../../../core/scene/animation/animator.js';
import { Rig } from '../../../core/scene/animation/rig.js';
import { media } from '../mesh/support.js';

/** Three units tall, with the bones Root, Middle and Tip, and the animations Bend (2 s), Twist (4 s) and Stretch (1 s). */
export const bar = () => ({ mesh: readMesh(media('bar.mesh')), skeleton: readSkeleton(media('bar.skeleton')) });

export function barRig() {
  const { mesh, skeleton } = bar();
  return new Rig(mesh, skeleton);
}

export function animatorOf(rig, animation, settings = {}) {
  return Object.assign(new Animator(rig), { animation }, settings);
}

export function postureAt(rig, animation, time) {
  const animator = animatorOf(rig, animation, { loop: false });
  animator.update(time, false);
  return animator.posture;
}
