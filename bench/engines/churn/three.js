// A render bundle is recorded again when it loses or gains an object, so there are many small ones.
import { Mesh } from 'three/webgpu';
import { addBundle, createStage, place } from '../three-stage.js';

const OBJECTS_PER_BUNDLE = 10;

export async function create(host, stage) {
  const { renderer, scene, geometry, materials, start } = await createStage(host, stage);
  renderer.sortObjects = false;
  const bundles = [];
  const meshes = [];

  function add(object, i) {
    const bundle = (bundles[Math.floor(i / OBJECTS_PER_BUNDLE)] ??= addBundle(scene));
    meshes[i] = place(new Mesh(geometry, materials[object.material]), object);
    bundle.add(meshes[i]);
    bundle.needsUpdate = true;
  }

  return {
    prepare: (objects) => () => {
      objects.forEach(add);
      return start();
    },
    replace(i, object) {
      meshes[i].removeFromParent().dispose();
      add(object, i);
    },
  };
}
