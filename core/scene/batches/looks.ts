import type { Diagnostic, Origin } from '../../formats/diagnostic.js';
import { LazyChunk } from '../../resources/lazy-chunk.js';
import { STAND_IN } from '../../resources/materials/materials.js';
import type { Mesh } from '../../resources/meshes/mesh.js';
import type { Blame } from '../../resources/missing.js';
import type { Resources, ResourceUser } from '../../resources/resources.js';
import type { Entity } from '../objects/entity.js';
import type { SceneGraph } from '../scene-graph.js';
import type { Viewpoint } from '../viewpoint.js';
import { type Batch, Look, type Part, sphereRound, type Style } from './look.js';

const DETAIL = new LazyChunk('levels of detail', () => import('./level-of-detail.js'));

/** Comparing elements is slow, so a diagnostic picks the first in the document among only this many. */
const BLAMED_ENTITIES = 64;

/** A scene's looks and their batches. There are far fewer of them than entities, so names are resolved here. */
export class Looks implements ResourceUser {
  /** By id. */
  readonly batches: (Batch | undefined)[] = [];
  /** Rises when a batch comes, goes or has other parts. */
  revision = 0;

  readonly #graph: SceneGraph;
  readonly #byKey = new Map<string, Look>();
  readonly #freeIds: number[] = [];
  /** For each material's name, the parts that use it and the looks that they are of. */
  #materialUsers = new Map<string, { parts: Part[]; looks: Set<Look>; blame: Blame }>();
  /** The looks that a diagnostic has named an entity of. */
  readonly #blamed = new Set<Look>();
  #boundAt = -1;

  constructor(graph: SceneGraph) {
    this.#graph = graph;
  }

  get all(): Iterable<Look> {
    return this.#byKey.values();
  }

  /** The look of `style`, with one more user. */
  acquire(style: Style): Look {
    const { mesh, material, renderQueue, castShadows, subEntities } = style;
    const key = `${mesh}\0${material}\0${renderQueue}${castShadows ? '' : '!'}${subEntities.length ? JSON.stringify(subEntities) : ''}`;
    let look = this.#byKey.get(key);
    if (!look) {
      look = new Look(key, { mesh, material, renderQueue, castShadows, subEntities }, this.#newId());
      this.batches[look.batch.id] = look.batch;
      this.#byKey.set(key, look);
      this.invalidate();
    } else if (this.#blamed.has(look)) this.invalidate();
    look.users++;
    return look;
  }

  release(look: Look): void {
    if (!--look.users || this.#blamed.has(look)) this.invalidate();
  }

  /** Has the meshes resolved again. */
  invalidate(): void {
    if (this.#boundAt < 0) return;
    this.#boundAt = -1;
    this.#graph.resources.invalidate();
  }

  bind({ meshes, materials }: Resources): void {
    if (this.#boundAt !== meshes.revision) {
      this.#blamed.clear();
      meshes.bind(() => {
        this.#bindMeshes();
      });
      this.#boundAt = meshes.revision;
    }
    for (const [name, { parts, blame }] of this.#materialUsers) {
      const material = materials.use(name, blame);
      if (parts[0].material !== material) for (const part of parts) part.material = material;
    }
  }

  /** The batch that an object of `look` belongs to in a view. */
  batchAt(look: Look, slot: number, view: Viewpoint): Batch {
    const levels = DETAIL.get(this.#graph.resources)?.levelsOf(look, slot, this.#graph.transforms, view);
    if (!levels) return look.batch;
    const key = levels.join();
    let batch = look.reduced.get(key);
    if (!batch) {
      batch = { id: this.#newId(), look, meshLevel: levels[0], materialLevels: levels.slice(1) };
      look.reduced.set(key, (this.batches[batch.id] = batch));
      this.revision++;
    }
    return batch;
  }

  #bindMeshes(): void {
    const changed = new Set<Look>();
    const diagnostics: Diagnostic[] = [];
    this.#materialUsers = new Map();
    for (const look of this.#byKey.values()) {
      for (const { id } of look.reduced.values()) this.#freeId(id);
      look.reduced.clear();
      if (!look.users) {
        this.#freeId(look.batch.id);
        this.#byKey.delete(look.key);
        continue;
      }
      const { mesh, animated } = look;
      this.#resolve(look);
      if (look.mesh !== mesh || look.animated !== animated) changed.add(look);
      diagnostics.push(...look.strayParts(() => this.#blame([look]).element));
      for (const part of look.levels.flat()) this.#noteMaterial(part, look);
    }
    this.revision++;
    this.#graph.resources.log.set(this, diagnostics);
    this.#graph.meshesBound(changed);
  }

  #resolve(look: Look): void {
    const graph = this.#graph;
    const { meshes } = graph.resources;
    const blame = (): Origin => this.#blame([look]);
    const found = look.style.mesh ? meshes.use(look.style.mesh, blame) : undefined;
    // A mesh that moves waits for the code that moves it.
    const mesh = found?.mesh && graph.canPose(found.mesh) ? found.mesh : undefined;
    look.mesh = mesh;
    look.isStandIn = found?.isMissing ?? false;
    look.animated = mesh && graph.poses?.animatedMesh(mesh);
    look.levels = [[]];
    if (!mesh) return;

    const partsOf = (source: Mesh, level: number): Part[] => {
      const { submeshes } = (look.animated && graph.poses?.animatedMesh(source)) ?? source;
      const vaoOf = (i: number): Part['vao'] =>
        (level ? submeshes[i].lodVaos?.[level - 1] : undefined) ?? submeshes[i].vao;
      return look.partsOf(source, vaoOf, look.isStandIn ? STAND_IN : undefined);
    };
    const reduced = (mesh.data?.lodLevels ?? []).map(({ manualMeshName }, i) => {
      const manual = manualMeshName ? meshes.use(manualMeshName, blame, false) : undefined;
      return manual?.mesh && !manual.isMissing ? partsOf(manual.mesh, 0) : partsOf(mesh, i + 1);
    });
    look.levels = [partsOf(mesh, 0), ...reduced];
    look.radius = mesh.radius;
    sphereRound(look.sphere, [...mesh.bounds.min, ...mesh.bounds.max]);
  }

  #noteMaterial(part: Part, look: Look): void {
    let users = this.#materialUsers.get(part.materialName);
    if (!users) {
      const looks = new Set<Look>();
      this.#materialUsers.set(part.materialName, (users = { parts: [], looks, blame: () => this.#blame([...looks]) }));
    }
    users.parts.push(part);
    users.looks.add(look);
  }

  #blame(looks: readonly Look[]): Origin {
    const entities: Entity[] = [];
    for (const look of looks) this.#blamed.add(look);
    const wanted = new Set(looks);
    for (const entity of this.#graph.entities()) {
      if (entity.look && wanted.has(entity.look) && entities.push(entity) === BLAMED_ENTITIES) break;
    }
    return entities.length
      ? this.#graph.resources.firstOf(entities.map((entity) => () => ({ element: entity.owner })))
      : {};
  }

  #newId(): number {
    return this.#freeIds.pop() ?? this.batches.push(undefined) - 1;
  }

  #freeId(id: number): void {
    this.batches[id] = undefined;
    this.#freeIds.push(id);
  }
}
