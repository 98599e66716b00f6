import { mat4 } from 'gl-matrix';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import { Texture } from '../../gpu/textures/texture.js';
import type { Pass } from '../../materials/pass.js';
import type { DrawState } from '../../materials/pipelines/draw-state.js';
import type { Light } from '../../scene/lights/light.js';
import { createMatrix } from '../../scene/nodes/camera.js';
import { frustumPlanes } from '../../scene/viewpoint.js';
import type { Frame } from '../frame.js';
import { encodeRuns } from '../graph/encode-draws.js';
import { Job } from '../graph/frame-graph.js';
import { Framebuffer } from '../graph/framebuffer.js';
import { Painter } from '../painter.js';
import { View } from '../view.js';
import { type CasterGroup, type CasterRun, type Casters, reachOf } from './casters.js';
import { DerivedPasses } from './derived-passes.js';
import { hasPrograms } from './illumination.js';
import type { Fit, Lens } from './lenses.js';

export interface CasterDraw {
  readonly pass: Pass;
  readonly vao: VertexArrayObject;
}

/** What goes into a shadow texture. */
export interface Subject {
  readonly light: Light;
  readonly casters: Casters;
  readonly draws: ReadonlyMap<CasterGroup, readonly CasterDraw[]>;
  /** The view whose shadows they are. */
  readonly view: View;
}

/** What a layer holds. */
interface Contents {
  /** The lens, and all that decides how the casters look. */
  readonly inputs: readonly unknown[];
  readonly castersRevision: number;
  readonly fingerprint: string;
}

/** All that the draws depend on but their instances. `NaN`, which equals nothing, stands for what cannot be known. */
function appearanceOf(frame: Frame, { draws }: Subject): unknown[] {
  const inputs: unknown[] = [];
  for (const list of draws.values()) {
    for (const { pass, vao } of list) {
      inputs.push(pass.source, frame.drawable(vao, 'solid'));
      if (hasPrograms(pass.description)) inputs.push(NaN);
      if (pass.isAnimated) inputs.push(frame.time);
      frame.isAnimated ||= pass.isAnimated;
      for (const texture of pass.texturesAt(frame.time)) inputs.push(texture?.isDrawnTo ? NaN : texture?.version);
    }
  }
  return inputs;
}

/** One light's depth texture. A layer is drawn again only when its lens, or a caster that it sees, has changed. */
export class ShadowMap {
  /** Those that read this texture. */
  readonly receivers = new DerivedPasses();
  readonly #type: '2d' | '2d_array';
  #texture: Texture | undefined;
  /** By layer. */
  #outputs: (LayerOutput | undefined)[] = [];
  #contents: (Contents | undefined)[] = [];
  #current: { frame: Frame; fit: Fit; texture: Texture } | undefined;

  constructor(type: '2d' | '2d_array') {
    this.#type = type;
  }

  /** Brings the texture up to date. It has one picture in a frame, so the first `fit` asked for is the one that holds. */
  update(frame: Frame, subject: Subject, fit: Fit, size: number): { fit: Fit; texture: Texture } {
    if (this.#current?.frame === frame) return this.#current;
    const texture = this.#textureOf(size, fit.lenses.length);
    const { casters, light } = subject;
    const { instances } = frame.stage.buffers;
    const shared: unknown[] = [
      texture.gpuTexture(frame.device),
      light.attenuation[0],
      casters,
      ...appearanceOf(frame, subject),
    ];
    const job = new Job();

    const contents = fit.lenses.map((lens, layer): Contents => {
      const viewProjection = mat4.multiply(createMatrix(), lens.projection, lens.view);
      const inputs = shared.concat(viewProjection);
      const before = this.#contents[layer];
      const isAlike = before?.inputs.length === inputs.length && inputs.every((input, i) => input === before.inputs[i]);
      if (isAlike && before.castersRevision === casters.revision) return before;

      const { length } = instances;
      const { runs, fingerprint } = casters.select(frustumPlanes(viewProjection), reachOf(light), instances);
      if (isAlike && before.fingerprint === fingerprint) instances.length = length;
      else
        recordLayer(
          frame,
          job,
          { ...(this.#outputs[layer] ??= outputOf(frame.device, texture, layer)), lens, runs },
          subject,
        );
      return { inputs, castersRevision: casters.revision, fingerprint };
    });
    // First, so that it comes before its readers even where a caster shows a render target.
    if (job.steps.length) frame.jobs.unshift(job);
    frame.afterSubmit.push(() => {
      this.#contents = frame.waiting.size ? [] : contents;
    });
    this.#current = { frame, fit, texture };
    return this.#current;
  }

  release(): void {
    this.#texture?.destroy();
    this.receivers.release();
  }

  #textureOf(size: number, layers: number): Texture {
    if (this.#texture?.width === size && this.#texture.depth === layers) return this.#texture;
    this.#texture?.destroy();
    this.#outputs = [];
    return (this.#texture = new Texture({
      name: 'Shadow texture',
      type: this.#type,
      width: size,
      height: size,
      depth: layers,
      format: 'DEPTH32F',
      usage: 'render_target',
    }));
  }
}

interface LayerOutput {
  readonly framebuffer: Framebuffer;
  readonly state: DrawState;
}

function outputOf(device: GPUDevice, texture: Texture, layer: number): LayerOutput {
  const framebuffer = new Framebuffer({ textures: [texture], layer });
  const state = framebuffer
    .state(device)
    .with({ colourFormats: [], depthFormat: texture.gpuFormat(device), grey: false });
  return { framebuffer, state };
}

interface Layer extends LayerOutput {
  readonly lens: Lens;
  readonly runs: readonly CasterRun[];
}

/** A framebuffer always has colour, so the draws are recorded on the side and encoded in a pass of depth alone. */
function recordLayer(
  frame: Frame,
  job: Job,
  { framebuffer, state, lens, runs }: Layer,
  { draws, view }: Subject,
): void {
  const { device } = frame;
  const { layer } = framebuffer;
  const [texture] = framebuffer.textures;
  const whole = frame.outputTo(new Job(), framebuffer);
  const lightView = new View(frame, view.camera, framebuffer.rect, view.settings, lens);
  const painter = new Painter(frame, { ...whole, state }, lightView);
  for (const { group, firstInstance, instanceCount } of runs) {
    const objectState = state.forObject(group.mirrored, group.batch.look.animated !== undefined);
    for (const { pass, vao } of draws.get(group) ?? [])
      painter.draw(pass, vao, firstInstance, instanceCount, objectState);
  }

  for (const read of whole.job.reads) job.reads.add(read);
  job.writes.add(texture);
  job.steps.push((encoder) => {
    const pass = encoder.beginRenderPass({
      label: texture.name,
      colorAttachments: [],
      depthStencilAttachment: {
        view: texture.attachmentView(device, layer),
        depthLoadOp: 'clear',
        depthClearValue: 1,
        depthStoreOp: 'store',
      },
    });
    encodeRuns(pass, whole.job.pass(framebuffer).runs);
    pass.end();
  });
}
