import type { MeshData } from '../../../core/formats/index.js';
import { baseName } from '../../../core/resources/files/file-names.js';
import type { FileSet } from '../../../index.js';
import { bytesOf, type Catalogue, type PlacedFile, SCRIPT } from './catalogue.js';
import type { Place } from './places.js';

/** One `<ogre-resources>`. */
export interface Resources {
  readonly src: string;
  readonly scripts: readonly string[];
  /** The same, in memory. */
  readonly files: FileSet;
}

const IMPORT = /^[ \t]*import[ \t].*?[ \t]from[ \t]+(?:"([^"\n]+)"|(\S+))/gm;
const PROGRAM_FILE = /\.(program|glsl|glsles|wgsl|vert|frag|h)$/i;

/** Works out the places and scripts that one thing needs, so that its markup lists no others. */
export class Needs {
  readonly #catalogue: Catalogue;
  readonly #home: Place;
  readonly #scripts = new Map<Place, Set<string>>();

  /** Where names are ambiguous, those nearest to `home` are taken. */
  constructor(catalogue: Catalogue, home: Place) {
    this.#catalogue = catalogue;
    this.#home = home;
    this.addPlace(home);
  }

  get resources(): Resources[] {
    return [...this.#scripts].map(([{ src, isArchive, files }, names]) => {
      if (isArchive) return { src, scripts: [], files };
      // A scene parses every script that a set of files lists.
      const scripts = [...names];
      return { src, scripts, files: { ...files, names: scripts } };
    });
  }

  addPlace(place: Place): Set<string> {
    const scripts = this.#scripts.get(place) ?? new Set();
    this.#scripts.set(place, scripts);
    return scripts;
  }

  addMesh({ submeshes, skeletonName, lodLevels }: MeshData): void {
    if (skeletonName) this.#addNamed(skeletonName, `${skeletonName}.xml`);
    for (const { manualMeshName } of lodLevels) if (manualMeshName) this.#addNamed(manualMeshName);
    for (const { materialName, textureAliases } of submeshes) {
      this.addMaterial(materialName);
      for (const texture of textureAliases.values()) this.#addNamed(texture);
    }
  }

  addMaterial(name: string): void {
    const script = this.#catalogue.scriptOf(name, this.#home);
    if (script) this.#addFile(script);
    for (const pass of this.#catalogue.materials.get(name)?.techniques.flatMap(({ passes }) => passes) ?? []) {
      // A cube map's name may stand for six files.
      for (const frame of pass.textureUnits.flatMap(({ frames }) => frames))
        this.#addNamed(frame, frame.replace(/\.\w+$/, '_fr$&'));
      if (pass.vertexProgramRef ?? pass.fragmentProgramRef) {
        for (const file of this.#catalogue.filesLike(PROGRAM_FILE)) this.#addFile(file);
      }
    }
  }

  /** Adds the first of `names` that exists. Exporters often wrote a path of the artist's machine before a name. */
  #addNamed(...names: string[]): void {
    for (const name of [...names, ...names.map(baseName)]) {
      const file = this.#catalogue.find(name, this.#home);
      if (!file) continue;
      this.#addFile(file);
      return;
    }
  }

  #addFile(file: PlacedFile): void {
    const scripts = this.addPlace(file.place);
    if (!SCRIPT.test(file.name) || scripts.has(file.name)) return;
    scripts.add(file.name);
    for (const match of new TextDecoder().decode(bytesOf(file)).matchAll(IMPORT))
      this.#addNamed(match.at(1) ?? match[2]);
  }
}
