import type { Clip, Rig } from './rig.js';
import type { RigGeometry } from './rig-geometry.js';
import { TargetWeights } from './target-weights.js';
import { deriveTransforms, MATRIX_FLOATS, TRANSFORM_FLOATS, writeSkinningMatrices } from './transforms.js';

/** One animation at one moment. */
export interface Sample {
  readonly clip: Clip;
  readonly time: number;
  readonly weight: number;
}

const IDENTITY_MATRIX = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** How one entity stands at one moment: its bones, the weights of its vertex targets, and its bounds. */
export class Posture {
  /** The rig's `matrixCount` skinning matrices in model space, each 3 rows of 4. */
  readonly matrices: Float32Array<ArrayBuffer>;
  /** The lowest x, y and z in model space, then the highest. */
  readonly bounds = new Float32Array(6);
  readonly #rig: Rig;
  /** Each bone's transform in model space. */
  readonly #bones: Float32Array;
  readonly #targetWeights: TargetWeights[];
  readonly #hasTargets: boolean;

  constructor(rig: Rig) {
    this.#rig = rig;
    this.#bones = new Float32Array(rig.bindingPose.length);
    this.matrices = new Float32Array(rig.matrixCount * MATRIX_FLOATS);
    this.matrices.set(IDENTITY_MATRIX, this.matrices.length - MATRIX_FLOATS);
    this.#targetWeights = Array.from(rig.geometries.values(), ({ targets }) =>
      targets.length ? new TargetWeights(targets.length) : TargetWeights.NONE,
    );
    this.#hasTargets = this.#targetWeights.some(({ all }) => all.length);
  }

  /** The active vertex targets of a geometry, and their weights. */
  targetWeights(geometry: RigGeometry): TargetWeights {
    return this.#targetWeights[geometry.index];
  }

  /** Writes a bone's position, scale and orientation (w x y z) in model space: 10 numbers. */
  boneTransform(bone: number, out: number[] | Float32Array): void {
    for (let at = 0; at < TRANSFORM_FLOATS; at++) out[at] = this.#bones[bone * TRANSFORM_FLOATS + at];
  }

  evaluate(samples: readonly Sample[]): void {
    if (this.#bones.length) this.#poseBones(samples);
    if (this.#hasTargets) this.#weighTargets(samples);
    this.#rig.boneBounds.pose(this.bounds, this.matrices, this.#targetWeights);
  }

  #poseBones(samples: readonly Sample[]): void {
    const rig = this.#rig;
    const bones = this.#bones;
    let total = 0;
    for (const { clip, weight } of samples) if (clip.bones) total += weight;
    const divisor = rig.averagesWeights ? Math.max(total, 1) : 1;

    bones.set(rig.bindingPose);
    for (const { clip, time, weight } of samples) if (weight) clip.bones?.apply(bones, time, weight / divisor);
    deriveTransforms(bones, rig.hierarchy);
    writeSkinningMatrices(this.matrices, bones, rig.inverseBindingPose);
  }

  #weighTargets(samples: readonly Sample[]): void {
    const all = this.#targetWeights;
    for (const weights of all) weights.clear();
    for (const { clip, weight } of samples) clip.vertices?.countMorphs(all, weight);
    for (const { clip, time, weight } of samples) clip.vertices?.apply(all, time, weight);
    for (const weights of all) weights.listActive();
  }
}
