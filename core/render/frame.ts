import { type Diagnostic, error, messageOf } from '../formats/diagnostic.js';
import { type Drawable, type DrawMode, NO_DRAWABLE } from '../gpu/geometry/drawable.js';
import type { VertexArrayObject } from '../gpu/geometry/vertex-array-object.js';
import type { PipelineRequest } from '../materials/pass.js';
import type { DrawState } from '../materials/pipelines/draw-state.js';
import type { Pipeline } from '../materials/pipelines/pipeline.js';
import type { Culler } from '../scene/batches/culler.js';
import type { Environment } from '../scene/environment.js';
import type { SceneGraph } from '../scene/scene-graph.js';
import { Job } from './graph/frame-graph.js';
import type { Framebuffer, Rect } from './graph/framebuffer.js';
import type { QueuePlans } from './queue-plans.js';
import type { SceneBuffers } from './scene-buffers.js';

/** What a scene's renderer keeps from frame to frame. */
export interface Stage {
  readonly graph: SceneGraph;
  readonly environment: Environment;
  readonly buffers: SceneBuffers;
  readonly culler: Culler;
  readonly plans: QueuePlans;
}

/** Where some draws go, and under what state. */
export interface Output {
  readonly job: Job;
  readonly framebuffer: Framebuffer;
  readonly rect: Rect;
  readonly scissor: Rect;
  readonly state: DrawState;
  readonly stencilReference: number;
}

/** One frame of a scene while it is recorded. Recording changes nothing lasting, so a frame may be thrown away. */
export class Frame {
  readonly device: GPUDevice;
  readonly stage: Stage;
  /** The scene's clock, in seconds. */
  readonly time: number;
  readonly jobs: Job[] = [];
  /** The pipelines that are still compiling. Their draws are left out. */
  readonly waiting = new Set<Promise<void>>();
  readonly pipelines = new Set<GPURenderPipeline>();
  readonly diagnostics: Diagnostic[] = [];
  /** Run once the frame is submitted. `isComplete` says that nothing was still loading or compiling. */
  readonly afterSubmit: ((isComplete: boolean) => void)[] = [];
  /** Whether something drawn follows the clock. */
  isAnimated = false;
  drawCalls = 0;
  triangles = 0;
  /** Whether it has to be submitted at once, and cannot wait for a pipeline. */
  readonly compilesNow: boolean;

  constructor(device: GPUDevice, stage: Stage, time: number, compilesNow: boolean) {
    this.device = device;
    this.stage = stage;
    this.time = time;
    this.compilesNow = compilesNow;
  }

  /** Begins a job. Returns the output that covers all of `framebuffer`. */
  beginJob(framebuffer: Framebuffer): Output {
    const job = new Job();
    this.jobs.push(job);
    return this.outputTo(job, framebuffer);
  }

  outputTo(job: Job, framebuffer: Framebuffer): Output {
    const { rect } = framebuffer;
    return { job, framebuffer, rect, scissor: rect, state: framebuffer.state(this.device), stencilReference: 0 };
  }

  /** Geometry that is past the device's limits has nothing to draw, and is a diagnostic. */
  drawable(vao: VertexArrayObject, mode: DrawMode): Drawable {
    try {
      return vao.drawable(this.device, mode);
    } catch (reason) {
      this.diagnostics.push(error('device-limit', `A mesh cannot be drawn. ${messageOf(reason)}`));
      return NO_DRAWABLE;
    }
  }

  pipelineRequest(state: DrawState, drawable: Drawable, mode: DrawMode, repeat: number): PipelineRequest {
    const deformation = state.settings.deformed ? this.stage.graph.poses?.deformation : undefined;
    return { state, drawable, mode, repeat, deformation };
  }

  /** The pipeline, if it can be used in this frame. `label` names what it draws, should it be invalid. */
  use(pipeline: Pipeline, label: string): GPURenderPipeline | null {
    if (pipeline.failure)
      this.diagnostics.push(error('invalid-pipeline', `${label} cannot be drawn: ${pipeline.failure}`));
    else if (!pipeline.ready && this.compilesNow) pipeline.compileNow();
    else if (!pipeline.ready) this.waiting.add(pipeline.compile());
    if (pipeline.ready) this.pipelines.add(pipeline.ready);
    return pipeline.ready;
  }
}
