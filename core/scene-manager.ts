import type { Diagnostic } from './formats/diagnostic.js';
import type { MaterialDescription } from './formats/scripts/descriptions.js';
import { type IndexBufferOptions, IndexBufferPacked } from './gpu/buffers/index-buffer-packed.js';
import {
  ConstBufferPacked,
  type ShaderBufferOptions,
  type TexBufferOptions,
  TexBufferPacked,
} from './gpu/buffers/shader-buffers.js';
import { getStagingBuffer, type StagingBuffer } from './gpu/buffers/staging-buffer.js';
import { type VertexBufferOptions, VertexBufferPacked } from './gpu/buffers/vertex-buffer-packed.js';
import { gpu } from './gpu/device.js';
import { setRenderTargetFactory, Texture } from './gpu/textures/texture.js';
import type { TextureOptions } from './gpu/textures/texture-options.js';
import { FrameScheduler } from './render/frame-scheduler.js';
import { type FrameStats, Renderer } from './render/renderer.js';
import type { RenderTarget } from './render/targets/render-target.js';
import { RenderTexture } from './render/targets/render-texture.js';
import { type Canvas, RenderWindow } from './render/targets/render-window.js';
import type { DiagnosticLog } from './resources/diagnostic-log.js';
import { Emitter } from './resources/emitter.js';
import { DEFAULT_GROUP, type ResourceLocation } from './resources/files/resource-location.js';
import { Mesh, type MeshOptions } from './resources/meshes/mesh.js';
import { Resources } from './resources/resources.js';
import type { Contribution } from './resources/scripts/scripts.js';
import type { Progress } from './resources/tasks.js';
import { Environment } from './scene/environment.js';
import type { SceneNode } from './scene/nodes/scene-node.js';
import type { ObjectMemoryManager } from './scene/objects/object-memory-manager.js';
import type { QueryOptions, RayOptions } from './scene/queries/options.js';
import type { RayHit } from './scene/queries/queryable.js';
import { raycast } from './scene/queries/raycast.js';
import { queryBox, querySphere } from './scene/queries/volumes.js';
import { SceneGraph } from './scene/scene-graph.js';

export interface SceneEvents {
  /** The first whole picture is on the canvas. */
  ready: undefined;
  progress: Progress;
  /** A frame has been submitted. An edit that a listener makes brings on the next one. */
  frame: { readonly time: number; readonly frame: number };
  diagnostic: Diagnostic;
  /** The page has a device, for the first time or after a loss. */
  devicechange: { readonly device: GPUDevice };
}

export const CANVAS_SAMPLES = 4;

/** The scene that made each texture, which is where the texture's render targets are drawn. */
const homes = new WeakMap<Texture, Renderer>();

/** A whole scene: its nodes, its names and its targets. It draws by itself whenever something has changed. */
export class SceneManager extends Environment {
  /** The node that all others hang from. */
  readonly root: SceneNode;
  /** The canvas's render target. */
  readonly window: RenderWindow;
  /** @internal */
  readonly resources: Resources;
  /** @internal */
  readonly graph: SceneGraph;
  /** @internal */
  readonly renderer: Renderer;
  /** @internal */
  readonly scheduler: FrameScheduler;
  /** @internal Each hands over what waits outside the engine. See `FrameClient.prepare`. */
  readonly preparers = new Set<(measures: boolean) => void>();
  readonly #events = new Emitter<SceneEvents>();
  #isReady = false;

  /** Draws on `canvas` at the size that it has. With `started` false, it waits for `start()`. */
  constructor(canvas: Canvas, { started = true } = {}) {
    super();
    setRenderTargetFactory(renderTargetOf);
    // The parts may ask for a frame while they are being made.
    let wake = (): void => undefined;
    const requestFrame = (): void => {
      wake();
    };
    this.resources = new Resources(requestFrame, (progress) => {
      this.#events.emit('progress', progress);
    });
    this.graph = new SceneGraph(this.resources, requestFrame);
    this.root = this.graph.root;
    this.renderer = new Renderer(this.graph, this, (settles) =>
      settles ? this.scheduler.settled() : this.scheduler.catchUp(),
    );
    this.scheduler = new FrameScheduler(this.renderer, this, {
      prepare: (measures) => {
        for (const prepare of this.preparers) prepare(measures);
      },
      announce: () => {
        this.#announce();
      },
      drew: (time, isComplete) => {
        this.#drew(time, isComplete);
      },
      deviceChanged: () => {
        if (gpu.device) this.#events.emit('devicechange', { device: gpu.device });
      },
    });
    wake = this.scheduler.wake;
    this.graph.applyEdits = () => {
      this.scheduler.applyEdits();
    };
    this.window = Object.assign(new RenderWindow(canvas), { samples: CANVAS_SAMPLES });
    this.renderer.addTarget(this.window);
    if (started) this.start();
  }

  /** The device that every scene on the page shares. Null until there is one. */
  get device(): GPUDevice | null {
    return gpu.device;
  }

  /** The current problems. Each also goes to the console, once. */
  get diagnostics(): readonly Diagnostic[] {
    this.scheduler.applyEdits();
    return this.log.current;
  }

  get stats(): FrameStats {
    return this.renderer.stats;
  }

  /** The storage of the dynamic entities. Its `twin` has the static ones. */
  get objectMemoryManager(): ObjectMemoryManager {
    this.scheduler.applyEdits();
    return this.graph.objects;
  }

  /** @internal */
  get log(): DiagnosticLog {
    return this.resources.log;
  }

  /** Returns the way to stop listening. */
  on<Type extends keyof SceneEvents>(type: Type, listener: (detail: SceneEvents[Type]) => void): () => void {
    return this.#events.on(type, listener);
  }

  start(): void {
    this.scheduler.start();
  }

  /** Stops drawing and frees the scene's targets and buffers. `start()` brings it back. */
  stop(): void {
    this.scheduler.stop();
  }

  requestFrame(): void {
    this.scheduler.wake();
  }

  /** Applies pending edits and submits one frame now. */
  renderFrame(): void {
    this.scheduler.renderFrame();
  }

  /** Resolves when all that the scene names has loaded or failed, and a frame that shows it is on the canvas. */
  settled(): Promise<void> {
    return this.scheduler.settled();
  }

  readPixels(): Promise<ImageData> {
    return this.window.readPixels();
  }

  /** The nearest place where a ray meets a triangle of an entity, in its present pose, or a brush of a level. */
  raycast(origin: ArrayLike<number>, direction: ArrayLike<number>, options: RayOptions = {}): RayHit | null {
    this.scheduler.applyEdits();
    return raycast(this.graph, origin, direction, options, true).at(0) ?? null;
  }

  /** The nearest hit on each object along a ray, nearest first. */
  raycastAll(origin: ArrayLike<number>, direction: ArrayLike<number>, options: RayOptions = {}): RayHit[] {
    this.scheduler.applyEdits();
    return raycast(this.graph, origin, direction, options, false);
  }

  /** The entities whose bounds touch a sphere, and the levels whose brushes do. */
  querySphere(centre: ArrayLike<number>, radius: number, options: QueryOptions = {}): SceneNode[] {
    this.scheduler.applyEdits();
    return querySphere(this.graph, centre, radius, options);
  }

  /** The entities whose bounds touch a box along the world's axes, and the levels whose brushes do. */
  queryBox(min: ArrayLike<number>, max: ArrayLike<number>, options: QueryOptions = {}): SceneNode[] {
    this.scheduler.applyEdits();
    return queryBox(this.graph, min, max, options);
  }

  /** File names are looked up in each location in turn, and then beside the page. Returns the way to remove it. */
  addResourceLocation(location: ResourceLocation): () => void {
    const { locations } = this.resources.files;
    locations.add(location);
    return () => {
      locations.delete(location);
    };
  }

  /** Fetches the files of a group's locations again. */
  reloadResourceGroup(group = DEFAULT_GROUP): void {
    this.resources.reload(group);
  }

  /** Adds the definitions of some script text. `name` stands in diagnostics. Returns the way to remove them. */
  addScript(text: string | Uint8Array, name = 'script'): () => void {
    return this.#define({ text, name });
  }

  /** Adds a material from a description, such as `compileScripts` gives. Returns the way to remove it. */
  addMaterial(description: MaterialDescription): () => void {
    return this.#define({ material: description });
  }

  /** Makes a texture. Materials find it by its name, until it is destroyed. */
  createTexture(options: TextureOptions): Texture {
    const texture = new Texture(options);
    homes.set(texture, this.renderer);
    if (options.name) this.resources.textures.definitions.add({ name: options.name, source: texture });
    return texture;
  }

  /** The texture of a name that is defined or in use, once it has loaded. */
  getTexture(name: string): Texture | undefined {
    this.scheduler.applyEdits();
    return this.resources.textures.get(name);
  }

  /** Makes a mesh. Entities find it by its name, until `removeMesh`. */
  createMesh(options: MeshOptions): Mesh {
    const mesh = new Mesh(options);
    this.resources.meshes.definitions.add({ name: mesh.name, source: mesh });
    return mesh;
  }

  /** Takes back the name of a mesh that `createMesh` made. Its buffers stay their owner's. */
  removeMesh(mesh: Mesh): void {
    const { definitions } = this.resources.meshes;
    for (const definition of definitions.list) if (definition.source === mesh) definitions.delete(definition);
  }

  /** The mesh of a name that is defined or in use, once it has loaded. */
  getMesh(name: string): Mesh | undefined {
    this.scheduler.applyEdits();
    return this.resources.meshes.get(name);
  }

  createVertexBuffer(options: VertexBufferOptions): VertexBufferPacked {
    return new VertexBufferPacked(options);
  }

  createIndexBuffer(options: IndexBufferOptions): IndexBufferPacked {
    return new IndexBufferPacked(options);
  }

  /** A WGSL program reads it by declaring a variable of its `name`. */
  createConstBuffer(options: ShaderBufferOptions): ConstBufferPacked {
    return this.resources.nameBuffer(new ConstBufferPacked(options));
  }

  /** A WGSL program reads it by declaring a variable of its `name`. */
  createTexBuffer(options: TexBufferOptions): TexBufferPacked {
    return this.resources.nameBuffer(new TexBufferPacked(options));
  }

  getStagingBuffer(bytes: number, forUpload: boolean): StagingBuffer {
    return getStagingBuffer(bytes, forUpload);
  }

  /** Has the scene drawn on another target too, such as a second canvas's `RenderWindow`. */
  addRenderTarget(target: RenderTarget): void {
    this.renderer.addTarget(target);
  }

  removeRenderTarget(target: RenderTarget): void {
    this.renderer.removeTarget(target);
  }

  /** @internal Elements may have changed places. */
  reorder(): void {
    this.resources.reorder();
  }

  #define(contribution: Contribution): () => void {
    const owner = {};
    this.resources.scripts.set(owner, contribution);
    return () => {
      this.resources.scripts.set(owner);
    };
  }

  #announce(): void {
    this.resources.tasks.announce();
    for (const diagnostic of this.log.takeNew()) {
      const { severity, code, message, file, line, element } = diagnostic;
      const place = [file, line].filter((part) => part).join(':');
      // As an argument, not as the format, since a message may hold a `%`.
      console[severity === 'error' ? 'error' : 'warn'](
        '%s',
        `ogre-elements: ${place && `${place}: `}${message} (${code})`,
        ...(element ? [element] : []),
      );
      this.#events.emit('diagnostic', diagnostic);
    }
  }

  #drew(time: number, isComplete: boolean): void {
    if (isComplete && !this.#isReady) {
      this.#isReady = true;
      this.#events.emit('ready', undefined);
    }
    this.#events.emit('frame', { time, frame: this.stats.frame });
  }
}

function renderTargetOf(texture: Texture, layer: number, mip: number): RenderTexture {
  const target = new RenderTexture(texture, layer, mip);
  homes.get(texture)?.addTarget(target);
  return target;
}
