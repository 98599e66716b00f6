import type { PassDescription } from '../formats/scripts/descriptions.js';
import type { DrawMode } from '../gpu/geometry/drawable.js';
import type { VertexArrayObject } from '../gpu/geometry/vertex-array-object.js';
import type { Pass } from '../materials/pass.js';
import type { DrawState } from '../materials/pipelines/draw-state.js';
import { ITERATION_SHIFT } from '../materials/wgsl/view-bindings.js';
import { LazyChunk } from '../resources/lazy-chunk.js';
import type { PolygonMode } from '../scene/nodes/camera.js';
import { checkFloats } from './float-support.js';
import type { Frame, Output } from './frame.js';
import type { Draw, Run } from './graph/render-pass.js';
import type { View } from './view.js';

const PROGRAMS = new LazyChunk('drawing with programs', () => import('./programs/index.js'));

/** As many as fit in the bits of the first instance that hold the iteration. */
const MAX_ITERATIONS = 2 ** (32 - ITERATION_SHIFT) - 1;

const DETAIL: Record<PolygonMode, number> = { points: 0, wireframe: 1, solid: 2 };

/** How geometry has to be rearranged for WebGPU to draw it as the pass and the camera ask. */
function drawMode(pass: PassDescription, cameraMode: PolygonMode, { operationType }: VertexArrayObject): DrawMode {
  // A camera can only take detail away.
  const mode =
    pass.polygonModeOverrideable && DETAIL[cameraMode] < DETAIL[pass.polygonMode] ? cameraMode : pass.polygonMode;
  if (operationType === 'point_list' || mode === 'points') {
    return pass.pointSize !== 1 || pass.pointSprites || pass.pointSizeAttenuation ? 'point_quads' : 'points';
  }
  if (pass.lineWidth > 1 && (mode === 'wireframe' || operationType.startsWith('line'))) return 'line_quads';
  return mode === 'solid' && pass.shading === 'flat' ? 'flat' : mode;
}

/** Records draws of one view to one output. Use it for one unbroken stretch of them. */
export class Painter {
  readonly frame: Frame;
  readonly output: Output;
  readonly view: View;
  #run: Run | undefined;
  #pass: Pass | undefined;
  #surface: GPUBindGroup | null = null;

  constructor(frame: Frame, output: Output, view: View) {
    this.frame = frame;
    this.output = output;
    this.view = view;
  }

  /** Draws a range of the frame's instances with one pass, as often as the pass asks to be drawn. */
  draw(pass: Pass, vao: VertexArrayObject, firstInstance: number, instanceCount: number, state: DrawState): void {
    const { frame } = this;
    const { description } = pass;
    const mode = drawMode(description, this.view.polygonMode, vao);
    checkFloats(frame, pass, state);
    if (pass.source.programs && (description.vertexProgramRef ?? description.fragmentProgramRef)) {
      const instances = { vao, firstInstance, instanceCount, state, mode };
      PROGRAMS.get(frame.stage.graph.resources)?.drawPrograms(this, pass, instances);
      return;
    }
    const drawable = frame.drawable(vao, mode);
    if (!drawable.count) return;

    const { count } = description.iteration;
    const iterations = this.#iterations(description);
    for (let repeat = 0; repeat < iterations * count; repeat++) {
      const pipeline = frame.use(
        pass.pipeline(frame.device, frame.pipelineRequest(state, drawable, mode, repeat)),
        pass.label,
      );
      if (!pipeline) continue;
      const first = firstInstance + Math.floor(repeat / count) * 2 ** ITERATION_SHIFT;
      this.add({
        pipeline,
        programGroups: null,
        surface: this.surfaceOf(pass),
        drawable,
        firstInstance: first,
        instanceCount,
      });
    }
  }

  /** Records a run of the pass's compute program, in so many groups each way. Returns whether it has one. */
  dispatch(pass: Pass, groups: readonly [x: number, y: number, z: number]): boolean {
    if (!pass.source.programs || !pass.description.computeProgramRef) return false;
    PROGRAMS.get(this.frame.stage.graph.resources)?.dispatch(this, pass, groups);
    this.#run = this.#pass = undefined;
    return true;
  }

  /** Records one draw as it is. */
  add(draw: Draw): void {
    if (!this.#run) {
      const { job, framebuffer, rect, scissor, stencilReference } = this.output;
      this.#run = { rect, scissor, stencilReference, view: this.view.slot, draws: [] };
      job.pass(framebuffer).runs.push(this.#run);
    }
    this.#run.draws.push(draw);
    this.frame.drawCalls++;
    this.frame.triangles += draw.drawable.triangles * draw.instanceCount;
  }

  /** The group that the pass's generated stages read. */
  surfaceOf(pass: Pass): GPUBindGroup | null {
    if (pass === this.#pass) return this.#surface;
    const { frame } = this;
    const { job, framebuffer } = this.output;
    const textures = pass.texturesAt(frame.time).map((texture) => texture && job.read(texture, framebuffer));
    frame.isAnimated ||= pass.isAnimated;
    this.#pass = pass;
    return (this.#surface = pass.bindGroup(frame.device, frame.time, textures));
  }

  /** How many groups of lights the object with the most has. The shader drops an object from those that it lacks. */
  #iterations({ iteration: { lightsPerIteration }, startLight, maxLights }: PassDescription): number {
    if (!lightsPerIteration) return 1;
    const lights = Math.min(this.view.slot.lights.longest - startLight, maxLights);
    return Math.min(Math.ceil(lights / lightsPerIteration), MAX_ITERATIONS);
  }
}
