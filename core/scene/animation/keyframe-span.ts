/** The two keyframes around a time. One is kept and reused, so that a search allocates nothing. */
export class KeyframeSpan {
  from = 0;
  to = 0;
  /** How far the time is from `from` to `to`, from 0 to 1. */
  fraction = 0;

  /** The first keyframe holds until its time. As in OGRE, the last leads back to the first by the end of `length`. */
  find(times: Float32Array, time: number, length: number): void {
    let low = 0;
    let high = times.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] < time) low = middle + 1;
      else high = middle;
    }
    const wraps = low === times.length;
    this.to = wraps ? 0 : low;
    this.from = low > 0 && (wraps || time < times[low]) ? low - 1 : low;
    const start = times[this.from];
    const end = times[this.to] + (wraps ? length : 0);
    this.fraction = end > start ? Math.min((time - start) / (end - start), 1) : 0;
  }
}
