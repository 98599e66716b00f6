import type { Texture } from '../../gpu/textures/texture.js';
import type { Attachments } from './attachments.js';
import type { Framebuffer } from './framebuffer.js';
import { RenderPass } from './render-pass.js';

/** Anything that is not drawing: a copy, a compute pass. */
export type Command = (encoder: GPUCommandEncoder) => void;

/** All the work for one render target, in a fixed order, with the textures that it reads and writes. */
export class Job {
  readonly steps: (RenderPass | Command)[] = [];
  readonly reads = new Set<Texture>();
  readonly writes = new Set<Texture>();
  /** The textures that a command has written since they were last drawn to. */
  readonly overwritten = new Set<Texture>();
  /** Gives the texture to read in place of another, while a compositor chain is recorded. */
  substitute: ((texture: Texture) => Texture | undefined) | undefined;
  /** For each framebuffer, the pass before which its textures are copied for the draws that sample them. */
  readonly #copyPoints = new Map<Framebuffer, RenderPass>();

  /** The pass that draws to `framebuffer` next. It goes on with the last step if it can, which saves a load and a store. */
  pass(framebuffer: Framebuffer): RenderPass {
    const last = this.steps.at(-1);
    return last instanceof RenderPass && last.framebuffer === framebuffer ? last : this.newPass(framebuffer);
  }

  /** As `pass`, for draws that begin with a clear. */
  newPass(framebuffer: Framebuffer): RenderPass {
    const pass = new RenderPass(framebuffer);
    this.steps.push(pass);
    for (const texture of framebuffer.textures) {
      this.writes.add(texture);
      if (this.overwritten.delete(texture)) pass.followsOverwrite = true;
    }
    if (!this.#copyPoints.has(framebuffer)) this.#copyPoints.set(framebuffer, pass);
    return pass;
  }

  /** From here on, draws that sample their own target see what has been drawn so far, instead of the last frame. */
  freshPass(framebuffer: Framebuffer): void {
    this.#copyPoints.set(framebuffer, this.newPass(framebuffer));
  }

  /** The texture that a draw to `framebuffer` has to sample to see `texture`: a copy, if it is drawing to that one. */
  read(given: Texture, framebuffer: Framebuffer): Texture {
    if (!given.isDrawnTo) return given;
    const texture = this.substitute?.(given) ?? given;
    this.reads.add(texture);
    if (!framebuffer.allTextures.includes(texture)) return texture;
    (this.#copyPoints.get(framebuffer) ?? this.pass(framebuffer)).selfReads.add(texture);
    return framebuffer.copyOf(texture);
  }
}

/** A job comes after those whose textures it reads. Jobs that read each other's keep the order that they are given in. */
export function orderJobs(jobs: readonly Job[]): Job[] {
  const needs = new Map(
    jobs.map((job) => {
      const found = new Set([job]);
      for (const reader of found) {
        for (const other of jobs) if ([...other.writes].some((texture) => reader.reads.has(texture))) found.add(other);
      }
      return [job, found];
    }),
  );
  // What a job needs includes all that those need. So it needs more than any it depends on, but for those in its own cycle.
  return jobs.toSorted((a, b) => (needs.get(a)?.size ?? 0) - (needs.get(b)?.size ?? 0));
}

/** Encodes a frame's jobs in order, and submits them at once. */
export function submitJobs(device: GPUDevice, jobs: readonly Job[], scratch: Attachments): void {
  const encoder = device.createCommandEncoder({ label: 'Frame' });
  for (const { steps } of jobs.length > 1 ? orderJobs(jobs) : jobs) {
    steps.forEach((step, i) => {
      if (!(step instanceof RenderPass)) {
        step(encoder);
        return;
      }
      const { framebuffer } = step;
      const nextOn = (matches: (other: Framebuffer) => boolean): RenderPass | undefined =>
        steps.find(
          (later, at): later is RenderPass => at > i && later instanceof RenderPass && matches(later.framebuffer),
        );
      const next = nextOn((other) => other === framebuffer);
      step.encode(
        device,
        encoder,
        scratch,
        next,
        nextOn(({ depth }) => depth === framebuffer.depth),
      );
    });
  }
  device.queue.submit([encoder.finish()]);
}
