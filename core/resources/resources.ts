import type { Origin } from '../formats/diagnostic.js';
import type { ShaderBuffer } from '../materials/programs/pass-programs.js';
import { DiagnosticLog } from './diagnostic-log.js';
import type { Loading } from './files/assets.js';
import { FileSystem } from './files/file-system.js';
import { DEFAULT_GROUP } from './files/resource-location.js';
import { Materials } from './materials/materials.js';
import { Meshes } from './meshes/meshes.js';
import type { Blame } from './missing.js';
import { DocumentOrder } from './ordered-set.js';
import { Scripts } from './scripts/scripts.js';
import { type Progress, Tasks } from './tasks.js';
import { Textures } from './textures/textures.js';

/** Something in a scene that names materials, meshes or textures. */
export interface ResourceUser {
  /** Calls `use` for all that it needs. What no user asks for is let go. */
  bind(resources: Resources): void;
}

/**
 * A scene's names and what they stand for. Nothing here counts references: after any change to a name or a file,
 * `bind` asks every user again, so the result depends on the present markup alone and not on how it came about.
 */
export class Resources implements Loading {
  readonly order = new DocumentOrder();
  readonly log: DiagnosticLog;
  readonly tasks: Tasks;
  readonly files: FileSystem;
  readonly scripts: Scripts;
  readonly textures: Textures;
  readonly materials: Materials;
  readonly meshes: Meshes;
  /** The buffers that WGSL programs can name. */
  readonly buffers = new Map<string, ShaderBuffer>();
  /** The chunks that the scene has asked for and that are still on their way. */
  readonly loadingCode = new Set<Promise<void>>();
  /** Wakes the scene after a write to something that it shows. */
  readonly written: () => void;
  readonly #users = new Set<ResourceUser>();
  #isStale = true;

  constructor(wake: () => void, progressed: (progress: Progress) => void) {
    this.written = wake;
    this.log = new DiagnosticLog(wake);
    this.tasks = new Tasks(progressed);
    this.files = new FileSystem(this.order, () => {
      this.invalidate();
    });
    this.scripts = new Scripts(this);
    this.textures = new Textures(this);
    this.materials = new Materials(this);
    this.meshes = new Meshes(this);
  }

  addUser(user: ResourceUser): void {
    this.#users.add(user);
    this.invalidate();
  }

  removeUser(user: ResourceUser): void {
    this.#users.delete(user);
    this.invalidate();
  }

  /** Lets programs read a buffer by its name, until it is destroyed or another takes the name. */
  nameBuffer<Buffer extends ShaderBuffer>(buffer: Buffer): Buffer {
    const { buffers } = this;
    buffers.set(buffer.name, buffer);
    buffer.listen(() => {
      if (!buffer.isDestroyed || buffers.get(buffer.name) !== buffer) return;
      buffers.delete(buffer.name);
      this.invalidate();
    });
    this.invalidate();
    return buffer;
  }

  invalidate(): void {
    this.#isStale = true;
    this.written();
  }

  /** Owners may have changed places. */
  reorder(): void {
    this.order.revision++;
    this.invalidate();
  }

  /** Code has arrived that users may have been waiting for. As after a move, every name is resolved again. */
  chunkLoaded(): void {
    this.reorder();
  }

  /** Fetches the files of a group's locations again, and those that were missing. */
  reload(group: string): void {
    const locations = this.files.locations.list.filter((location) => (location.group ?? DEFAULT_GROUP) === group);
    this.files.forget(locations);
    for (const holder of [this.scripts.feed, this.textures.binder?.assets, this.meshes.files, this.materials.programs])
      holder?.expire(locations);
    this.invalidate();
  }

  /** Resolves all names again, if anything has changed. */
  bind(): void {
    while (this.#isStale) {
      this.#isStale = false;
      this.scripts.bind();
      this.textures.bind(() => {
        this.materials.bind(() => {
          for (const user of this.#users) user.bind(this);
        });
      });
      if (!this.tasks.isBusy) this.files.finder?.tidy();
    }
  }

  /** The user that comes first in the document. */
  firstOf(blames: readonly Blame[]): Origin {
    return blames.map((blame) => blame()).reduce((a, b) => (this.order.compare(a.element, b.element) <= 0 ? a : b));
  }
}
