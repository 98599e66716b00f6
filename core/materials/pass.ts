import type { PassDescription } from '../formats/scripts/descriptions.js';
import { GrowingBuffer } from '../gpu/buffers/growing-buffer.js';
import type { Drawable, DrawMode } from '../gpu/geometry/drawable.js';
import type { Texture } from '../gpu/textures/texture.js';
import { featuresOf, type FragmentEffect, type PassFeatures } from './features.js';
import type { DrawState } from './pipelines/draw-state.js';
import { moduleFor, type Pipeline, pipelineFor } from './pipelines/pipeline.js';
import { rasterState, replacesColour, vertexLayouts } from './pipelines/raster-state.js';
import type { PassPrograms } from './programs/pass-programs.js';
import type { TEXTURING } from './units/texturing.js';
import { fixedFunctionModule } from './wgsl/fixed-function.js';
import { fragmentStage } from './wgsl/fragment-stage.js';
import { surfaceData, surfaceLayout } from './wgsl/surface-bindings.js';
import { varyingsOf } from './wgsl/varyings.js';
import { type VertexOptions, vertexStage } from './wgsl/vertex-stage.js';
import { viewLayout } from './wgsl/view-bindings.js';

/** A pass's description with the things that it names. */
export interface PassSource {
  readonly description: PassDescription;
  /** For each texture unit, its frames. */
  readonly frames: readonly (readonly Texture[])[];
  /** Needed if the pass has texture units. */
  readonly texturing?: typeof TEXTURING | undefined;
  readonly programs?: PassPrograms | undefined;
  readonly effect?: FragmentEffect | undefined;
}

/** What picks one of a pass's pipelines. */
export interface PipelineRequest extends Pick<VertexOptions, 'deformation'> {
  readonly state: DrawState;
  readonly drawable: Drawable;
  readonly mode: DrawMode;
  /** How many draws of the pass came before this one. */
  readonly repeat: number;
}

/** What a pass has made on one device for one source. */
interface Compiled {
  readonly device: GPUDevice;
  readonly features: PassFeatures;
  readonly pipelines: Map<DrawState, Map<string, Pipeline>>;
  /** The time that the uniforms were written for. */
  time: number;
  resources: readonly unknown[];
  group: GPUBindGroup | null;
}

/** The GPU side of one pass of a material. It outlives edits, so that an edit to a colour costs one small upload. */
export class Pass {
  readonly label: string;
  #source: PassSource;
  readonly #uniforms: GrowingBuffer;
  #compiled: Compiled | null = null;

  constructor(label: string, source: PassSource) {
    this.label = label;
    this.#source = source;
    this.#uniforms = new GrowingBuffer(label, UNIFORM);
  }

  get source(): PassSource {
    return this.#source;
  }

  set source(source: PassSource) {
    this.#source = source;
    this.#compiled = null;
  }

  get description(): PassDescription {
    return this.#source.description;
  }

  /** Whether its look follows the clock. */
  get isAnimated(): boolean {
    return this.#source.texturing?.isAnimated(this.description) ?? false;
  }

  /** The texture that each unit shows at `time`. */
  texturesAt(time: number): (Texture | undefined)[] {
    return this.#source.texturing?.texturesAt(this.#source, time) ?? [];
  }

  featuresOn(device: GPUDevice): PassFeatures {
    return this.#on(device).features;
  }

  /** The surface's bind group, with `textures` in the units and the uniforms as they are at `time`. */
  bindGroup(device: GPUDevice, time: number, textures: readonly (Texture | undefined)[]): GPUBindGroup {
    const compiled = this.#on(device);
    const { description, texturing } = this.#source;
    let buffer = this.#uniforms.objectOn(device);
    if (
      !buffer ||
      Number.isNaN(compiled.time) ||
      (compiled.time !== time && texturing?.hasMovingUniforms(description))
    ) {
      const data = surfaceData(description);
      texturing?.writeUniforms(data, description, time);
      buffer = this.#uniforms.write(device, data);
      compiled.time = time;
    }

    const { units } = compiled.features;
    const views = units.map((_, i) => textures[i]?.view(device));
    const { resources } = compiled;
    if (compiled.group && resources[views.length] === buffer && views.every((view, i) => view === resources[i]))
      return compiled.group;

    const entries: GPUBindGroupEntry[] = [{ binding: 0, resource: { buffer } }];
    views.forEach((view, i) => {
      if (view && texturing) entries.push(...texturing.entries(device, description, i, view, units[i].filterable));
    });
    compiled.resources = [...views, buffer];
    return (compiled.group = device.createBindGroup({
      label: this.label,
      layout: surfaceLayout(device, units),
      entries,
    }));
  }

  pipeline(device: GPUDevice, request: PipelineRequest): Pipeline {
    const { features, pipelines } = this.#on(device);
    const { state, drawable, mode, repeat } = request;
    let byLayout = pipelines.get(state);
    if (!byLayout) pipelines.set(state, (byLayout = new Map<string, Pipeline>()));
    const isPlain = mode === 'solid' && !(repeat && this.description.iterationDepthBias);
    const key = isPlain ? drawable.layoutKey : `${drawable.layoutKey} ${mode} ${repeat}`;
    let pipeline = byLayout.get(key);
    if (!pipeline) byLayout.set(key, (pipeline = this.makePipeline(device, features, request)));
    return pipeline;
  }

  /** Drops the GPU objects. The next use makes them again. */
  release(): void {
    this.#uniforms.release();
    this.#compiled = null;
  }

  protected makePipeline(
    device: GPUDevice,
    features: PassFeatures,
    { state, drawable, mode, repeat, deformation }: PipelineRequest,
  ): Pipeline {
    const { settings } = state;
    const raster = rasterState(device, this.description, settings, drawable, mode, repeat);
    const opaque = settings.alpha === 'coverage' && replacesColour(this.description);
    const key = JSON.stringify([features, raster, drawable.layoutKey, mode, settings.deformed, settings.grey, opaque]);
    return pipelineFor(device, key, () => {
      const varyings = varyingsOf(features);
      const vertex = vertexStage(features, varyings, {
        attributes: drawable.attributes,
        mode,
        deformation,
      });
      const fragment = fragmentStage(features, varyings, {
        outputs: Math.max(raster.targets.length, 1),
        opaque,
        grey: settings.grey,
      });
      const module = moduleFor(
        device,
        'Fixed function',
        fixedFunctionModule(features, varyings, 0, [vertex.code, fragment]),
      );
      const { targets, ...rest } = raster;
      return {
        ...rest,
        label: this.label,
        layout: device.createPipelineLayout({
          bindGroupLayouts: [viewLayout(device), surfaceLayout(device, features.units)],
        }),
        vertex: { module, entryPoint: 'vertexMain', buffers: vertexLayouts(drawable, [...vertex.inputs.entries()]) },
        // Depth alone is drawn faster with no fragment stage.
        ...((targets.length > 0 || features.alphaTest !== 'always_pass') && {
          fragment: { module, entryPoint: 'fragmentMain', targets },
        }),
      };
    });
  }

  #on(device: GPUDevice): Compiled {
    if (this.#compiled?.device === device) return this.#compiled;
    const { description, texturing, effect } = this.#source;
    const features = featuresOf(
      description,
      texturing?.features(description, this.texturesAt(0), device) ?? [],
      effect,
    );
    return (this.#compiled = { device, features, pipelines: new Map(), time: NaN, resources: [], group: null });
  }
}

/** `GPUBufferUsage.UNIFORM`, which does not exist where there is no WebGPU. */
const UNIFORM = 0x40;
