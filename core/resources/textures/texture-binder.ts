import type { Diagnostic } from '../../formats/diagnostic.js';
import type { TextureUnitDescription } from '../../formats/scripts/descriptions.js';
import { gpu } from '../../gpu/device.js';
import type { Texture } from '../../gpu/textures/texture.js';
import { TEXTURING } from '../../materials/units/texturing.js';
import { type Asset, Assets, type Failure } from '../files/assets.js';
import { leavesFolder } from '../files/file-names.js';
import { loadTexture, type TextureFile } from './load-texture.js';
import { looksLikeFile, missing } from '../missing.js';
import type { NameTable } from '../ordered-set.js';
import type { Resources } from '../resources.js';
import { warningTexture } from './warning-texture.js';
import type { TextureDefinition, TextureUser } from './textures.js';
import { WatchList } from '../watch-list.js';

const ready = (value: Texture | undefined, isLoading = false): Asset<Texture> => ({
  value,
  isLoading,
  failure: undefined,
});

/** Resolves texture names: a definition, such as a render target, and then a file. */
export class TextureBinder {
  readonly assets: Assets<Texture>;
  readonly texturing = TEXTURING;

  readonly #definitions: NameTable<TextureDefinition>;
  readonly #resources: Resources;
  readonly #watched: WatchList;
  readonly #keys = new WeakMap<TextureFile, string>();
  readonly #files = new WeakMap<TextureUnitDescription, TextureFile[]>();
  #standIn: Texture | undefined;
  #shown = new Map<Texture, string>();
  #live = new Set<TextureDefinition>();
  #missing = new Map<string, { failure: Failure | undefined; user: TextureUser }>();

  constructor(resources: Resources) {
    this.#resources = resources;
    this.assets = new Assets(resources, (texture) => {
      texture.release();
    });
    this.#definitions = resources.textures.definitions;
    this.#watched = new WatchList(() => {
      if ([...this.#shown.keys()].some((texture) => texture.isDestroyed)) resources.invalidate();
      resources.written();
    });
  }

  /** Resolves every name that is in use anew. Whatever `useAll` does not `use` is let go. */
  bind(useAll: () => void): void {
    for (const definition of this.#definitions.list) {
      if (definition.source && 'isDestroyed' in definition.source && definition.source.isDestroyed)
        this.#definitions.delete(definition);
    }
    this.#shown = new Map();
    this.#live = new Set();
    this.#missing = new Map();
    useAll();
    this.#resources.textures.compositors?.bound();

    const diagnostics = [...this.#definitions.clashes];
    for (const [name, { failure, user }] of this.#missing) {
      const fault = missing('texture', name, this.#definitions.names, user.origin, failure);
      diagnostics.push({ ...fault, message: `${fault.message} The material "${user.name}" uses it.` });
    }
    for (const { owner, source } of this.#definitions.list) diagnostics.push(...this.#unusedFaults(source, owner));
    if (!this.#missing.size) this.#standIn?.release();
    this.assets.sweep();
    this.#watched.set(this.#shown.keys());
    this.#resources.log.set(this, diagnostics);
  }

  /** The frames of a unit, with a stand-in for any that is missing; undefined while one is loading. Call within `bind`. */
  use(unit: TextureUnitDescription, user: TextureUser): Texture[] | undefined {
    if (unit.compositorReference) {
      const compositors = this.#resources.textures.loadCompositors?.();
      return compositors && [compositors.use(unit.compositorReference, user) ?? (this.#standIn ??= warningTexture())];
    }
    const frames = this.#filesOf(unit).map((file) => {
      const [name] = file.names;
      const definition = this.#definitions.get(name);
      const source = definition ? definition.source : file;
      const { value, isLoading, failure } =
        definition || looksLikeFile(name) ? this.fromSource(source) : ready(undefined);
      if (definition?.refresh) this.#live.add(definition);
      if (value && !value.isDestroyed) {
        this.#shown.set(value, name);
        return value;
      }
      if (isLoading) return undefined;
      const fileName = source && 'names' in source ? source.names[0] : name;
      // Of several users, the one that is named must not depend on which came first.
      const known = this.#missing.get(fileName);
      if (!known || user.name < known.user.name) this.#missing.set(fileName, { failure, user });
      return (this.#standIn ??= warningTexture());
    });
    return frames.every((frame) => frame !== undefined) ? frames : undefined;
  }

  /** The texture that a name in use stands for, once it has loaded. */
  shownAs(name: string): Texture | undefined {
    return [...this.#shown].find(([, shownAs]) => shownAs === name)?.[0];
  }

  /** Brings the textures that follow a video or a canvas up to date. Returns whether any wants the next frame. */
  refresh(): boolean {
    let wanted = false;
    for (const definition of this.#live) if (definition.refresh?.()) wanted = true;
    return wanted;
  }

  fromSource(source: TextureDefinition['source']): Asset<Texture> {
    if (!source) return ready(undefined, true);
    if (!('names' in source)) {
      const obstacle = gpu.device && source.obstacleOn(gpu.device);
      return obstacle
        ? { ...ready(undefined), failure: { code: 'device-limit', reason: `It cannot be made: ${obstacle}` } }
        : ready(source);
    }
    const key = this.#keys.get(source) ?? JSON.stringify(source);
    this.#keys.set(source, key);
    const asset = this.assets.use(key, (open) => loadTexture(open, source));
    // It was made for an earlier device, which could do more.
    const isUnfit = gpu.device && asset.value?.obstacleOn(gpu.device);
    return isUnfit ? this.assets.use(`${key} again`, (open) => loadTexture(open, source)) : asset;
  }

  #filesOf(unit: TextureUnitDescription): TextureFile[] {
    let files = this.#files.get(unit);
    if (files) return files;
    const { frames, textureType: type, mipmaps, gamma, alpha, format } = unit;
    const groups =
      unit.contentType !== 'named'
        ? []
        : type === 'cubic' && frames.length === 6
          ? [frames]
          : frames.map((name) => [name]);
    // Only a name that is more than a file's own needs the trust.
    const isTrusted = (name: string): boolean =>
      (!leavesFolder(name) && !/[?#%]/.test(name)) || this.#resources.scripts.isAuthored(name);
    const trusted = frames.every(isTrusted);
    files = groups.map((names) => ({ names, trusted, type, mipmaps, gamma, alpha, format }));
    this.#files.set(unit, files);
    return files;
  }

  /** A defined file is loaded even if nothing shows it, and then its failure is only a warning. */
  #unusedFaults(source: TextureDefinition['source'], owner: object | undefined): Diagnostic[] {
    const { failure } = this.fromSource(source);
    if (!failure || !source || !('names' in source) || this.#missing.has(source.names[0])) return [];
    return [{ ...missing('texture', source.names[0], [], { element: owner }, failure), severity: 'warning' }];
  }
}
