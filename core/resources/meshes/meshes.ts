import type { Diagnostic, Origin } from '../../formats/diagnostic.js';
import { buildShape, isShape, type Shape, SHAPE_SIZES } from '../../formats/mesh/shapes.js';
import type { Asset, Failure } from '../files/assets.js';
import { CONTENT } from '../lazy-chunk.js';
import type { MeshFiles } from './mesh-files.js';
import { Mesh } from './mesh.js';
import { type Blame, looksLikeFile, missing } from '../missing.js';
import { NameTable } from '../ordered-set.js';
import type { Resources } from '../resources.js';
import { WatchList } from '../watch-list.js';

/** A name for a mesh, or for a file of one. */
export interface MeshDefinition {
  readonly name: string;
  readonly owner?: object;
  readonly source: Mesh | string;
}

/** `mesh` is undefined while it loads, and a stand-in if it is missing. */
export interface FoundMesh {
  readonly mesh: Mesh | undefined;
  readonly isMissing: boolean;
}

/** Resolves mesh names: a definition, then a built-in shape, then a file. */
export class Meshes {
  readonly definitions: NameTable<MeshDefinition>;
  /** Undefined until a mesh comes from a file. */
  files: MeshFiles | undefined;
  readonly #resources: Resources;
  readonly #shapes = new Map<Shape, Mesh>();
  readonly #watched: WatchList;
  #edits = 0;
  #used = new Map<string, { found: FoundMesh; failure?: Failure; blames: Blame[] }>();
  #shown = new Set<Mesh>();

  constructor(resources: Resources) {
    this.#resources = resources;
    this.definitions = new NameTable('mesh', resources.order, () => {
      this.#edits++;
      resources.invalidate();
    });
    this.#watched = new WatchList(resources.written);
  }

  /** Rises whenever a name may have come to mean another mesh. */
  get revision(): number {
    const { files, order } = this.#resources;
    return this.#edits + (this.files?.revision ?? 0) + files.revision + order.revision;
  }

  /** Resolves every name that is in use anew. Whatever `useAll` does not `use` is let go. */
  bind(useAll: () => void): void {
    this.#used = new Map();
    useAll();
    const diagnostics = [...this.definitions.clashes];
    const shown = new Set<Mesh>();
    for (const { name, owner, source } of this.definitions.list) {
      const { value: mesh, failure } = this.#fromSource(source);
      if (this.definitions.get(name)?.owner === owner && this.#used.has(name)) continue;
      // Nothing draws this one, so its faults spoil nothing.
      const faults = failure
        ? [this.#missing(source instanceof Mesh ? name : source, { element: owner }, failure)]
        : faultsOf(mesh, owner);
      diagnostics.push(...faults.map((fault) => ({ ...fault, severity: 'warning' as const })));
    }
    for (const [name, { found, failure, blames }] of this.#used) {
      const definition = this.definitions.get(name);
      const origin = (): Origin => (definition ? { element: definition.owner } : this.#resources.firstOf(blames));
      if (found.isMissing)
        diagnostics.push(
          this.#missing(typeof definition?.source === 'string' ? definition.source : name, origin(), failure),
        );
      else diagnostics.push(...faultsOf(found.mesh, definition?.owner));
      if (found.mesh) shown.add(found.mesh);
    }
    for (const mesh of this.#shown) if (!shown.has(mesh)) mesh.release();
    this.#shown = shown;
    this.files?.sweep();
    this.#watched.set([...shown].flatMap((mesh) => mesh.vaos));
    this.#resources.log.set(this, diagnostics);
  }

  /** Call within `bind`. A name that came out of a file is not `trusted` to be a URL. */
  use(name: string, blame: Blame, trusted = true): FoundMesh {
    let entry = this.#used.get(name);
    if (!entry) {
      const { value, isLoading, failure } = this.#find(name, trusted);
      const isMissing = !value && !isLoading;
      entry = { found: { mesh: isMissing ? this.#shape('cube') : value, isMissing }, failure, blames: [] };
      this.#used.set(name, entry);
    }
    entry.blames.push(blame);
    return entry.found;
  }

  /** Whether a `use` in the present or last `bind` gave this mesh. */
  isUsed(mesh: Mesh): boolean {
    return [...this.#used.values()].some(({ found }) => found.mesh === mesh);
  }

  /** The mesh that a name in use or a definition stands for, once it has loaded. */
  get(name: string): Mesh | undefined {
    const found = this.#used.get(name)?.found;
    if (found) return found.isMissing ? undefined : found.mesh;
    const definition = this.definitions.get(name);
    return definition && this.valueOf(definition);
  }

  valueOf({ source }: MeshDefinition): Mesh | undefined {
    return this.#fromSource(source).value;
  }

  #find(name: string, trusted: boolean): Asset<Mesh> {
    const source = this.definitions.get(name)?.source ?? (isShape(name) ? this.#shape(name) : undefined);
    if (source) return this.#fromSource(source);
    return looksLikeFile(name)
      ? this.#fromSource(name, trusted)
      : { value: undefined, isLoading: false, failure: undefined };
  }

  #fromSource(source: Mesh | string, trusted = true): Asset<Mesh> {
    if (source instanceof Mesh) return { value: source, isLoading: false, failure: undefined };
    const chunk = CONTENT.get(this.#resources);
    if (!chunk) return { value: undefined, isLoading: true, failure: undefined };
    return (this.files ??= new chunk.MeshFiles(this.#resources)).named(source, trusted);
  }

  #shape(shape: Shape): Mesh {
    const mesh = this.#shapes.get(shape) ?? Mesh.fromData(shape, buildShape(shape));
    this.#shapes.set(shape, mesh);
    return mesh;
  }

  #missing(name: string, origin: Origin, failure?: Failure): Diagnostic {
    return missing('mesh', name, [...this.definitions.names, ...Object.keys(SHAPE_SIZES)], origin, failure);
  }
}

function faultsOf(mesh: Mesh | undefined, owner: object | undefined): Diagnostic[] {
  const place = owner ? { element: owner } : { file: mesh?.name };
  return mesh?.data?.diagnostics.map((diagnostic) => ({ ...place, ...diagnostic })) ?? [];
}
