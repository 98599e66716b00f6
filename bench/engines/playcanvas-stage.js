// The set-up that both PlayCanvas engines share, on AppBase so that unused systems are shaken out.
import {
  AppBase,
  AppOptions,
  CameraComponentSystem,
  Color,
  Entity,
  LightComponentSystem,
  RenderComponentSystem,
  StandardMaterial,
  Vec3,
  createGraphicsDevice,
} from 'playcanvas';

/** With a `batchManager`, the objects join one dynamic batch group. */
export async function createWith(batchManager, host, stage) {
  const canvas = Object.assign(document.createElement('canvas'), { width: stage.width, height: stage.height });
  host.append(canvas);
  const app = new AppBase(canvas);
  app.init(
    Object.assign(new AppOptions(), {
      graphicsDevice: await createGraphicsDevice(canvas, { deviceTypes: ['webgpu'], antialias: false }),
      componentSystems: [RenderComponentSystem, CameraComponentSystem, LightComponentSystem],
      batchManager,
    }),
  );
  app.scene.ambientLight = new Color(stage.ambient, stage.ambient, stage.ambient).gamma();

  const light = new Entity();
  light.addComponent('light', { type: 'directional', intensity: 1 - stage.ambient });
  app.root.addChild(light);
  light.lookAt(new Vec3(stage.lightDirection));
  light.rotateLocal(90, 0, 0); // A light shines down its -Y.

  const camera = new Entity();
  camera.addComponent('camera', { clearColor: Color.BLACK, fov: stage.fov, nearClip: stage.near, farClip: stage.far });
  app.root.addChild(camera);
  const setCamera = ({ eye, target }) => {
    camera.setPosition(...eye);
    camera.lookAt(...target);
  };
  setCamera(stage.camera);

  const materials = stage.colours.map((colour) => {
    const material = new StandardMaterial();
    material.diffuse = new Color(...colour);
    material.update();
    return material;
  });

  const batchGroupId = batchManager ? app.batcher.addGroup('boxes', true, stage.mostlyHidden ? 50 : 1000).id : -1;
  const entities = [];
  return {
    prepare: (objects) => () => {
      for (const { x, y, z, yaw, material } of objects) {
        const entity = new Entity();
        entity.addComponent('render', { type: 'box', material: materials[material], castShadows: false, batchGroupId });
        entity.setLocalPosition(x, y, z);
        entity.setLocalEulerAngles(0, yaw, 0);
        app.root.addChild(entity);
        entities.push(entity);
      }
      app.start();
      return new Promise((resolve) => app.once('frameend', resolve));
    },
    move: (i, x, y, z) => entities[i].setLocalPosition(x, y, z),
    setCamera,
  };
}
