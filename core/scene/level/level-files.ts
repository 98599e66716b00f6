import { readBsp } from '../../formats/bsp/read-bsp.js';
import { parseShaders, type QuakeShaders } from '../../formats/bsp/shaders/parse-shaders.js';
import { imageCandidates } from '../../formats/bsp/shaders/shader-material.js';
import { warning } from '../../formats/diagnostic.js';
import { type Asset, Assets, failureOf, type Open } from '../../resources/files/assets.js';
import { type FileSet, isArchive } from '../../resources/files/resource-location.js';
import { isShaderScript } from '../../resources/files/file-names.js';
import type { Resources } from '../../resources/resources.js';
import { LevelMesh } from './level-mesh.js';
import { finderOf } from '../../resources/files/file-finder.js';

/** The shaders of all resource locations, and the archives among those. */
export interface ShaderSources extends QuakeShaders {
  readonly archives: readonly FileSet[];
}

/** Loads a level's map and shader scripts, and finds out which of its images exist. Ask again in each `bind`. */
export class LevelFiles {
  readonly #resources: Resources;
  readonly #maps: Assets<LevelMesh>;
  readonly #scripts: Assets<ShaderSources>;
  readonly #images: Assets<boolean>;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.#maps = new Assets(resources, (mesh) => {
      mesh.release();
    });
    this.#scripts = new Assets(resources);
    this.#images = new Assets(resources);
  }

  map(name: string): Asset<LevelMesh> {
    return this.#maps.use(name, async (open) => {
      const { data } = await open({ name, trusted: true });
      return new LevelMesh(name, readBsp(data));
    });
  }

  shaders(): Asset<ShaderSources> {
    // Any change to the locations may bring another script.
    return this.#scripts.use(String(this.#resources.files.revision), (open) => this.#loadShaders(open));
  }

  /** Undefined until it is known. */
  hasImage(path: string, { archives }: ShaderSources): boolean | undefined {
    const isListed = (name: string): boolean =>
      !!this.#resources.textures.definitions.get(name) || archives.some((files) => files.find(name) !== undefined);
    if (isListed(path)) return true;
    // A folder can only be asked file by file, which is not worth it for an image that is at hand in another format.
    if (imageCandidates(path).some(isListed)) return false;
    const probe = this.#images.use(path, (open) => open({ name: path }).then(Boolean));
    return probe.value ?? (probe.failure ? false : undefined);
  }

  /** Lets go of what has not been asked for since the last call. */
  sweep(): void {
    for (const assets of [this.#maps, this.#scripts, this.#images]) assets.sweep();
  }

  async #loadShaders(open: Open): Promise<ShaderSources> {
    const { files } = this.#resources;
    const locations = files.locations.list;
    // An archive that cannot be opened has a diagnostic of its own.
    const archives = await Promise.all(
      locations.map(async (each) =>
        isArchive(each)
          ? finderOf(files)
              .filesOf(each)
              .catch(() => undefined)
          : undefined,
      ),
    );
    const requests = locations.flatMap((location, i) => {
      const names = archives[i]?.names.toSorted() ?? location.scripts ?? [];
      return names.filter(isShaderScript).map((name) => ({ name, location, trusted: !archives[i] }));
    });
    const results = await Promise.allSettled(requests.map(open));
    const { shaders, diagnostics } = parseShaders(
      results.flatMap((result, i) =>
        result.status === 'fulfilled' ? { ...result.value, name: requests[i].name } : [],
      ),
    );
    for (const [i, result] of results.entries()) {
      if (result.status === 'fulfilled') continue;
      const { name, location } = requests[i];
      const { code, reason } = failureOf(result.reason);
      const message = `The script "${name}" could not be loaded. ${reason}`;
      diagnostics.push(warning(code, message, { element: location.owner }));
    }
    return { shaders, diagnostics, archives: archives.filter((each) => each !== undefined) };
  }
}
