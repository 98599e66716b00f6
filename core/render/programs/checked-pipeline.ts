import { error, type Origin } from '../../formats/diagnostic.js';
import type { Frame } from '../frame.js';

/** A pipeline that compiles in the background. */
export interface Compiling<Ready> {
  readonly ready: Ready | null;
  readonly failure: string;
  compile(): Promise<void>;
}

const awaited = new WeakMap<Frame, Set<object>>();

/**
 * As `Frame.use`, for a pipeline with a user's code in it. Only the device can tell whether that is valid, so even a
 * frame that cannot wait does without it, and another frame follows.
 */
export function useChecked<Ready>(
  frame: Frame,
  pipeline: Compiling<Ready>,
  label: string,
  origin?: Origin,
): Ready | null {
  if (pipeline.ready) return pipeline.ready;
  const seen = awaited.get(frame) ?? new Set();
  if (seen.has(pipeline)) return null;
  awaited.set(frame, seen.add(pipeline));

  const { resources, wake } = frame.stage.graph;
  // The device's first line is the cause, and the rest is about WebGPU's own objects.
  const [cause] = pipeline.failure.split('\n');
  if (pipeline.failure) frame.diagnostics.push(error('invalid-pipeline', `${label} cannot be drawn: ${cause}`, origin));
  else if (frame.compilesNow) resources.tasks.track(pipeline.compile().then(wake));
  else frame.waiting.add(pipeline.compile());
  return null;
}
