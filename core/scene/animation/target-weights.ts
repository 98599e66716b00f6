/** The weight that one entity gives each vertex target of one geometry. */
export class TargetWeights {
  /** Shared by all geometries that have no targets. */
  static readonly NONE = new TargetWeights(0);

  /** By target. */
  readonly all: Float32Array;
  /** How many targets have a weight other than 0. They are listed at the start of `targets` and `weights`. */
  count = 0;
  /** Indices into the geometry's targets, strongest first, so that a shader with room for few can take the first. */
  readonly targets: Uint32Array;
  readonly weights: Float32Array;
  /** The summed weights of the morph animations that play on the geometry. */
  morphTotal = 0;

  constructor(targetCount: number) {
    this.all = new Float32Array(targetCount);
    this.targets = new Uint32Array(targetCount);
    this.weights = new Float32Array(targetCount);
  }

  clear(): void {
    this.all.fill(0);
    this.morphTotal = 0;
  }

  /** Brings `count`, `targets` and `weights` up to date with `all`. */
  listActive(): void {
    const { all, targets, weights } = this;
    this.count = 0;
    for (let target = 0; target < all.length; target++) {
      const weight = all[target];
      if (!weight) continue;
      let slot = this.count++;
      for (; slot > 0 && Math.abs(weights[slot - 1]) < Math.abs(weight); slot--) {
        targets[slot] = targets[slot - 1];
        weights[slot] = weights[slot - 1];
      }
      targets[slot] = target;
      weights[slot] = weight;
    }
  }
}
