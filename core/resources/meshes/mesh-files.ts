import { type Asset, Assets } from '../files/assets.js';
import { loadMesh } from './load-mesh.js';
import type { Mesh } from './mesh.js';
import type { Resources } from '../resources.js';

/** The meshes of a scene that come from files. */
export class MeshFiles extends Assets<Mesh> {
  constructor(resources: Resources) {
    super(resources, (mesh) => {
      mesh.release();
    });
  }

  named(name: string, trusted: boolean): Asset<Mesh> {
    return this.use(`${String(trusted)} ${name}`, async (open) => loadMesh(open, name, await open({ name, trusted })));
  }
}
