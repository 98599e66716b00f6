import type { Texture } from '../../gpu/textures/texture.js';
import { clear } from '../clear.js';
import type { Frame, Output } from '../frame.js';
import type { Framebuffer } from '../graph/framebuffer.js';
import { RenderPass } from '../graph/render-pass.js';
import type { Eye } from '../targets/eyes.js';
import type { Viewport } from '../targets/viewport.js';
import { ChainTextures } from './chain-textures.js';
import type { Plan, Step } from './plan.js';
import { Quad } from './quad.js';
import { Recording } from './recording.js';
import { type Reference, StepPasses } from './step-passes.js';
import type { TextureStore } from './texture-store.js';

/** A plan with its textures, for one eye of one viewport. Any change of plan, size or device makes a new one. */
export class Chain {
  readonly #plan: Plan;
  readonly #device: GPUDevice;
  readonly #shape: string;
  readonly #textures: ChainTextures;
  readonly #passes: StepPasses;
  /** Steps that leave the normals alone share the one under `null`. */
  readonly #quads = new Map<string | null, Quad>();
  /** Whether the `only_initial` targets have been drawn in a frame that lacked nothing. */
  #isInitialised = false;

  constructor(plan: Plan, store: TextureStore, device: GPUDevice, eye: Eye) {
    this.#plan = plan;
    this.#device = device;
    this.#shape = shapeOf(eye);
    this.#textures = new ChainTextures(plan, store, eye.rect, samplesOf(eye.viewport));
    this.#passes = new StepPasses(this.#textures, (reference) => this.referred(reference));
  }

  fits(plan: Plan, device: GPUDevice, eye: Eye): boolean {
    return plan === this.#plan && device === this.#device && shapeOf(eye) === this.#shape;
  }

  /** The texture that a `content_type compositor` unit stands for in this chain. */
  referred({ compositor, texture, mrtIndex }: Reference): Texture | undefined {
    const instance = this.#plan.instances.findLast(({ name }) => name === compositor);
    return this.#textures.of(instance?.slots.get(texture)).at(mrtIndex);
  }

  record(frame: Frame, output: Output, eye: Eye): void {
    const { job } = output;
    const recording = new Recording(frame, eye, {
      passesOf: (step) => this.#passes.of(step, eye.viewport),
      quadOf: (step) => this.#quadOf(step),
    });
    // A pass that has only cleared so far waits for the output, which saves storing and loading the whole target.
    const last = job.steps.at(-1);
    const waiting = last instanceof RenderPass && !last.runs.length ? job.steps.splice(-1) : [];
    this.#recordTargets(frame, output, eye, recording);
    job.steps.push(...waiting);
    recording.draw(this.#plan.output, output);

    // Pooled textures would otherwise make chains seem to depend on one another.
    for (const texture of this.#textures.unshared) job.writes.delete(texture);
    frame.afterSubmit.push((isComplete) => (this.#isInitialised ||= isComplete));
  }

  destroy(): void {
    this.#passes.destroy();
    this.#textures.destroy();
    for (const quad of this.#quads.values()) quad.destroy();
  }

  #recordTargets(frame: Frame, { job, state }: Output, { viewport }: Eye, recording: Recording): void {
    const isCoverage = state.settings.alpha === 'coverage' && viewport.isTranslucent;
    const begun = new Set<Framebuffer>();
    for (const operation of this.#plan.targets) {
      const { slot, slice, onlyInitial } = operation;
      if (!slot || (onlyInitial && this.#isInitialised)) continue;
      const framebuffer = this.#textures.framebuffer(slot, slice);
      const output = frame.outputTo(job, framebuffer);
      // An earlier attempt, made while something was loading, must leave no trace.
      if (onlyInitial && !begun.has(framebuffer)) clear(frame, output, { colour: [0, 0, 0, 0] });
      begun.add(framebuffer);
      const carriesCoverage = isCoverage && operation.startsFromScene && output.state.settings.alpha === 'stored';
      recording.draw(
        operation,
        carriesCoverage ? { ...output, state: output.state.with({ alpha: 'coverage' }) } : output,
      );
    }
  }

  #quadOf({ pass: { quadNormals } }: Step): Quad {
    const quad = this.#quads.get(quadNormals) ?? new Quad();
    this.#quads.set(quadNormals, quad);
    return quad;
  }
}

function samplesOf({ target }: Viewport): number {
  return target?.samples ?? 1;
}

function shapeOf({ rect, viewport }: Eye): string {
  return `${rect.width} ${rect.height} ${samplesOf(viewport)}`;
}
