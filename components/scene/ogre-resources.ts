import { DEFAULT_GROUP, type FileSet, type ResourceLocation } from '../../core/resources/files/resource-location.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { DescribedElement } from '../base/described-element.js';
import { reference, references } from '../base/value-types.js';

/**
 * A place where the scene looks for files: a folder or an archive. Each is tried in document order, and then the page.
 *
 * @tag ogre-resources
 */
export class OgreResources extends DescribedElement {
  static override readonly tagName = 'ogre-resources';
  /** @internal */
  static override readonly attributes = [
    attribute('src', reference, ''),
    attribute('scripts', references, []),
    attribute('group', reference, DEFAULT_GROUP),
  ];

  /** The URL of a folder, or of a `.zip` or `.pk3`. */
  declare src: string;
  /** The scripts of a folder to parse. All those of an archive are parsed. */
  declare scripts: readonly string[];
  /** Locations of one group are reloaded together. */
  declare group: string;

  #files: FileSet | null = null;
  #location: ResourceLocation | null = null;

  /** Files that are already in memory, such as those that a user dropped on the page. They take the place of `src`. */
  get files(): FileSet | null {
    return this.#files;
  }

  set files(files: FileSet | null) {
    this.#files = files;
    this.requestCommit();
  }

  /** The engine's location, while the element is in a scene. */
  get core(): ResourceLocation | null {
    return this.#location;
  }

  /** Fetches the files of this element's group again. */
  reload(): void {
    this.manager?.reloadResourceGroup(this.group);
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    this.withdraw(scene);
    const { src, scripts, group } = this;
    const files = this.#files ?? undefined;
    if (!src && !files && !scripts.length) return;
    this.#location = { src: src || (files ? 'files' : './'), scripts, group, files, owner: this };
    scene.addResourceLocation(this.#location);
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    if (this.#location) scene.resources.files.locations.delete(this.#location);
    this.#location = null;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-resources': OgreResources;
  }
}
