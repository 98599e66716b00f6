import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Material } from '../../materials/material.js';
import { LazyChunk } from '../../resources/lazy-chunk.js';
import type { Resources, ResourceUser } from '../../resources/resources.js';
import { createPlacement } from '../nodes/placement.js';
import { SceneNode } from '../nodes/scene-node.js';
import type { Renderable, RenderableSource } from '../renderable.js';
import type { SceneGraph } from '../scene-graph.js';
import { defineSettings } from '../settings.js';
import type { Viewpoint } from '../viewpoint.js';
import type * as geometry from './sky-geometry.js';

const GEOMETRY = new LazyChunk('skies', () => import('./sky-geometry.js'));

export type SkyType = 'box' | 'dome' | 'plane';

export const SKY_DEFAULTS = {
  type: 'box' as SkyType,
  material: '',
  distance: 5000,
  tiling: null as number | null,
  curvature: 10,
  plane: [0, -1, 0, 1000] as readonly [x: number, y: number, z: number, d: number],
  planeScale: 1000,
};

/** OGRE's queue for skies that are drawn before everything else. */
export const SKY_QUEUE = 5;

/** A backdrop that follows every camera and writes no depth. As a node it can be hidden, but not moved. */
export class Sky extends SceneNode implements RenderableSource, ResourceUser {
  declare type: SkyType;
  declare material: string;
  /** From the camera to each face of a box or a dome. */
  declare distance: number;
  /** How often the texture repeats; `null` is 8 on a dome and 10 on a plane. */
  declare tiling: number | null;
  /** How strongly a dome bends its texture, from about 2 to 65. */
  declare curvature: number;
  /** A plane's normal, which faces the camera, and its distance. */
  declare plane: readonly [x: number, y: number, z: number, d: number];
  /** A plane is 100 times this across. */
  declare planeScale: number;

  #material: Material | undefined;
  #geometry: { key: string; vao: VertexArrayObject } | undefined;

  static {
    defineSettings(this, SKY_DEFAULTS, (sky) => sky.graph?.resources.invalidate());
  }

  constructor(settings?: Partial<typeof SKY_DEFAULTS>) {
    super();
    Object.assign(this, settings);
  }

  /** @internal */
  bind(resources: Resources): void {
    GEOMETRY.get(resources);
    this.#material = this.material
      ? resources.materials.use(this.material, () => ({ element: this.owner }))
      : undefined;
  }

  /** @internal */
  renderables({ eye, skies }: Viewpoint): Renderable[] {
    const { graph } = this;
    const material = this.#material;
    const shapes = graph && GEOMETRY.get(graph.resources);
    if (!shapes || !material || !skies || !this.shown) return [];
    const slot = graph.transforms.lend(Object.assign(createPlacement(), eye));
    const isCubic = material.passes.at(0)?.texturesAt(0)[0]?.type === 'cubic';
    return [{ material, vao: this.#vao(shapes, isCubic), slot, renderQueue: SKY_QUEUE, writesNoDepth: true }];
  }

  /** @internal */
  protected override attached(graph: SceneGraph): void {
    graph.sources.add(this);
    graph.resources.addUser(this);
  }

  /** @internal */
  protected override detached(graph: SceneGraph): void {
    graph.sources.delete(this);
    graph.resources.removeUser(this);
    this.#geometry?.vao.release();
  }

  #vao({ skyBox, skyDome, skyPlane }: typeof geometry, isCubic: boolean): VertexArrayObject {
    const { type, distance, tiling, curvature, plane, planeScale } = this;
    const key = JSON.stringify([type, distance, tiling, curvature, plane, planeScale, isCubic]);
    if (this.#geometry?.key === key) return this.#geometry.vao;
    this.#geometry?.vao.release();
    const make = {
      box: () => skyBox(distance, isCubic),
      dome: () => skyDome(distance, curvature, tiling ?? 8),
      plane: () => skyPlane(plane, planeScale, tiling ?? 10),
    };
    this.#geometry = { key, vao: make[type]() };
    return this.#geometry.vao;
  }
}
