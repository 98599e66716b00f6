import type { ShaderReading } from '../../formats/bsp/bsp-data.js';
import { type LevelMaterial, OPAQUE_SORT, shaderMaterial } from '../../formats/bsp/shaders/shader-material.js';
import type { Diagnostic, Origin } from '../../formats/diagnostic.js';
import type { MaterialDescription } from '../../formats/scripts/descriptions.js';
import type { ScriptLibrary } from '../../formats/scripts/library.js';
import type { Material } from '../../materials/material.js';
import type { Resources } from '../../resources/resources.js';
import { ScriptFeed } from '../../resources/scripts/script-feed.js';
import type { LevelFiles, ShaderSources } from './level-files.js';
import type { LevelMesh } from './level-mesh.js';

/** How one of the map's batches is drawn. */
export interface Surface {
  readonly batch: number;
  readonly material: Material;
  /** Quake's sort value. Undefined for a material of the scene's, whose own blending decides. */
  readonly sort: number | undefined;
}

export interface SkyLayers {
  readonly box?: { readonly material: Material; readonly yaw: number } | undefined;
  readonly dome?: { readonly material: Material; readonly curvature: number; readonly tiling: number } | undefined;
}

export interface Appearance {
  /** In the order to draw them in. */
  readonly surfaces: readonly Surface[];
  readonly sky: SkyLayers | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface AppearanceRequest {
  readonly mesh: LevelMesh;
  readonly sources: ShaderSources;
  readonly reading: ShaderReading;
  readonly origin: Origin;
}

/** A shader's descriptions, with what they were made from. */
interface Translation extends Pick<AppearanceRequest, 'sources' | 'reading'> {
  readonly result: LevelMaterial;
  readonly images: ReadonlyMap<string, boolean | undefined>;
}

/** For a sky that is a plain image or a material of the scene's: those of `<ogre-sky type="dome">`. */
const PLAIN_DOME = { curvature: 10, tiling: 8 };

let lastLevel = 0;

/** Turns the shader names of a map into materials of its scene. */
export class LevelMaterials {
  readonly #resources: Resources;
  readonly #files: LevelFiles;
  readonly #library: ScriptLibrary;
  /** Keeps the names of two levels' materials apart. */
  readonly #suffix = `#level${++lastLevel}`;
  #translations = new Map<string, Translation>();
  /** Each description owns its place in the scene's library, where it is under this name. */
  #names = new Map<MaterialDescription, string>();

  constructor(resources: Resources, files: LevelFiles) {
    this.#resources = resources;
    this.#files = files;
    this.#library = resources.scripts.useFeed(ScriptFeed).library;
  }

  /** Call within the scene's `bind`. A batch is left out while its images are being looked for. */
  bind(request: AppearanceRequest | undefined): Appearance {
    const [translations, names] = [this.#translations, this.#names];
    this.#translations = new Map();
    this.#names = new Map();
    const appearance = request
      ? this.#resolve(request, translations, names)
      : { surfaces: [], sky: undefined, diagnostics: [] };
    for (const description of names.keys()) {
      if (!this.#names.has(description)) this.#library.remove(description);
    }
    return appearance;
  }

  #resolve(
    request: AppearanceRequest,
    earlier: ReadonlyMap<string, Translation>,
    defined: ReadonlyMap<MaterialDescription, string>,
  ): Appearance {
    const { mesh, origin } = request;
    const { materials } = this.#resources;
    const diagnostics: Diagnostic[] = [];
    const ofScene = (shader: string): Material | undefined =>
      this.#library.get('material', shader) && materials.use(shader, () => origin);
    const translate = (shader: string, lightmap: string | null): LevelMaterial | undefined => {
      const key = JSON.stringify([shader, lightmap]);
      const translation = this.#translate(shader, lightmap, request, this.#translations.get(key) ?? earlier.get(key));
      this.#translations.set(key, translation);
      if ([...translation.images.values()].includes(undefined)) return undefined;
      diagnostics.push(...translation.result.diagnostics.map((diagnostic) => ({ ...origin, ...diagnostic })));
      return translation.result;
    };
    const use = (description: MaterialDescription): Material => {
      const name = description.name + this.#suffix;
      // With a file as their origin, its images cannot be outside the resource locations.
      if (!defined.has(description)) this.#library.setMaterial(description, name, description, origin);
      this.#names.set(description, name);
      return materials.use(name, () => origin);
    };

    const surfaces = mesh.geometry.batches.flatMap(({ shader, isLightmapped }, batch): Surface[] => {
      const material = ofScene(shader);
      if (material) return [{ batch, material, sort: undefined }];
      const result = translate(shader, (isLightmapped ? mesh.lightmap?.name : undefined) ?? null);
      return result?.material ? [{ batch, material: use(result.material), sort: result.sort }] : [];
    });
    surfaces.sort((a, b) => (a.sort ?? OPAQUE_SORT) - (b.sort ?? OPAQUE_SORT));

    const skyOf = (shader: string): SkyLayers | undefined => {
      const material = ofScene(shader);
      if (material) return { dome: { ...PLAIN_DOME, material } };
      const result = translate(shader, null);
      if (result?.material) return { dome: { ...PLAIN_DOME, material: use(result.material) } };
      const { box, dome } = result?.sky ?? {};
      return {
        box: box ? { ...box, material: use(box.material) } : undefined,
        dome: dome ? { ...dome, material: use(dome.material) } : undefined,
      };
    };
    const skyShader = mesh.geometry.skyShaders.at(0);
    return { surfaces, sky: skyShader === undefined ? undefined : skyOf(skyShader), diagnostics };
  }

  /** Keeps `last` if it still holds, so that an edit elsewhere in the scene changes no material here. */
  #translate(
    shader: string,
    lightmap: string | null,
    { sources, reading }: AppearanceRequest,
    last: Translation | undefined,
  ): Translation {
    const hasImage = (path: string): boolean | undefined => this.#files.hasImage(path, sources);
    const isCurrent =
      last?.sources === sources &&
      last.reading === reading &&
      [...last.images].every(([path, exists]) => hasImage(path) === exists);
    if (isCurrent) return last;
    const images = new Map<string, boolean | undefined>();
    const exists = (path: string): boolean => {
      images.set(path, hasImage(path));
      // Until a file turns out to be absent, its other formats are not asked for.
      return images.get(path) ?? true;
    };
    const result = shaderMaterial(shader, { shaders: sources.shaders, lightmap, reading, exists });
    return { sources, reading, images, result };
  }
}
