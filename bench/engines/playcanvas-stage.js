// The set-up that all PlayCanvas adapters share, on AppBase so that unused systems are shaken out.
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

/** With a `batchManager`, there is one dynamic batch group. `systems` are further component systems. */
export async function createStage(host, stage, { batchManager, systems = [] } = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width: stage.width, height: stage.height });
  host.append(canvas);
  const app = new AppBase(canvas);
  app.init(
    Object.assign(new AppOptions(), {
      graphicsDevice: await createGraphicsDevice(canvas, { deviceTypes: ['webgpu'], antialias: false }),
      componentSystems: [RenderComponentSystem, CameraComponentSystem, LightComponentSystem, ...systems],
      batchManager,
    }),
  );
  app.scene.ambientLight = new Color(stage.ambient, stage.ambient, stage.ambient).gamma();

  const light = new Entity();
  light.addComponent('light', { type: 'directional', intensity: stage.lightPower });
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

  return {
    app,
    light,
    camera,
    setCamera,
    materials,
    batchGroupId: batchManager ? app.batcher.addGroup('objects', true, stage.mostlyHidden ? 50 : 1000).id : -1,
    /** Adds an entity in an object's place; `render` is the data of its render component. */
    add({ x, y, z, yaw }, render) {
      const entity = new Entity();
      entity.addComponent('render', render);
      entity.setLocalPosition(x, y, z);
      entity.setLocalEulerAngles(0, yaw, 0);
      app.root.addChild(entity);
      return entity;
    },
    /** Starts the loop; resolves once its first frame is submitted. */
    start() {
      app.start();
      return new Promise((resolve) => app.once('frameend', resolve));
    },
  };
}
