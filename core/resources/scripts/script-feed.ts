import { type Diagnostic, error, warning } from '../../formats/diagnostic.js';
import { ScriptLibrary } from '../../formats/scripts/library.js';
import { type Asset, Assets } from '../files/assets.js';
import type { FileRequest } from '../files/file-system.js';
import { isArchive, type ResourceLocation } from '../files/resource-location.js';
import { isShaderScript, numberOf } from '../files/file-names.js';
import { Libmaterials } from './libmaterials.js';
import type { Resources } from '../resources.js';
import type { Contribution } from './scripts.js';
import { finderOf } from '../files/file-finder.js';

interface ScriptFile {
  readonly name: string;
  readonly data: Uint8Array;
}

/** An archive's scripts are parsed in this order, as OGRE does. */
const SCRIPT_EXTENSIONS = ['.program', '.material', '.compositor', '.os'];

/** The owner of the files that are there only because something imports them. */
const IMPORTER = {};

/** Keeps a scene's script library fed: with markup, with the scripts of its locations, and with what those import. */
export class ScriptFeed {
  readonly library: ScriptLibrary;
  readonly libmaterials: Libmaterials;

  readonly #resources: Resources;
  readonly #assets: Assets<ScriptFile[]>;
  /** The file of each `<ogre-script src>`. */
  readonly #named = new Map<object, string>();
  /** The files that each owner last gave the library. */
  readonly #given = new Map<object, readonly ScriptFile[]>();
  /** The names that imports have asked for. They are fetched for as long as the other scripts stay the same. */
  readonly #imports = new Set<string>();
  #faults: Diagnostic[] = [];
  #isLoading = false;
  #orderedAt = 0;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.library = new ScriptLibrary((a, b) => resources.order.compare(a, b));
    this.libmaterials = new Libmaterials(resources, this.library);
    this.#assets = new Assets(resources);
  }

  /** Replaces what `owner` brings. */
  set(owner: object, given: Contribution | undefined): void {
    if (given && 'file' in given && this.#named.get(owner) === given.file) return;
    const { library } = this;
    this.libmaterials.delete(owner);
    this.#named.delete(owner);
    this.#given.delete(owner);
    if (given && 'block' in given) library.setBlock(owner, given.block);
    else if (given && 'material' in given) library.setMaterial(owner, given.material.name, given.material);
    else if (given && 'text' in given) {
      const { text: data, name } = given;
      this.#imports.clear();
      library.setScripts(owner, [
        { name: name ?? '', data, listed: true, ...(name === undefined && { element: owner }) },
      ]);
    } else {
      this.#imports.clear();
      library.remove(owner);
      if (given && 'file' in given) this.#named.set(owner, given.file);
      else if (given) this.libmaterials.set(owner, given.name, given.libmaterial);
    }
  }

  expire(locations: readonly ResourceLocation[]): void {
    this.#assets.expire(locations);
    this.libmaterials.assets.expire(locations);
  }

  /** Starts the loads that are missing, and hands the library those that have ended. Returns whether any is still going. */
  bind(): boolean {
    const { order, log } = this.#resources;
    if (this.#orderedAt !== order.revision) this.library.reorder();
    this.#orderedAt = order.revision;
    this.#faults = [];
    this.#isLoading = this.libmaterials.bind();

    const listed = this.#listedFiles();
    for (const owner of new Set([...this.#given.keys(), ...listed.keys()])) {
      if (owner !== IMPORTER && this.#give(owner, listed.get(owner) ?? [])) this.#imports.clear();
    }
    this.#bindImports();
    this.#assets.sweep();

    log.set(this, this.#faults);
    return this.#isLoading;
  }

  /** The scripts that have loaded so far, by the location or element that names them. */
  #listedFiles(): Map<object, ScriptFile[]> {
    const listed = new Map<object, ScriptFile[]>();
    const script = (request: FileRequest, element?: object): ScriptFile[] =>
      this.#take(this.#script(request), (code, reason) =>
        warning(code, `The script "${request.name}" could not be loaded. ${reason}`, { element }),
      );
    for (const location of this.#resources.files.locations.list) {
      const { owner: element, src, scripts = [] } = location;
      const files = isArchive(location)
        ? this.#take(this.#archiveScripts(location), (code, reason) =>
            error(code, `The archive "${src}" could not be opened. ${reason}`, { element }),
          )
        : scripts.flatMap((name) => (isShaderScript(name) ? [] : script({ name, trusted: true, location }, element)));
      listed.set(element ?? location, files);
    }
    for (const [owner, name] of this.#named) listed.set(owner, script({ name, trusted: true }, owner));
    return listed;
  }

  /** An imported file may import others. One that cannot be had gets the library's own diagnostic. */
  #bindImports(): void {
    for (let asked = -1; this.#imports.size > asked;) {
      asked = this.#imports.size;
      this.#give(
        IMPORTER,
        [...this.#imports].flatMap((name) => this.#take(this.#script({ name }))),
      );
      if (!this.#isLoading) for (const name of this.library.missingImports) this.#imports.add(name);
    }
  }

  #take(
    { value, isLoading, failure }: Asset<ScriptFile[]>,
    fault?: (code: string, reason: string) => Diagnostic,
  ): ScriptFile[] {
    this.#isLoading ||= isLoading;
    if (failure && fault && !isLoading) this.#faults.push(fault(failure.code, failure.reason));
    return value ?? [];
  }

  /** Returns whether the files are other than the owner gave last. */
  #give(owner: object, files: readonly ScriptFile[]): boolean {
    const last = this.#given.get(owner);
    if (files.length) this.#given.set(owner, files);
    else this.#given.delete(owner);
    const isSame = files.length === (last?.length ?? 0) && files.every((file, i) => file === last?.[i]);
    if (!isSame)
      this.library.setScripts(
        owner,
        files.map((file) => ({ ...file, listed: owner !== IMPORTER })),
      );
    return !isSame;
  }

  #script(request: FileRequest): Asset<ScriptFile[]> {
    const { name, trusted = false, location } = request;
    return this.#assets.use(JSON.stringify([name, trusted, location?.src]), async (open) => [
      { name, data: (await open(request)).data },
    ]);
  }

  #archiveScripts(location: ResourceLocation): Asset<ScriptFile[]> {
    const { files } = this.#resources;
    return this.#assets.use(`${location.src} ${location.files ? numberOf(location.files) : ''}`, async (open) => {
      const { names } = await finderOf(files).filesOf(location);
      const scripts = SCRIPT_EXTENSIONS.flatMap((extension) =>
        names.filter((name) => name.toLowerCase().endsWith(extension)).sort(),
      );
      return Promise.all(scripts.map(async (name) => ({ name, data: (await open({ name, location })).data })));
    });
  }
}
