import type { BoneTrack, SkeletonAnimation } from '../../formats/skeleton/skeleton-data.js';
import { KeyframeSpan } from './keyframe-span.js';
import {
  IDENTITY_TRANSFORM,
  invertParts,
  packTransform,
  SCALE,
  ORIENTATION,
  TRANSFORM_FLOATS,
  turn,
} from './transforms.js';

/** Tracks with the same keyframe times, which one search serves. Most exporters give all tracks the same. */
interface TrackGroup {
  readonly times: Float32Array;
  readonly bones: Uint16Array;
  /** A transform for each bone, keyframe after keyframe. */
  readonly keys: Float32Array;
}

export interface BoneClipSource {
  readonly animation: SkeletonAnimation;
  /** The animation that holds the base keyframe of an additive one. */
  readonly base: SkeletonAnimation | undefined;
  /** That of the link it is borrowed through, or 1. */
  readonly scale: number;
}

const span = new KeyframeSpan();

/** A skeletal animation, laid out for playing. */
export class BoneClip {
  readonly #length: number;
  readonly #groups: TrackGroup[];

  /** `boneIndices` gives the place in a pose for each handle. Tracks of other handles are left out. */
  constructor({ animation, base, scale }: BoneClipSource, boneIndices: ReadonlyMap<number, number>) {
    this.#length = animation.length;
    const baseClip = base && new BoneClip({ animation: base, base: undefined, scale: 1 }, boneIndices);
    const inverseBase = baseClip && invertParts(baseClip.#sample(animation.baseKeyframe?.time ?? 0, boneIndices.size));

    const tracksByTimes = new Map<string, BoneTrack[]>();
    for (const track of animation.tracks) {
      if (!boneIndices.has(track.bone) || !track.times.length) continue;
      const key = track.times.join();
      const tracks = tracksByTimes.get(key) ?? [];
      tracks.push(track);
      tracksByTimes.set(key, tracks);
    }
    this.#groups = Array.from(tracksByTimes.values(), (tracks) => {
      const bones = Uint16Array.from(tracks, ({ bone }) => boneIndices.get(bone) ?? 0);
      const group = { times: tracks[0].times, bones, keys: packKeys(tracks) };
      if (inverseBase) subtractBase(group, inverseBase);
      if (scale !== 1) scaleKeys(group.keys, scale);
      return group;
    });
  }

  /** Adds the animation to a pose whose transforms are relative to their parents. */
  apply(pose: Float32Array, time: number, weight: number): void {
    for (const { times, bones, keys } of this.#groups) {
      span.find(times, time, this.#length);
      const stride = bones.length * TRANSFORM_FLOATS;
      const next = span.fraction;
      const last = 1 - next;
      let a = span.from * stride;
      let b = span.to * stride;
      for (let track = 0; track < bones.length; track++, a += TRANSFORM_FLOATS, b += TRANSFORM_FLOATS) {
        const at = bones[track] * TRANSFORM_FLOATS;
        pose[at] += weight * (keys[a] * last + keys[b] * next);
        pose[at + 1] += weight * (keys[a + 1] * last + keys[b + 1] * next);
        pose[at + 2] += weight * (keys[a + 2] * last + keys[b + 2] * next);
        pose[at + 3] *= 1 + weight * (keys[a + 3] * last + keys[b + 3] * next - 1);
        pose[at + 4] *= 1 + weight * (keys[a + 4] * last + keys[b + 4] * next - 1);
        pose[at + 5] *= 1 + weight * (keys[a + 5] * last + keys[b + 5] * next - 1);

        // Two normalised linear interpolations, each the short way round: between the keyframes, then from no turn.
        const dot =
          keys[a + 6] * keys[b + 6] + keys[a + 7] * keys[b + 7] + keys[a + 8] * keys[b + 8] + keys[a + 9] * keys[b + 9];
        const towards = dot < 0 ? -next : next;
        let w = keys[a + 6] * last + keys[b + 6] * towards;
        const x = keys[a + 7] * last + keys[b + 7] * towards;
        const y = keys[a + 8] * last + keys[b + 8] * towards;
        const z = keys[a + 9] * last + keys[b + 9] * towards;
        const axisSquared = x * x + y * y + z * z;
        let share = 1 / Math.sqrt(w * w + axisSquared);
        if (weight === 1) w *= share;
        else {
          share *= w < 0 ? -weight : weight;
          w = 1 - weight + w * share;
          const unit = 1 / Math.sqrt(w * w + axisSquared * share * share);
          w *= unit;
          share *= unit;
        }
        turn(pose, at, w, x * share, y * share, z * share);
      }
    }
  }

  #sample(time: number, boneCount: number): Float32Array {
    const pose = new Float32Array(boneCount * TRANSFORM_FLOATS).map(
      (_, at) => IDENTITY_TRANSFORM[at % TRANSFORM_FLOATS],
    );
    this.apply(pose, time, 1);
    return pose;
  }
}

function packKeys(tracks: readonly BoneTrack[]): Float32Array {
  const keys = new Float32Array(tracks[0].times.length * tracks.length * TRANSFORM_FLOATS);
  tracks.forEach(({ times, translations: t, scales: s, rotations: r }, track) => {
    for (let key = 0, i = 0, q = 0; key < times.length; key++, i += 3, q += 4) {
      keys.set(
        packTransform([t[i], t[i + 1], t[i + 2]], [s[i], s[i + 1], s[i + 2]], [r[q], r[q + 1], r[q + 2], r[q + 3]]),
        (key * tracks.length + track) * TRANSFORM_FLOATS,
      );
    }
  });
  return keys;
}

/** Makes keyframes relative to a base pose, given with its parts inverted. */
function subtractBase({ bones, keys }: TrackGroup, inverseBase: Float32Array): void {
  for (let at = 0; at < keys.length; at += TRANSFORM_FLOATS) {
    const base = bones[(at / TRANSFORM_FLOATS) % bones.length] * TRANSFORM_FLOATS;
    for (let axis = 0; axis < 3; axis++) {
      keys[at + axis] += inverseBase[base + axis];
      keys[at + SCALE + axis] *= inverseBase[base + SCALE + axis];
    }
    const [w, x, y, z] = keys.subarray(at + ORIENTATION, at + TRANSFORM_FLOATS);
    keys.set(inverseBase.subarray(base + ORIENTATION, base + TRANSFORM_FLOATS), at + ORIENTATION);
    turn(keys, at, w, x, y, z);
  }
}

function scaleKeys(keys: Float32Array, scale: number): void {
  for (let at = 0; at < keys.length; at += TRANSFORM_FLOATS) {
    for (let axis = 0; axis < 3; axis++) {
      keys[at + axis] *= scale;
      keys[at + SCALE + axis] = 1 + (keys[at + SCALE + axis] - 1) * scale;
    }
  }
}
