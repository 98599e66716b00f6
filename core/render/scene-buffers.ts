import { GrowingBuffer } from '../gpu/buffers/growing-buffer.js';
import { VIEW, VIEW_BUFFERS, type ViewBuffer, viewLayout } from '../materials/wgsl/view-bindings.js';
import { InstanceList } from '../scene/batches/culler.js';
import { type LightChoice, LightLists } from '../scene/lights/light-lists.js';
import { withRoom } from '../scene/objects/growth.js';
import type { SceneGraph } from '../scene/scene-graph.js';
import type { ViewBinding } from './graph/render-pass.js';
import type { Shadows } from './shadows/shadows.js';

const NOTHING = new Float32Array(4);
const ONE_LIGHT = { most: 1, unordered: 1 };

/** A storage buffer that follows an array, and uploads only when the array's revision has changed. */
class Mirror extends GrowingBuffer {
  #revision = NaN;

  constructor(label: string) {
    super(label, GPUBufferUsage.STORAGE);
  }

  follow(device: GPUDevice, data: ArrayBufferView, revision: number, bytes = data.byteLength): GPUBuffer {
    const buffer = revision === this.#revision ? this.objectOn(device) : undefined;
    this.#revision = revision;
    return buffer ?? this.write(device, data, 0, bytes);
  }
}

/** One choice of lights, and the view bind group that holds them. */
class Lighting {
  readonly lists: LightLists;
  readonly lights = new Mirror('Lights');
  readonly indices = new Mirror('Light lists');
  usedAt = -1;
  buffers: readonly GPUBuffer[] = [];
  bindGroup!: GPUBindGroup;
  readonly group = (): GPUBindGroup => this.bindGroup;

  constructor(graph: SceneGraph, choice: LightChoice) {
    this.lists = new LightLists(graph, choice);
  }

  release(): void {
    this.lights.release();
    this.indices.release();
  }
}

/** One view's place in the frame's buffers. */
export interface ViewSlot extends ViewBinding {
  readonly lights: LightLists;
}

/** The GPU's copy of a scene: matrices, poses and lights, and each frame's views and instances. */
export class SceneBuffers {
  readonly instances = new InstanceList();
  /** Null unless the last frame had shadows. */
  shadows: Shadows | null = null;
  readonly #graph: SceneGraph;
  #views = new Float32Array(VIEW.length);
  #viewCount = 0;
  #frame = 0;
  readonly #lightings = new Map<LightChoice, Lighting>();
  readonly #buffers = {
    views: new GrowingBuffer('Views', GPUBufferUsage.UNIFORM),
    worlds: new GrowingBuffer('World matrices', GPUBufferUsage.STORAGE),
    instances: new GrowingBuffer('Instances', GPUBufferUsage.STORAGE),
    poseIndex: new Mirror('Pose index'),
    poses: new Mirror('Poses'),
    morphTargets: new Mirror('Morph targets'),
  };
  #morphTargets: Float32Array | undefined;
  #morphRevision = 0;

  constructor(graph: SceneGraph) {
    this.#graph = graph;
  }

  beginFrame(): void {
    this.#frame++;
    this.#viewCount = this.instances.length = 0;
  }

  /** Adds a `View` struct, which `fill` writes from offset `at`. */
  addView(lights: LightChoice, fill: (data: Float32Array, at: number) => void): ViewSlot {
    const lighting = this.#lightings.get(lights) ?? new Lighting(this.#graph, lights);
    this.#lightings.set(lights, lighting);
    const demand = typeof lights === 'number' ? this.#graph.resources.materials.lightDemand : ONE_LIGHT;
    if (lighting.usedAt !== this.#frame) lighting.lists.update(demand);
    lighting.usedAt = this.#frame;

    const at = this.#viewCount++ * VIEW.length;
    this.#views = withRoom(this.#views, at + VIEW.length);
    fill(this.#views, at);
    this.#views[at + VIEW.lightStride] = lighting.lists.stride;
    return { group: lighting.group, offset: at * 4, lights: lighting.lists };
  }

  /** Sends what has changed. Call it after the frame is recorded and before it is encoded. */
  upload(device: GPUDevice): void {
    const { transforms, poses } = this.#graph;
    if (this.shadows?.sweep()) this.shadows = null;
    const own = this.#buffers;
    const { instances } = this;
    const worlds = own.worlds.write(device, transforms.matrices, 0, 0);
    transforms.takeChanges((from, to) => own.worlds.write(device, transforms.matrices, from, to));
    if (poses?.morphTargets !== this.#morphTargets) this.#morphRevision++;
    this.#morphTargets = poses?.morphTargets;

    const views = own.views.write(device, this.#views, 0, this.#viewCount * VIEW.length * 4);
    const shared = {
      worlds,
      instances: own.instances.write(device, instances.slots, instances.takeUnchanged() * 4, instances.length * 4),
      poseIndex: own.poseIndex.follow(device, poses?.index ?? NOTHING, poses?.layoutRevision ?? 0),
      poses: own.poses.follow(device, poses?.records ?? NOTHING, poses?.poseRevision ?? 0, (poses?.length ?? 0) * 4),
      morphTargets: own.morphTargets.follow(device, this.#morphTargets ?? NOTHING, this.#morphRevision),
    };
    for (const [choice, lighting] of this.#lightings) {
      if (lighting.usedAt === this.#frame) {
        const { data, lists, revision } = lighting.lists;
        const lights = lighting.lights.follow(device, data, revision);
        bind(device, lighting, views, {
          ...shared,
          lights,
          lightLists: lighting.indices.follow(device, lists, revision),
        });
      } else {
        lighting.release();
        this.#lightings.delete(choice);
      }
    }
  }

  release(): void {
    for (const holder of [...Object.values(this.#buffers), ...this.#lightings.values()]) holder.release();
    this.shadows?.release();
    this.shadows = null;
  }
}

function bind(device: GPUDevice, lighting: Lighting, views: GPUBuffer, storage: Record<ViewBuffer, GPUBuffer>): void {
  const buffers = [views, ...(Object.keys(VIEW_BUFFERS) as ViewBuffer[]).map((name) => storage[name])];
  if (buffers.every((buffer, i) => buffer === lighting.buffers[i])) return;
  lighting.buffers = buffers;
  lighting.bindGroup = device.createBindGroup({
    label: 'View',
    layout: viewLayout(device),
    entries: buffers.map((buffer, binding) => ({
      binding,
      resource: { buffer, size: binding ? undefined : VIEW.length * 4 },
    })),
  });
}
