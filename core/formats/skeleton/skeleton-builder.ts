import { warning } from '../diagnostic.js';
import { checkAnimations } from '../mesh/finish.js';
import { MAX_DIAGNOSTICS } from '../mesh/limits.js';
import type { Vector3 } from '../mesh/mesh-data.js';
import type { BoneData, BoneTrack, Quaternion, SkeletonAnimation, SkeletonData } from './skeleton-data.js';

export interface Keyframe {
  time: number;
  translation: Vector3;
  rotation: Quaternion;
  scale: Vector3;
}

/** Collects what a reader finds, and makes it safe to use: finite numbers, ordered keyframes and no cycles. */
export class SkeletonBuilder {
  readonly skeleton: SkeletonData = { blendMode: 'average', bones: [], animations: [], links: [], diagnostics: [] };
  readonly #bones = new Map<number, BoneData>();
  readonly #fail: (cause: string) => never;
  #hasRepairedNumbers = false;

  /** `fail` throws a FormatError that says where the reader is. */
  constructor(fail: (cause: string) => never) {
    this.#fail = fail;
  }

  addBone({ name, handle, position, orientation, scale }: BoneData): void {
    if (this.#bones.has(handle)) this.#fail(`Two bones have the handle ${handle}`);
    this.#bones.set(handle, {
      name,
      handle,
      position: this.#finite(position, [0, 0, 0]),
      orientation: this.#finite(orientation, [1, 0, 0, 0]),
      scale: this.#finite(scale, [1, 1, 1]),
    });
  }

  setParent(handle: number, parent: number): void {
    const bone = this.#bones.get(handle);
    if (!bone || !this.#bones.has(parent)) this.#fail(`The hierarchy names the missing bone ${bone ? parent : handle}`);
    bone.parent = parent;
  }

  addLink(skeletonName: string, scale: number): void {
    this.skeleton.links.push({ skeletonName, scale: this.#finite([scale], [1])[0] });
  }

  addTrack(animation: SkeletonAnimation, bone: number, keyframes: Keyframe[]): void {
    if (!this.#bones.has(bone)) {
      this.dropTrack(animation, String(bone));
      return;
    }
    if (!keyframes.length) return;
    for (const keyframe of keyframes) [keyframe.time] = this.#finite([keyframe.time], [0]);
    keyframes.sort((a, b) => a.time - b.time);
    const track: BoneTrack = {
      bone,
      times: new Float32Array(keyframes.length),
      translations: new Float32Array(keyframes.length * 3),
      rotations: new Float32Array(keyframes.length * 4),
      scales: new Float32Array(keyframes.length * 3),
    };
    keyframes.forEach(({ time, translation, rotation, scale }, index) => {
      track.times[index] = time;
      track.translations.set(this.#finite(translation, [0, 0, 0]), index * 3);
      track.rotations.set(this.#finite(rotation, [1, 0, 0, 0]), index * 4);
      track.scales.set(this.#finite(scale, [1, 1, 1]), index * 3);
    });
    animation.tracks.push(track);
  }

  dropTrack({ name }: SkeletonAnimation, bone: string): void {
    const message = `The animation "${name}" moves the missing bone ${bone}. That track is ignored.`;
    this.skeleton.diagnostics.push(warning('bad-animation', message));
  }

  finish(): SkeletonData {
    const { skeleton } = this;
    if (!this.#bones.size) this.#fail('The skeleton has no bones');
    this.#checkForCycles();
    skeleton.bones = [...this.#bones.values()].sort((a, b) => a.handle - b.handle);
    skeleton.animations = checkAnimations(skeleton.animations, skeleton.diagnostics);
    if (this.#hasRepairedNumbers) {
      const message = 'Some bones or keyframes hold values that are not numbers. They are read as no movement.';
      skeleton.diagnostics.unshift(warning('bad-animation', message));
    }
    skeleton.diagnostics.splice(MAX_DIAGNOSTICS);
    return skeleton;
  }

  #finite<Values extends number[]>(values: Values, neutral: NoInfer<Values>): Values {
    if (values.every((value) => isFinite(value))) return values;
    this.#hasRepairedNumbers = true;
    return neutral;
  }

  #checkForCycles(): void {
    const rooted = new Set<BoneData>();
    for (const start of this.#bones.values()) {
      const path = new Set<BoneData>();
      let bone: BoneData | undefined = start;
      while (bone && !rooted.has(bone)) {
        if (path.has(bone)) {
          const cycle = [...path].slice([...path].indexOf(bone)).slice(0, 20);
          this.#fail(`Bones are their own ancestors: ${[...cycle, bone].map(({ name }) => `"${name}"`).join(' > ')}`);
        }
        path.add(bone);
        bone = bone.parent === undefined ? undefined : this.#bones.get(bone.parent);
      }
      for (const visited of path) rooted.add(visited);
    }
  }
}
