import { type Diagnostic, error, warning } from '../formats/diagnostic.js';
import type { Block } from '../formats/scripts/block.js';
import type { MaterialDescription } from '../formats/scripts/descriptions.js';
import { ScriptLibrary } from '../formats/scripts/library.js';
import { type Asset, Assets, type Failure } from './files/assets.js';
import type { FileRequest } from './files/file-system.js';
import { isArchive, type ResourceLocation } from './files/resource-location.js';
import type { Resources } from './resources.js';

interface ScriptFile {
  readonly name: string;
  readonly data: Uint8Array | string;
}

/** A libmaterial file as one of our materials. */
interface Converted {
  readonly description: MaterialDescription;
  readonly diagnostics: Diagnostic[];
}

/** What an owner adds from a file: a script, or a libmaterial file under a name. */
type FileSource = { readonly script: string } | { readonly libmaterial: string; readonly name: string };

/** An archive's scripts are parsed in this order, as OGRE does. */
const SCRIPT_EXTENSIONS = ['.program', '.material', '.compositor', '.os'];

/** Keeps a scene's script library fed: with markup, with the scripts of its locations, and with what those import. */
export class Scripts {
  readonly library: ScriptLibrary;
  readonly assets: Assets<ScriptFile[]>;
  /** Whether a definition that is missing may yet arrive. */
  isLoading = false;

  readonly #resources: Resources;
  readonly #libmaterials: Assets<Converted>;
  readonly #fileSources = new Map<object, FileSource>();
  /** What each owner of files last gave the library. */
  #given = new Map<object, readonly unknown[]>();
  /** The names that imports have asked for. They are fetched for as long as the listed scripts stay the same. */
  readonly #imports = new Set<string>();
  readonly #importer = {};
  readonly #locationIds = new WeakMap<object, number>();
  #nextId = 0;
  #orderedAt = 0;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.library = new ScriptLibrary((a, b) => resources.order.compare(a, b));
    this.assets = new Assets(resources);
    this.#libmaterials = new Assets(resources);
  }

  /** A definition written in markup. */
  setBlock(owner: object, block: Block): void {
    this.#edit(owner, null).setBlock(owner, block);
  }

  setMaterial(owner: object, description: MaterialDescription): void {
    this.#edit(owner, null).setMaterial(owner, description.name, description);
  }

  setLibmaterial(owner: object, name: string, src: string): void {
    this.#edit(owner, { libmaterial: src, name });
  }

  setScriptFile(owner: object, src: string): void {
    this.#edit(owner, { script: src });
  }

  /** Script text. With no `name`, it is that of the element `owner`. */
  setScriptText(owner: object, data: string | Uint8Array, name?: string): void {
    this.#imports.clear();
    this.#edit(owner, null).setScripts(owner, [
      { name: name ?? '', data, listed: true, ...(name === undefined && { element: owner }) },
    ]);
  }

  remove(owner: object): void {
    this.#imports.clear();
    this.#edit(owner, null).remove(owner);
  }

  expire(locations: readonly ResourceLocation[]): void {
    this.assets.expire(locations);
    this.#libmaterials.expire(locations);
  }

  /** Starts the loads that are missing, and hands the library those that have ended. */
  bind(): void {
    const { files, order, log } = this.#resources;
    if (this.#orderedAt !== order.revision) this.library.reorder();
    this.#orderedAt = order.revision;
    const before = this.#given;
    const faults: Diagnostic[] = [];
    this.#given = new Map();
    const taken: Asset<unknown>[] = [];
    const isLoading = (): boolean => taken.some((asset) => asset.isLoading);

    const give = (owner: object, values: readonly unknown[], hand: () => void): void => {
      const last = before.get(owner);
      before.delete(owner);
      this.#given.set(owner, values);
      if (last?.length === values.length && last.every((value, i) => value === values[i])) return;
      if (owner !== this.#importer) this.#imports.clear();
      hand();
    };
    const giveScripts = (owner: object, lists: readonly (ScriptFile[] | undefined)[], listed: boolean): void => {
      give(owner, lists, () => {
        this.library.setScripts(
          owner,
          lists.flatMap((list) => list ?? []).map((file) => ({ ...file, listed })),
        );
      });
    };
    const take = <T>(asset: Asset<T>, fault?: (failure: Failure) => Diagnostic): T | undefined => {
      const { value, failure } = asset;
      taken.push(asset);
      if (failure && !asset.isLoading && fault) faults.push(fault(failure));
      return value;
    };
    const takeScript = (request: FileRequest, element?: object): ScriptFile[] | undefined =>
      take(this.#script(request), ({ code, reason }) =>
        warning(code, `The script "${request.name}" could not be loaded. ${reason}`, { element }),
      );

    for (const location of files.locations.list) {
      const element = location.owner;
      const lists = isArchive(location)
        ? [
            take(this.#archiveScripts(location), ({ code, reason }) =>
              error(code, `The archive "${location.src}" could not be opened. ${reason}`, { element }),
            ),
          ]
        : (location.scripts ?? [])
            // Quake's shaders are for the level to read.
            .filter((name) => !/\.shader$/i.test(name))
            .map((name) => takeScript({ name, trusted: true, location }, element));
      giveScripts(element ?? location, lists, true);
    }
    for (const [owner, source] of this.#fileSources) {
      if ('script' in source) {
        giveScripts(owner, [takeScript({ name: source.script, trusted: true }, owner)], true);
        continue;
      }
      const material = take(this.#libmaterial(source.libmaterial), ({ code, reason }) =>
        warning(code, `The material file "${source.libmaterial}" could not be loaded. ${reason}`, { element: owner }),
      );
      give(owner, [material, source.name], () => {
        const { name, libmaterial: file } = source;
        this.library.remove(owner);
        if (material)
          this.library.setMaterial(
            owner,
            name,
            { ...material.description, name },
            { file, element: owner },
            material.diagnostics,
          );
      });
    }
    for (const owner of before.keys()) {
      if (owner === this.#importer) continue;
      this.library.remove(owner);
      this.#imports.clear();
    }

    // An imported file may import others. One that cannot be had gets the library's own diagnostic.
    let asked;
    do {
      asked = this.#imports.size;
      const given = this.#given.get(this.#importer);
      if (given) before.set(this.#importer, given);
      giveScripts(
        this.#importer,
        [...this.#imports].map((name) => take(this.#script({ name }))),
        false,
      );
      if (!isLoading()) for (const name of this.library.missingImports) this.#imports.add(name);
    } while (this.#imports.size > asked);

    this.assets.sweep();
    this.#libmaterials.sweep();
    // A fault such as a missing parent may only be one because its file is still on the way.
    log.set(this, faults);
    this.isLoading = isLoading();
    if (!this.isLoading) log.set(this.library, this.library.diagnostics);
  }

  #edit(owner: object, source: FileSource | null): ScriptLibrary {
    if (source) this.#fileSources.set(owner, source);
    else if (this.#fileSources.delete(owner)) this.#given.delete(owner);
    this.#resources.invalidate();
    return this.library;
  }

  #script(request: FileRequest): Asset<ScriptFile[]> {
    const { name, trusted = false, location } = request;
    return this.assets.use(JSON.stringify([name, trusted, location?.src]), async (open) => [
      { name, data: (await open(request)).data },
    ]);
  }

  #archiveScripts(location: ResourceLocation): Asset<ScriptFile[]> {
    const { src, files: given } = location;
    if (given && !this.#locationIds.has(given)) this.#locationIds.set(given, this.#nextId++);
    return this.assets.use(JSON.stringify([src, given && this.#locationIds.get(given)]), async (open) => {
      const { names } = await this.#resources.files.filesOf(location);
      const scripts = SCRIPT_EXTENSIONS.flatMap((extension) =>
        names.filter((name) => name.toLowerCase().endsWith(extension)).sort(),
      );
      return Promise.all(scripts.map(async (name) => ({ name, data: (await open({ name, location })).data })));
    });
  }

  #libmaterial(name: string): Asset<Converted> {
    return this.#libmaterials.use(name, async (open) => {
      const [{ readLibmaterial, libmaterialToMaterial }, { data }] = await Promise.all([
        import('../formats/libmaterial.js'),
        open({ name, trusted: true }),
      ]);
      return libmaterialToMaterial(readLibmaterial(data));
    });
  }
}
