import { messageOf } from '../../../core/formats/diagnostic.js';
import { compileScripts, type MaterialDescription } from '../../../core/formats/index.js';
import type { Problem } from '../problems.js';
import type { Place } from './places.js';

export interface PlacedFile {
  readonly place: Place;
  /** Its path within the place. */
  readonly name: string;
}

/** Something to look at. `file` holds it: for a material, that is its script. */
export interface Item {
  readonly kind: 'mesh' | 'map' | 'material';
  readonly name: string;
  readonly file: PlacedFile;
}

export const SCRIPT = /\.(program|material|os)$/i;

export const pathOf = ({ place, name }: PlacedFile): string => `${place.src}${place.isArchive ? '/' : ''}${name}`;
export const bytesOf = ({ place, name }: PlacedFile): Uint8Array => place.files.read(name);

/** How many leading characters two paths share. */
function kinship(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Of several files of one name, such as a project's old and new, the one nearest to `near` is meant. */
function nearest(files: readonly PlacedFile[], near: Place): PlacedFile | undefined {
  const closeness = ({ place }: PlacedFile) => (place === near ? Infinity : kinship(place.src, near.src));
  return files.reduce<PlacedFile | undefined>(
    (best, file) => (best && closeness(best) >= closeness(file) ? best : file),
    undefined,
  );
}

/** The meshes, maps and materials in some places, and where each thing that they name is. */
export class Catalogue {
  readonly places: readonly Place[];
  readonly items: readonly Item[];
  /** Fully inherited. */
  readonly materials: ReadonlyMap<string, MaterialDescription>;
  readonly #scriptsByMaterial = new Map<string, PlacedFile[]>();

  constructor(places: readonly Place[], problems: Problem[]) {
    this.places = places;
    const scripts = this.filesLike(SCRIPT).flatMap((file) => {
      try {
        return { file, name: pathOf(file), data: bytesOf(file) };
      } catch (reason) {
        problems.push({ severity: 'error', file: pathOf(file), message: messageOf(reason) });
        return [];
      }
    });
    this.materials = compileScripts(scripts).materials;
    for (const script of scripts) {
      for (const name of compileScripts([script]).materials.keys()) {
        this.#scriptsByMaterial.set(name, [...(this.#scriptsByMaterial.get(name) ?? []), script.file]);
      }
    }
    const sorted = (items: Item[]) => items.sort((a, b) => a.name.localeCompare(b.name));
    const itemsLike = (pattern: RegExp, kind: Item['kind']) =>
      this.filesLike(pattern).map((file) => ({ kind, name: file.name, file }));
    this.items = [
      ...sorted(itemsLike(/\.bsp$/i, 'map')),
      ...sorted(itemsLike(/\.mesh(\.xml)?$/i, 'mesh')),
      ...sorted([...this.#scriptsByMaterial].map(([name, [file]]) => ({ kind: 'material', name, file }))),
    ];
  }

  filesLike(pattern: RegExp): PlacedFile[] {
    return this.places.flatMap((place) =>
      place.files.names.filter((name) => pattern.test(name)).map((name) => ({ place, name })),
    );
  }

  find(wanted: string, near: Place): PlacedFile | undefined {
    const files = this.places.flatMap((place) => {
      const name = place.files.find(wanted);
      return name === undefined ? [] : { place, name };
    });
    return nearest(files, near);
  }

  scriptOf(material: string, near: Place): PlacedFile | undefined {
    return nearest(this.#scriptsByMaterial.get(material) ?? [], near);
  }
}
