import { type Diagnostic, error, warning } from '../formats/diagnostic.js';
import type { Block } from '../formats/scripts/block.js';
import type { MaterialDescription } from '../formats/scripts/descriptions.js';
import { ScriptLibrary } from '../formats/scripts/library.js';
import { type Asset, Assets } from './files/assets.js';
import type { FileRequest } from './files/file-system.js';
import { isArchive, isShaderScript, type ResourceLocation } from './files/resource-location.js';
import { Libmaterials } from './libmaterials.js';
import type { Resources } from './resources.js';

interface ScriptFile {
  readonly name: string;
  readonly data: Uint8Array;
}

/** An archive's scripts are parsed in this order, as OGRE does. */
const SCRIPT_EXTENSIONS = ['.program', '.material', '.compositor', '.os'];

/** The owner of the files that are there only because something imports them. */
const IMPORTER = {};

function wordsOf({ lines, children, variables }: Block): string[] {
  return [...lines.flatMap(({ words }) => words), ...(variables?.values() ?? []), ...children.flatMap(wordsOf)];
}

/** Keeps a scene's script library fed: with markup, with the scripts of its locations, and with what those import. */
export class Scripts {
  readonly library: ScriptLibrary;
  readonly libmaterials: Libmaterials;
  /** Whether a definition that is missing may yet arrive. */
  isLoading = false;

  readonly #resources: Resources;
  readonly #assets: Assets<ScriptFile[]>;
  /** The file of each `<ogre-script src>`. */
  readonly #named = new Map<object, string>();
  /** What the page's author wrote, as against what came in files. */
  readonly #authored = new Map<object, () => readonly string[]>();
  /** The files that each owner last gave the library. */
  readonly #given = new Map<object, readonly ScriptFile[]>();
  /** The names that imports have asked for. They are fetched for as long as the other scripts stay the same. */
  readonly #imports = new Set<string>();
  #faults: Diagnostic[] = [];
  #orderedAt = 0;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.library = new ScriptLibrary((a, b) => resources.order.compare(a, b));
    this.libmaterials = new Libmaterials(resources, this.library);
    this.#assets = new Assets(resources);
  }

  /** A definition written in markup. */
  setBlock(owner: object, block: Block): void {
    this.#edit(owner, () => wordsOf(block));
    this.library.setBlock(owner, block);
  }

  setMaterial(owner: object, description: MaterialDescription): void {
    this.#edit(owner, () => [JSON.stringify(description)]);
    this.library.setMaterial(owner, description.name, description);
  }

  setLibmaterial(owner: object, name: string, src: string): void {
    this.remove(owner);
    this.libmaterials.set(owner, name, src);
  }

  setScriptFile(owner: object, src: string): void {
    if (this.#named.get(owner) === src) return;
    this.remove(owner);
    this.#named.set(owner, src);
  }

  /** Script text. With no `name`, it is that of the element `owner`. */
  setScriptText(owner: object, data: string | Uint8Array, name?: string): void {
    const isMarkup = name === undefined && typeof data === 'string';
    this.#edit(owner, isMarkup ? () => [data] : undefined);
    this.#imports.clear();
    this.library.setScripts(owner, [{ name: name ?? '', data, listed: true, ...(isMarkup && { element: owner }) }]);
  }

  remove(owner: object): void {
    this.#edit(owner);
    this.#imports.clear();
    this.library.remove(owner);
  }

  /**
   * Whether the page's author wrote a file name, so that it may be any URL. That a material is in markup does not
   * settle it, since it may inherit the name from a file. The frames of an animation count as their common name.
   */
  isAuthored(name: string): boolean {
    const common = name.replace(/_\d+(?=\.[^./]*$)/, '');
    return [...this.#authored.values()].some((words) =>
      words().some((word) => word.includes(name) || word.includes(common)),
    );
  }

  expire(locations: readonly ResourceLocation[]): void {
    this.#assets.expire(locations);
    this.libmaterials.assets.expire(locations);
  }

  /** Starts the loads that are missing, and hands the library those that have ended. */
  bind(): void {
    const { order, log } = this.#resources;
    if (this.#orderedAt !== order.revision) this.library.reorder();
    this.#orderedAt = order.revision;
    this.#faults = [];
    this.isLoading = this.libmaterials.bind();

    const listed = this.#listedFiles();
    for (const owner of new Set([...this.#given.keys(), ...listed.keys()])) {
      if (owner !== IMPORTER && this.#give(owner, listed.get(owner) ?? [])) this.#imports.clear();
    }
    this.#bindImports();
    this.#assets.sweep();

    log.set(this, this.#faults);
    // A fault such as a missing parent may only be one because its file is still on the way.
    if (!this.isLoading) log.set(this.library, this.library.diagnostics);
  }

  #edit(owner: object, authored?: () => readonly string[]): void {
    if (authored) this.#authored.set(owner, authored);
    else this.#authored.delete(owner);
    this.libmaterials.delete(owner);
    this.#named.delete(owner);
    this.#given.delete(owner);
    this.#resources.invalidate();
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
      if (!this.isLoading) for (const name of this.library.missingImports) this.#imports.add(name);
    }
  }

  #take(
    { value, isLoading, failure }: Asset<ScriptFile[]>,
    fault?: (code: string, reason: string) => Diagnostic,
  ): ScriptFile[] {
    this.isLoading ||= isLoading;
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
    return this.#assets.use(files.labelOf(location), async (open) => {
      const { names } = await files.filesOf(location);
      const scripts = SCRIPT_EXTENSIONS.flatMap((extension) =>
        names.filter((name) => name.toLowerCase().endsWith(extension)).sort(),
      );
      return Promise.all(scripts.map(async (name) => ({ name, data: (await open({ name, location })).data })));
    });
  }
}
