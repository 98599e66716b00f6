import type { Clip } from './rig.js';

export interface AnimationList {
  /** In the order written. */
  readonly weights: ReadonlyMap<Clip, number>;
  readonly unknownNames: readonly string[];
}

/** Reads text such as `Walk 0.7, Wave 0.3`. Text that is a whole name, like `Take 001`, is the name. */
export function parseAnimationList(text: string, clips: ReadonlyMap<string, Clip>): AnimationList {
  const weights = new Map<Clip, number>();
  const unknownNames = new Set<string>();
  const items = clips.has(text)
    ? [text]
    : clips.has(text.trim())
      ? [text.trim()]
      : text.split(',').map((item) => item.trim());
  for (const item of items) {
    const whole = clips.get(item);
    if (whole) weights.set(whole, 1);
    else if (item) {
      const lastWord = item.split(/\s/).at(-1) ?? '';
      const weight = Number(lastWord);
      const clip = Number.isFinite(weight) ? clips.get(item.slice(0, -lastWord.length).trim()) : undefined;
      if (clip) weights.set(clip, weight);
      else unknownNames.add(item);
    }
  }
  return { weights, unknownNames: [...unknownNames] };
}
