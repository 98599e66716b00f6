import { parseAnimationList } from './animation-list.js';
import { Posture, type Sample } from './posture.js';
import type { Clip, Rig } from './rig.js';

/** In seconds. */
export const DEFAULT_FADE_DURATION = 0.25;

const NO_NAMES: readonly string[] = [];

/** An animation that plays or fades out. */
class AnimationState implements Sample {
  time = 0;
  weight = 0;
  /** The weights at the start and the end of a cross-fade. */
  fadeFrom = 0;
  fadeTo = 0;
  /** Whether it has yet to be given its first time. */
  isNew = true;
  /** Whether the list no longer names it. */
  isLeaving = false;
  loops = true;
  /** Whether it did not loop and stood at its end, at the last update. */
  hasEnded = false;

  constructor(readonly clip: Clip) {}
}

/**
 * Plays the animations of one entity. Settings take effect at the next `update`.
 *
 * While the clock runs, an animation starts when it is named and goes on from where it is. While the clock is frozen,
 * its time is the clock's times `speed`, with no fading or pausing, so that the picture owes nothing to earlier edits.
 */
export class Animator {
  /** A time for all animations, in place of the clock's. */
  fixedTime: number | undefined;
  loop = true;
  /** Below 0, animations play backwards from their end. */
  speed = 1;
  paused = false;
  /** The seconds that a change of animations takes. */
  fadeDuration = DEFAULT_FADE_DURATION;

  /** The items of `animation` that name no animation of the rig, as written. */
  unknownNames = NO_NAMES;
  /** The animations that reached their end in the last update. Those that loop never do. */
  ended = NO_NAMES;
  /** Whether the pose would change with the running clock alone, as of the last update. */
  needsFrames = false;

  readonly #posture: Posture;
  #postureIsStale = true;
  #animation = '';
  /** Those that fade out, then those named, in order. */
  #states: AnimationState[] = [];
  #listChanged = true;
  #clock: number | undefined;
  /** Whether the last update left time passing, so that what the clock has gained since belongs to the animations. */
  #wasPlaying = false;
  /** Seconds into the cross-fade. */
  #faded = Infinity;
  #seekTime: number | undefined;
  /** After seeking under a frozen clock, the animations' time at a clock of 0. */
  #frozenOffset: number | undefined;

  constructor(readonly rig: Rig) {
    this.#posture = new Posture(rig);
  }

  /** Names, each with an optional weight: `Walk 0.7, Wave 0.3`. */
  get animation(): string {
    return this.#animation;
  }

  set animation(text: string) {
    if (text === this.#animation) return;
    this.#animation = text;
    const { weights, unknownNames } = parseAnimationList(text, this.rig.clips);
    this.unknownNames = unknownNames;

    const earlier = new Map(this.#states.map((state) => [state.clip, state]));
    const leaving = this.#states.filter(({ clip }) => !weights.has(clip));
    let namesChanged = leaving.some(({ isLeaving }) => !isLeaving);
    for (const state of leaving) {
      state.isLeaving = true;
      state.fadeTo = 0;
    }
    const named = Array.from(weights, ([clip, weight]) => {
      const state = earlier.get(clip) ?? new AnimationState(clip);
      namesChanged ||= state.isLeaving || !earlier.has(clip);
      if (state.isLeaving && !state.loops) state.isNew = true;
      state.isLeaving = false;
      state.fadeTo = weight;
      return state;
    });
    this.#states = [...leaving, ...named];
    this.#listChanged = true;

    // A change of weights alone is the author's own fade, and must not lag. The first pose has nothing to fade from.
    if (!namesChanged) return;
    for (const state of this.#states) state.fadeFrom = state.weight;
    this.#faded = this.#clock === undefined ? Infinity : 0;
    this.#frozenOffset = undefined;
  }

  /** The time of the first animation named, in seconds. */
  get currentTime(): number {
    return this.#seekTime ?? this.#states.find(({ isLeaving }) => !isLeaving)?.time ?? 0;
  }

  /** The pose as of the last update. It is worked out when first asked for, and again only after a change. */
  get posture(): Posture {
    if (this.#postureIsStale) {
      this.#postureIsStale = false;
      this.#posture.evaluate(this.#states);
    }
    return this.#posture;
  }

  /** Moves the named animations to a time, from which they go on. `fixedTime` overrules it. */
  seek(seconds: number): void {
    if (Number.isFinite(seconds)) this.#seekTime = seconds;
  }

  /** Writes the rig's `matrixCount` skinning matrices, each 3 rows of 4. `offset` counts floats. */
  writeMatrices(out: Float32Array, offset: number): void {
    out.set(this.posture.matrices, offset);
  }

  /** Brings times and weights up to the scene's clock, in seconds. Returns whether the pose changed. */
  update(clock: number, running: boolean): boolean {
    // A scene draws nothing while it is idle, and what starts afterwards must not catch up on that time.
    const elapsed = running && this.needsFrames ? Math.max(clock - (this.#clock ?? clock), 0) : 0;
    const plays = running && !this.paused && this.fixedTime === undefined && this.speed !== 0;
    const step = plays && this.#wasPlaying ? elapsed * this.speed : 0;
    if (running) this.#frozenOffset = undefined;
    else if (this.#seekTime !== undefined) this.#frozenOffset = this.#seekTime - clock * this.speed;

    this.#faded = running ? this.#faded + elapsed : Infinity;
    const fade = this.#faded < this.fadeDuration ? this.#faded / this.fadeDuration : 1;
    if (fade === 1) this.#finishFade();

    let changed = this.#listChanged;
    let hasMore = false;
    this.ended = NO_NAMES;
    for (const state of this.#states) {
      const { time, weight } = state;
      state.weight = fade === 1 ? state.fadeTo : state.fadeFrom + (state.fadeTo - state.fadeFrom) * fade;
      this.#advance(state, running ? step : clock * this.speed, running);
      changed ||= state.weight !== weight || (state.time !== time && weight !== 0);
      hasMore ||= !state.hasEnded && state.clip.length > 0;
    }

    this.#clock = clock;
    this.#seekTime = undefined;
    this.#listChanged = false;
    this.#wasPlaying = plays && hasMore;
    this.needsFrames = this.#wasPlaying || fade < 1;
    this.#postureIsStale ||= changed;
    return changed;
  }

  #finishFade(): void {
    this.#faded = Infinity;
    if (!this.#states.at(0)?.isLeaving) return;
    this.#states = this.#states.filter(({ isLeaving }) => !isLeaving);
    this.#listChanged = true;
  }

  /** `played` is the seconds played since the last update if the clock runs, and since the start if it is frozen. */
  #advance(state: AnimationState, played: number, running: boolean): void {
    const { length, name } = state.clip;
    const backwards = this.speed < 0;
    const start = backwards ? length : 0;
    // One that fades out keeps its own course: new settings are meant for its successor.
    const loops = state.isLeaving ? state.loops : this.loop;
    const given = state.isLeaving ? undefined : (this.fixedTime ?? this.#seekTime);

    let time = state.isNew ? start : state.time + played;
    if (given !== undefined) time = given;
    else if (!running) time = (this.#frozenOffset ?? start) + played;
    if (!Number.isFinite(time) || !length) time = 0;
    else if (time < 0 || time >= length) {
      time = loops ? time - Math.floor(time / length) * length : Math.min(Math.max(time, 0), length);
    }

    const hasEnded = !loops && time === (backwards ? 0 : length);
    const justEnded = hasEnded && (state.isNew ? running : !state.hasEnded);
    if (justEnded && !state.isLeaving && this.fixedTime === undefined) this.ended = [...this.ended, name];
    state.time = time;
    state.loops = loops;
    state.hasEnded = hasEnded;
    state.isNew = false;
  }
}
