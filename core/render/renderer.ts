import { error } from '../formats/diagnostic.js';
import { didYouMean } from '../formats/suggest.js';
import { gpu } from '../gpu/device.js';
import { LazyChunk } from '../resources/lazy-chunk.js';
import { OrderedSet } from '../resources/ordered-set.js';
import type { ResourceUser } from '../resources/resources.js';
import { Culler } from '../scene/batches/culler.js';
import type { Environment } from '../scene/environment.js';
import type { SceneGraph } from '../scene/scene-graph.js';
import type { Compositors } from './compositors/compositors.js';
import { Frame, type Stage } from './frame.js';
import { Attachments } from './graph/attachments.js';
import { submitJobs } from './graph/frame-graph.js';
import { QueuePlans } from './queue-plans.js';
import { SceneBuffers } from './scene-buffers.js';
import type { RenderTarget } from './targets/render-target.js';
import { RenderTexture } from './targets/render-texture.js';
import { RenderWindow } from './targets/render-window.js';
import type { Viewport } from './targets/viewport.js';

const COMPOSITORS = new LazyChunk('compositors', () => import('./compositors/compositors.js'));

/** Figures about the last frame. */
export interface FrameStats {
  /** How many frames the scene has submitted. */
  readonly frame: number;
  readonly drawCalls: number;
  readonly triangles: number;
  /** How many different pipelines the draws used. */
  readonly pipelines: number;
  /** The buffers and textures of every scene on the page, which share one device. */
  readonly gpuBytes: number;
}

/** Turns a scene and its targets into frames. When to draw one is not its concern. */
export class Renderer implements ResourceUser {
  readonly graph: SceneGraph;
  readonly targets: OrderedSet<RenderTarget>;
  readonly wake: () => void;
  /** Draws the frame that is owed, if one is and it can be drawn. With `settles`, once nothing is loading. */
  readonly catchUp: (settles: boolean) => Promise<void>;
  /** Undefined until something needs a compositor. */
  compositors: Compositors | undefined;
  readonly #environment: Environment;
  readonly #scratch = new Attachments();
  /** Made for the first frame, since it needs WebGPU. */
  #stage: Stage | undefined;
  /** The targets that have been drawn since the last frame was recorded, and the submission that drew each. */
  readonly #drawnAhead = new Map<RenderTarget, Frame>();
  #counts = { frame: 0, drawCalls: 0, triangles: 0, pipelines: 0 };

  constructor(graph: SceneGraph, environment: Environment, catchUp: Renderer['catchUp']) {
    this.graph = graph;
    this.wake = graph.wake;
    this.catchUp = catchUp;
    this.targets = new OrderedSet(graph.resources.order, graph.wake);
    this.#environment = environment;
    graph.resources.addUser(this);
    graph.resources.textures.loadCompositors = () => this.#loadCompositors();
  }

  get stats(): FrameStats {
    return { ...this.#counts, gpuBytes: gpu.bytes };
  }

  /** The default camera frames the first, so those with a size lead, and among them the scene's own. */
  get windows(): RenderWindow[] {
    const rank = ({ width, owner }: RenderWindow): number => (width ? Number(!!owner) : 2);
    return this.targets.list.filter((target) => target instanceof RenderWindow).sort((a, b) => rank(a) - rank(b));
  }

  get #viewports(): Viewport[] {
    return this.targets.list.flatMap((target) => target.viewports);
  }

  bind(): void {
    const composed = this.#viewports.filter(({ compositors }) => compositors.length);
    (composed.length ? this.#loadCompositors() : this.compositors)?.bind(composed);
  }

  /** Reports the viewports whose camera is not in the scene. */
  checkCameras(): void {
    const { graph } = this;
    const faults = this.#viewports.flatMap(({ camera, owner }) => {
      if (typeof camera === 'string' ? !camera || graph.cameras.get(camera) : camera.graph === graph) return [];
      const name = typeof camera === 'string' ? camera : camera.name;
      const message = `There is no camera "${name}" in the scene, so the viewport shows the first.${didYouMean(name, graph.cameras.names)}`;
      return error('unknown-camera', message, { element: owner });
    });
    graph.resources.log.set(this.targets, faults);
  }

  addTarget(target: RenderTarget): void {
    target.renderer?.removeTarget(target);
    target.renderer = this;
    this.targets.add(target);
    this.graph.resources.invalidate();
  }

  removeTarget(target: RenderTarget): void {
    if (target.renderer !== this) return;
    target.renderer = null;
    target.release();
    this.targets.delete(target);
    this.graph.resources.invalidate();
  }

  /** Records a frame. With `compilesNow` it leaves no draw out for want of a pipeline. */
  record(device: GPUDevice, time: number, compilesNow: boolean): Frame {
    const frame = this.#begin(device, time, compilesNow);
    for (const target of this.targets.list) if (!this.#drawnAhead.has(target)) target.record(frame);
    for (const ahead of new Set(this.#drawnAhead.values())) {
      frame.drawCalls += ahead.drawCalls;
      frame.triangles += ahead.triangles;
      frame.isAnimated ||= ahead.isAnimated;
      frame.diagnostics.push(...ahead.diagnostics);
      for (const pipeline of ahead.waiting) frame.waiting.add(pipeline);
    }
    this.#drawnAhead.clear();
    this.graph.resources.log.set(this, frame.diagnostics);
    return frame;
  }

  /** Draws one target now, with those that it shows. The next frame leaves them out, and counts their draws. */
  drawAhead(device: GPUDevice, time: number, first: RenderTarget): Frame {
    const frame = this.#begin(device, time, true);
    const wanted = new Set([first]);
    for (const target of wanted) {
      if (this.#drawnAhead.has(target)) continue;
      this.#drawnAhead.set(target, frame);
      target.record(frame);
      for (const other of this.targets.list)
        if (other instanceof RenderTexture && frame.jobs.some(({ reads }) => reads.has(other.texture)))
          wanted.add(other);
    }
    this.#send(frame);
    return frame;
  }

  submit(frame: Frame): void {
    const { drawCalls, triangles, pipelines } = frame;
    this.#send(frame);
    this.#scratch.sweep();
    this.#counts = { frame: this.#counts.frame + 1, drawCalls, triangles, pipelines: pipelines.size };
  }

  /** Drops the GPU objects. The next frame makes them again. */
  release(): void {
    this.#stage?.buffers.release();
    this.#scratch.release();
    this.compositors?.release();
    for (const target of this.targets.list) target.release();
    this.graph.resources.log.set(this, []);
  }

  #begin(device: GPUDevice, time: number, compilesNow: boolean): Frame {
    const { graph } = this;
    const stage = (this.#stage ??= {
      graph,
      environment: this.#environment,
      buffers: new SceneBuffers(graph),
      culler: new Culler(),
      plans: new QueuePlans(graph),
    });
    graph.transforms.endFrame();
    stage.buffers.beginFrame();
    return new Frame(device, stage, time, compilesNow);
  }

  #send({ device, stage, jobs }: Frame): void {
    stage.buffers.upload(device);
    submitJobs(device, jobs, this.#scratch);
  }

  #loadCompositors(): Compositors | undefined {
    const { resources } = this.graph;
    const chunk = COMPOSITORS.get(resources);
    if (chunk) resources.textures.compositors = this.compositors ??= new chunk.Compositors(resources);
    return this.compositors;
  }
}
