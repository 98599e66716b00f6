// No culling, and no batches: a batch group is built again whenever it loses or gains an object.
import { createStage } from '../playcanvas-stage.js';

export async function create(host, stage) {
  const { camera, materials, add, start } = await createStage(host, stage);
  camera.camera.frustumCulling = false;
  const addBox = (object) => add(object, { type: 'box', material: materials[object.material], castShadows: false });
  let entities;
  return {
    prepare: (objects) => () => {
      entities = objects.map(addBox);
      return start();
    },
    replace(i, object) {
      entities[i].destroy();
      entities[i] = addBox(object);
    },
  };
}
