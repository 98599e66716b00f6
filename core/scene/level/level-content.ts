import type { Diagnostic } from '../../formats/diagnostic.js';
import { missing } from '../../resources/missing.js';
import type { TextureDefinition } from '../../resources/textures/textures.js';
import type { Vector3 } from '../nodes/placement.js';
import type { ObjectPool } from '../objects/object-pool.js';
import type { AxisAlignedBox, Queryable, Ray } from '../queries/queryable.js';
import type { Renderable, RenderableSource, StartingView } from '../renderable.js';
import type { SceneGraph } from '../scene-graph.js';
import type { Viewpoint } from '../viewpoint.js';
import type { BspLevel } from './bsp-level.js';
import { LevelFiles, type ShaderSources } from './level-files.js';
import { type Appearance, LevelMaterials } from './level-materials.js';
import type { LevelMesh } from './level-mesh.js';
import { LevelSpace } from './level-space.js';
import { LevelTree } from './level-tree.js';
import { LevelViews, sideOf } from './level-views.js';
import { startingView } from './starting-view.js';

/** All that a `BspLevel` has while it is in a scene. It is the entry of the levels' chunk. */
export class LevelContent implements RenderableSource, Queryable {
  readonly owner: object | undefined;
  readonly node: BspLevel;
  readonly #graph: SceneGraph;
  readonly #files: LevelFiles;
  readonly #materials: LevelMaterials;
  #space: LevelSpace;
  #views: LevelViews | undefined;
  #appearance: Appearance | undefined;
  #lightmap: TextureDefinition | undefined;
  /** Those last loaded. They stay in use while the next are loading, so that the level does not blink. */
  #shaders: ShaderSources | undefined;

  constructor(level: BspLevel, graph: SceneGraph) {
    this.owner = level.owner;
    this.node = level;
    this.#graph = graph;
    this.#files = new LevelFiles(graph.resources);
    this.#materials = new LevelMaterials(graph.resources, this.#files);
    this.#space = new LevelSpace(level.measureWorld());
    graph.sources.add(this);
    graph.queryables.add(this);
  }

  get tree(): LevelTree | undefined {
    return this.#views?.tree;
  }

  get queryFlags(): number {
    return this.node.queryFlags;
  }

  /** Undefined while there is nothing to show. */
  get #shown(): LevelViews | undefined {
    // A scale of 0 leaves nothing to see, and cannot be undone.
    return this.node.shown && this.#space.stretch < Infinity ? this.#views : undefined;
  }

  bind(): void {
    this.#show(this.node.src);
  }

  dispose(): void {
    this.#show('');
    this.#graph.sources.delete(this);
    this.#graph.queryables.delete(this);
  }

  moved(): void {
    this.#space = new LevelSpace(this.node.measureWorld());
  }

  renderables(view: Viewpoint, frame: object): Renderable[] {
    return (this.#appearance && this.#shown?.renderables(view, frame, this.#space, this.#appearance)) ?? [];
  }

  occlude(view: Viewpoint, pool: ObjectPool, flags: Uint32Array): Uint32Array {
    return this.#shown?.occlude(view, this.#space, pool, flags) ?? flags;
  }

  startingView(): StartingView | undefined {
    const bsp = this.#shown?.mesh.bsp;
    return bsp && startingView(bsp, this.#space);
  }

  raycast(ray: Ray): ReturnType<Queryable['raycast']> {
    const cullings = new Map(this.#appearance?.surfaces.map(({ batch, material }) => [batch, sideOf(material)]));
    return this.#shown?.queries.raycast(ray, this.#space, cullings) ?? null;
  }

  intersectsSphere(centre: Vector3, radius: number): boolean {
    return this.#shown?.queries.intersectsSphere(centre, radius, this.#space) ?? false;
  }

  intersectsBox(box: AxisAlignedBox): boolean {
    return this.#shown?.queries.intersectsBox(box, this.#space) ?? false;
  }

  #show(src: string): void {
    const { shaders: reading } = this.node;
    const { owner: element } = this;
    const diagnostics: Diagnostic[] = [];
    const map = src ? this.#files.map(src) : undefined;
    if (map?.failure && !map.isLoading) diagnostics.push(missing('level', src, [], { element }, map.failure));
    this.#shaders = src ? (this.#files.shaders().value ?? this.#shaders) : undefined;

    const [mesh, sources] = [map?.value, this.#shaders];
    if (mesh !== this.#views?.mesh) {
      this.#views?.release();
      const tree = mesh && new LevelTree(mesh.bsp, this.#graph, () => this.#space);
      this.#views = mesh && tree && new LevelViews(mesh, tree, this.#graph.transforms);
    }
    this.#defineLightmap(mesh);
    this.#appearance = this.#materials.bind(
      mesh && sources && { mesh, sources, reading, origin: { file: src, element } },
    );
    // An archive's scripts are mostly of shaders that the map does not use, so their faults may spoil nothing.
    const scriptFaults = sources?.diagnostics.map((fault) => ({ ...fault, severity: 'warning' as const })) ?? [];
    this.#graph.resources.log.set(this, [...diagnostics, ...scriptFaults, ...this.#appearance.diagnostics]);
    this.#files.sweep();
  }

  /** Names the lightmaps for materials, unless the name is taken: by the page, or by a second level of this map. */
  #defineLightmap(mesh: LevelMesh | undefined): void {
    const { definitions } = this.#graph.resources.textures;
    const own = this.#lightmap;
    const isTaken = definitions.list.some((other) => other !== own && other.name === mesh?.lightmap?.name);
    const source = isTaken ? undefined : mesh?.lightmap;
    if (source === own?.source) return;
    if (own) definitions.delete(own);
    this.#lightmap = source && { name: source.name, source };
    if (this.#lightmap) definitions.add(this.#lightmap);
  }
}
