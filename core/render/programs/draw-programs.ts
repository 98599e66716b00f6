import type { Drawable, DrawMode } from '../../gpu/geometry/drawable.js';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Texture } from '../../gpu/textures/texture.js';
import type { Pass } from '../../materials/pass.js';
import type { DrawState } from '../../materials/pipelines/draw-state.js';
import type { AutoSource, Dependency } from '../../materials/programs/auto/auto-source.js';
import { matrixFromRows } from '../../materials/programs/auto/bones.js';
import { emptyGroup, groupLayout } from '../../materials/programs/checked-objects.js';
import type { Link } from '../../materials/programs/link.js';
import { ProgramPass } from '../../materials/programs/program-pass.js';
import { withDefaults } from '../../materials/programs/vertex-inputs.js';
import { ITERATION_SHIFT } from '../../materials/wgsl/view-bindings.js';
import type { Light } from '../../scene/lights/light.js';
import { FLOATS_PER_MATRIX } from '../../scene/objects/transform-memory.js';
import type { Painter } from '../painter.js';
import type { ShadowedView } from '../shadows/shadow-textures.js';
import { autoSourceOf } from './auto-values.js';
import { useChecked } from './checked-pipeline.js';
import { lightGroups } from './light-groups.js';
import { PassMemory } from './pass-memory.js';
import { NO_BONES } from './posed-vertices.js';
import { StageDraws } from './stage-draws.js';

/** A range of the frame's instances, and how to draw it. */
export interface Instances {
  readonly vao: VertexArrayObject;
  readonly firstInstance: number;
  readonly instanceCount: number;
  readonly state: DrawState;
  readonly mode: DrawMode;
}

/** Only a generated vertex stage can widen points and lines. */
const WITHOUT_QUADS: Partial<Record<DrawMode, DrawMode>> = { point_quads: 'points', line_quads: 'wireframe' };

/** A pass's programs with some shadow textures in their units. */
interface Setup {
  readonly source: AutoSource;
  /** The vertex program and the fragment program. */
  readonly stages: readonly (StageDraws | undefined)[];
  /** By repeat, for geometry of `layoutKey`. */
  pipelines: (GPURenderPipeline | null | undefined)[];
  layoutKey?: string;
}

/** Records the draws of one pass with programs, for one range of instances. */
class ProgramDraws {
  readonly #painter: Painter;
  readonly #pass: ProgramPass;
  readonly #link: Link;
  readonly #instances: Instances;
  readonly #memory: PassMemory;
  readonly #surface: GPUBindGroup | null;
  /** By the first light of a group, where the shadow textures follow the lights. */
  readonly #setups = new Map<Light | undefined, Setup>();

  constructor(painter: Painter, pass: ProgramPass, link: Link, instances: Instances) {
    this.#painter = painter;
    this.#pass = pass;
    this.#link = link;
    this.#instances = instances;
    this.#memory = PassMemory.of(pass, painter.frame);
    this.#surface = link.vertex && link.fragment ? null : painter.surfaceOf(pass);
    painter.frame.isAnimated ||= pass.isAnimated;
  }

  record(geometry: Drawable): void {
    const { frame, view } = this.#painter;
    const { graph, buffers } = frame.stage;
    const { firstInstance, instanceCount, state } = this.#instances;
    const { description } = this.#pass;
    const { vertex, fragment } = this.#link;
    const follows = (what: Dependency): boolean =>
      [vertex, fragment].some((stage) => stage?.uniforms.dependsOn.has(what));
    const { lights } = view.slot;
    const needsLights = follows('lights') || description.iteration.lightsPerIteration > 0 || description.startLight > 0;
    const commonGroups = !needsLights ? [[]] : lights.stride ? undefined : lightGroups(description, lights.lightsOf(0));
    const isPosed = !!vertex && state.settings.deformed;
    const count = follows('object') || isPosed || !commonGroups ? 1 : instanceCount;
    const still = this.#complete(geometry);

    for (let instance = firstInstance; instance < firstInstance + instanceCount; instance += count) {
      const slot = buffers.instances.slots[instance];
      const posed = isPosed ? this.#pose(slot, geometry) : undefined;
      const drawable = posed ? this.#complete(posed.drawable) : still;
      const world = matrixFromRows(graph.transforms.matrices, slot * FLOATS_PER_MATRIX);
      const groups = commonGroups ?? lightGroups(description, lights.lightsOf(slot));
      for (let group = 0; group < groups.length; group++) {
        const setup = this.#setupFor(groups[group]);
        setup.source.world = world;
        setup.source.bones = posed?.bones ?? NO_BONES;
        setup.source.lights = groups[group];
        this.#repeat(setup, drawable, group, vertex ? 0 : instance + group * 2 ** ITERATION_SHIFT, count);
      }
    }
  }

  /** Draws with one group of lights, as often as the pass asks. */
  #repeat(setup: Setup, drawable: Drawable, group: number, firstInstance: number, instanceCount: number): void {
    const { count } = this.#pass.description.iteration;
    for (let iteration = 0; iteration < count; iteration++) {
      const pipeline = this.#pipeline(setup, drawable, group * count + iteration);
      if (!pipeline) continue;
      setup.source.iteration = iteration;
      const programGroups = setup.stages.map(
        (stage) => stage?.bind(this.#memory) ?? emptyGroup(this.#painter.frame.device),
      );
      this.#painter.add({ pipeline, programGroups, surface: this.#surface, drawable, firstInstance, instanceCount });
    }
  }

  #pipeline(setup: Setup, drawable: Drawable, draw: number): GPURenderPipeline | null {
    const pass = this.#pass;
    const repeat = pass.description.iterationDepthBias ? draw : 0;
    if (setup.layoutKey !== drawable.layoutKey) setup.pipelines = [];
    setup.layoutKey = drawable.layoutKey;
    const known = setup.pipelines[repeat];
    if (known !== undefined) return known;

    const { frame } = this.#painter;
    const { state, mode } = this.#instances;
    const groups = setup.stages.map((stage) => stage?.resources ?? groupLayout(frame.device, []));
    const pipeline = pass.linkedPipeline(frame.device, groups, frame.pipelineRequest(state, drawable, mode, repeat));
    const ready = useChecked(frame, pipeline, pass.label, (this.#link.fragment ?? this.#link.vertex)?.program.origin);
    if (ready) frame.pipelines.add(ready);
    return (setup.pipelines[repeat] = ready);
  }

  #setupFor(lights: readonly Light[]): Setup {
    const painter = this.#painter;
    const all = (painter.view as ShadowedView).shadowTextures ?? [];
    const iterates = all.length > 0 && this.#pass.description.iteration.lightsPerIteration > 0;
    const key = iterates ? lights[0] : undefined;
    let setup = this.#setups.get(key);
    if (setup) return setup;

    const shadows = iterates ? lights.flatMap((light) => all.filter((shadow) => shadow.light === light)) : all;
    const source = autoSourceOf(painter, this.#pass, shadows, this.#instances.state.settings.mirrored);
    const { job, framebuffer } = painter.output;
    const read = (texture: Texture): Texture => job.read(texture, framebuffer);
    const { vertex, fragment } = this.#link;
    const stages = [vertex, fragment].map((stage) => stage && new StageDraws(painter.frame, stage, source, read));
    this.#setups.set(key, (setup = { source, stages, pipelines: [] }));
    return setup;
  }

  #pose(slot: number, drawable: Drawable) {
    const { device, stage } = this.#painter.frame;
    const performer = stage.graph.poses?.performerAt(slot);
    const { vertex } = this.#link;
    if (!performer || !vertex) return undefined;
    const { description, delegators } = vertex.program;
    const skins = [description, ...delegators].some((program) => program.includesSkeletalAnimation);
    return this.#memory.vertices.pose(
      device,
      performer,
      this.#instances.vao,
      drawable,
      vertex.shader.vertexInputs,
      skins,
    );
  }

  #complete(drawable: Drawable): Drawable {
    return withDefaults(this.#painter.frame.device, drawable, this.#link.vertex?.shader.vertexInputs ?? []);
  }
}

/** Draws instances with a pass that has programs: together where the programs cannot tell them apart, or else one by one. */
export function drawPrograms(painter: Painter, pass: Pass, instances: Instances): void {
  const { frame } = painter;
  if (!(pass instanceof ProgramPass)) return;
  const link = pass.link(instances.state);
  const faults = link.diagnostics.filter(({ severity }) => severity === 'error');
  frame.diagnostics.push(...faults);
  const mode = (link.vertex && WITHOUT_QUADS[instances.mode]) ?? instances.mode;
  const drawable = frame.drawable(instances.vao, mode);
  if (faults.length || !drawable.count) return;
  new ProgramDraws(painter, pass, link, { ...instances, mode }).record(drawable);
}
