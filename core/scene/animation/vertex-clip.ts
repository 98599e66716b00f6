import type { MeshData, VertexAnimation, VertexData, VertexTrack } from '../../formats/mesh/mesh-data.js';
import { KeyframeSpan } from './keyframe-span.js';
import type { RigGeometry } from './rig-geometry.js';
import type { TargetWeights } from './target-weights.js';

/** Both kinds of track come to the same: each keyframe gives some targets an influence. */
interface Track {
  readonly geometry: number;
  readonly isMorph: boolean;
  readonly times: Float32Array;
  readonly keyframes: { target: number; influence: number }[][];
}

const span = new KeyframeSpan();

/** A morph or pose animation, laid out for playing. */
export class VertexClip {
  readonly #length: number;
  readonly #tracks: Track[] = [];

  /** `base` holds the base keyframe of an additive animation. The targets that it needs are added to the geometries. */
  constructor(
    animation: VertexAnimation,
    base: VertexAnimation | undefined,
    { poses }: MeshData,
    geometries: ReadonlyMap<VertexData, RigGeometry>,
  ) {
    this.#length = animation.length;
    const baseInfluences = base && poseInfluencesAt(base, animation.baseKeyframe?.time ?? 0);
    for (const track of animation.tracks) {
      const geometry = geometries.get(track.target);
      if (!geometry || !track.keyframes.length) continue;
      const keyframes =
        track.type === 'morph'
          ? track.keyframes.map((keyframe) => [{ target: geometry.targetFor(keyframe), influence: 1 }])
          : track.keyframes.map(({ references }) =>
              references.map(({ pose, influence }) => ({
                target: geometry.targetFor(poses[pose]),
                influence: influence - (baseInfluences?.get(pose) ?? 0),
              })),
            );
      this.#tracks.push({
        geometry: geometry.index,
        isMorph: track.type === 'morph',
        times: timesOf(track),
        keyframes,
      });
    }
  }

  /** Counts the weight of each morph track on its geometry. All clips do this before any is applied. */
  countMorphs(weights: readonly TargetWeights[], weight: number): void {
    for (const { geometry, isMorph } of this.#tracks) if (isMorph) weights[geometry].morphTotal += weight;
  }

  /** Adds to the weights of each geometry. Morphs are whole shapes, so several share a weight of 1; poses add up. */
  apply(weights: readonly TargetWeights[], time: number, weight: number): void {
    for (const { geometry, isMorph, times, keyframes } of this.#tracks) {
      const out = weights[geometry];
      const share = isMorph ? weight / Math.max(out.morphTotal, 1) : weight;
      span.find(times, time, this.#length);
      for (const { target, influence } of keyframes[span.from])
        out.all[target] += influence * share * (1 - span.fraction);
      for (const { target, influence } of keyframes[span.to]) out.all[target] += influence * share * span.fraction;
    }
  }
}

function timesOf({ keyframes }: VertexTrack): Float32Array {
  return new Float32Array(keyframes.map(({ time }) => time));
}

/** The influence of each pose, by its index in the mesh. */
function poseInfluencesAt({ tracks, length }: VertexAnimation, time: number): Map<number, number> {
  const influences = new Map<number, number>();
  for (const track of tracks) {
    if (track.type !== 'pose' || !track.keyframes.length) continue;
    span.find(timesOf(track), time, length);
    for (const [keyframe, share] of [
      [span.from, 1 - span.fraction],
      [span.to, span.fraction],
    ]) {
      for (const { pose, influence } of track.keyframes[keyframe].references) {
        influences.set(pose, (influences.get(pose) ?? 0) + influence * share);
      }
    }
  }
  return influences;
}
