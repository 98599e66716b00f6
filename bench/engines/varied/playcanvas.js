// Clustered lights and no culling. Transparent objects stay out of any batch, where they could not be sorted.
import { BLEND_NORMAL, Color, Entity, MeshInstance, StandardMaterial } from 'playcanvas';
import { lampsOf, MATERIALS, MESHES } from '../../page/content/varied.js';
import { meshOf } from '../playcanvas-mesh.js';
import { createStage } from '../playcanvas-stage.js';

export async function create(host, stage, batchManager) {
  const { app, camera, batchGroupId, add, setCamera, start } = await createStage(host, stage, { batchManager });
  camera.camera.frustumCulling = false;
  app.scene.lighting.shadowsEnabled = false;
  for (const { position, range, power } of lampsOf(stage)) {
    const lamp = new Entity();
    lamp.addComponent('light', { type: 'omni', range, intensity: power });
    lamp.setLocalPosition(...position);
    app.root.addChild(lamp);
  }
  const meshes = MESHES.map((mesh) => meshOf(app, mesh));
  const materials = MATERIALS.map(({ colour, opacity }) => {
    const material = new StandardMaterial();
    material.diffuse = new Color(...colour).gamma();
    if (opacity < 1) Object.assign(material, { opacity, blendType: BLEND_NORMAL, depthWrite: false });
    material.update();
    return material;
  });
  return {
    prepare: (objects) => () => {
      for (const object of objects) {
        const material = materials[object.material];
        add(object, {
          meshInstances: [new MeshInstance(meshes[object.mesh], material)],
          castShadows: false,
          batchGroupId: material.transparent ? -1 : batchGroupId,
        });
      }
      return start();
    },
    setCamera,
  };
}
