import type { BoundStage, StageResources } from '../../materials/programs/bound-stage.js';
import type { ProgramPass } from '../../materials/programs/program-pass.js';
import type { Frame } from '../frame.js';
import { Job } from '../graph/frame-graph.js';
import type { BoundGroup } from '../graph/render-pass.js';
import { PosedVertices } from './posed-vertices.js';
import { UniformPages } from './uniform-pages.js';

/** Each frame's job of sending uniforms. Writes to the queue come before the frame's commands, wherever the job stands. */
const uploads = new WeakMap<Frame, Job>();

/** What a pass with programs keeps on the GPU for its draws. It is freed with the pass. */
export class PassMemory {
  readonly vertices: PosedVertices;
  readonly #pages: UniformPages;
  #job: WeakRef<Job> | undefined;

  private constructor(label: string) {
    this.#pages = new UniformPages(label);
    this.vertices = new PosedVertices(label);
  }

  /** The pass's memory, ready to take draws of `frame`. */
  static of(pass: ProgramPass, frame: Frame): PassMemory {
    const memory = pass.memory instanceof PassMemory ? pass.memory : (pass.memory = new PassMemory(pass.label));
    let job = uploads.get(frame);
    if (!job) {
      uploads.set(frame, (job = new Job()));
      frame.jobs.unshift(job);
    }
    if (memory.#job?.deref() === job) return memory;
    memory.#job = new WeakRef(job);
    const { device } = frame;
    memory.#pages.begin(device);
    job.steps.push(() => {
      memory.#pages.upload(device);
      memory.vertices.sweep();
    });
    return memory;
  }

  /** Keeps a stage's uniforms as they now are, and gives the group that binds them. */
  bind(device: GPUDevice, { uniforms }: BoundStage, resources: StageResources): BoundGroup {
    if (!uniforms.blocks.size) return { group: resources.group(null), offsets: [] };
    const { buffer, offset } = this.#pages.add(device, uniforms.words);
    const offsets: number[] = [];
    for (const start of uniforms.blocks.values()) offsets.push(offset + start);
    return { group: resources.group(buffer), offsets };
  }

  release(): void {
    this.#pages.release();
    this.vertices.release();
  }
}
