// No culling and no sorting. Render bundles gain nothing here, even small ones: each edit has its bundle recorded again.
import { Mesh } from 'three/webgpu';
import { createStage, place } from '../three-stage.js';

export async function create(host, stage) {
  const { renderer, scene, geometry, materials, start } = await createStage(host, stage);
  renderer.sortObjects = false;

  function add(object) {
    const mesh = place(new Mesh(geometry, materials[object.material]), object);
    scene.add(mesh);
    return mesh;
  }

  let meshes;
  return {
    prepare: (objects) => () => {
      meshes = objects.map(add);
      return start();
    },
    replace(i, object) {
      meshes[i].removeFromParent().dispose();
      meshes[i] = add(object);
    },
  };
}
