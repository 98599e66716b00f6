import type { Texture } from '../../gpu/textures/texture.js';
import { Pass, type PassSource, type PipelineRequest } from '../pass.js';
import type { DrawState } from '../pipelines/draw-state.js';
import type { Pipeline } from '../pipelines/pipeline.js';
import { replacesColour } from '../pipelines/raster-state.js';
import { BoundStage } from './bound-stage.js';
import type { GroupLayout } from './checked-objects.js';
import { type Link, linkPrograms, useOf } from './link.js';
import type { PassPrograms } from './pass-programs.js';
import { programPipeline } from './program-pipeline.js';
import { parametersOf } from './stage-parameters.js';

/** What has been worked out from one source. */
interface Derived {
  readonly source: PassSource;
  readonly links: Map<string, Link>;
  compute?: BoundStage;
  device?: GPUDevice;
  readonly pipelines: Map<DrawState, Map<string, Pipeline>>;
}

/** A pass with a user's programs. What it inherits serves whichever stage is still generated. */
export class ProgramPass extends Pass {
  /** What the renderer keeps on the GPU for this pass's draws. */
  memory?: { release(): void };
  #derived?: Derived;

  get programs(): PassPrograms {
    return this.source.programs as PassPrograms;
  }

  /** The texture that each unit shows at `time`, for the programs. */
  unitTextures(time: number): (Texture | undefined)[] {
    return super.texturesAt(time);
  }

  /** A generated stage samples nothing when there is a fragment program. */
  override texturesAt(time: number): (Texture | undefined)[] {
    return useOf(this.description.fragmentProgramRef, this.programs) ? [] : super.texturesAt(time);
  }

  link({ settings }: DrawState): Link {
    const { links } = this.#current;
    const target = {
      opaque: settings.alpha === 'coverage' && replacesColour(this.description),
      grey: settings.grey,
      colourTargets: Math.max(settings.colourFormats.length, 1),
    };
    const key = Object.values(target).join();
    let link = links.get(key);
    if (!link) links.set(key, (link = linkPrograms(this.description, this.programs, target)));
    return link;
  }

  get compute(): BoundStage | undefined {
    const { description, programs } = this;
    const use = useOf(description.computeProgramRef, programs);
    return (this.#current.compute ??=
      use &&
      new BoundStage(use, use.program.code.plain, parametersOf(use, programs.shared), description, programs.buffers));
  }

  /** `groups` are the layouts of the vertex and the fragment program, with the textures that they now have. */
  linkedPipeline(device: GPUDevice, groups: readonly GroupLayout[], request: PipelineRequest): Pipeline {
    const derived = this.#current;
    if (derived.device !== device) derived.pipelines.clear();
    derived.device = device;
    const { state, drawable, mode, repeat } = request;
    let byLayout = derived.pipelines.get(state);
    if (!byLayout) derived.pipelines.set(state, (byLayout = new Map<string, Pipeline>()));
    const key = [drawable.layoutKey, mode, repeat, ...groups.map((group) => group.key)].join(' ');
    let pipeline = byLayout.get(key);
    if (!pipeline) byLayout.set(key, (pipeline = programPipeline(device, this, this.link(state), groups, request)));
    return pipeline;
  }

  override release(): void {
    super.release();
    this.memory?.release();
    this.#derived = undefined;
  }

  get #current(): Derived {
    const { source } = this;
    if (this.#derived?.source !== source) this.#derived = { source, links: new Map(), pipelines: new Map() };
    return this.#derived;
  }
}
