// The set-up that all three.js adapters share.
import {
  AmbientLight,
  BoxGeometry,
  BundleGroup,
  Color,
  DirectionalLight,
  MathUtils,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  WebGPURenderer,
} from 'three/webgpu';

export async function createStage(host, stage) {
  const renderer = new WebGPURenderer({ antialias: false });
  renderer.setSize(stage.width, stage.height);
  host.append(renderer.domElement);
  await renderer.init();

  const scene = new Scene();
  scene.matrixAutoUpdate = false;
  const light = new DirectionalLight(0xffffff, Math.PI * stage.lightPower);
  light.position.fromArray(stage.lightDirection).negate();
  scene.add(light, new AmbientLight(0xffffff, Math.PI * stage.ambient));

  const camera = new PerspectiveCamera(stage.fov, stage.width / stage.height, stage.near, stage.far);
  const setCamera = ({ eye, target }) => {
    camera.position.fromArray(eye);
    camera.lookAt(...target);
  };
  setCamera(stage.camera);

  return {
    renderer,
    light,
    scene,
    camera,
    setCamera,
    geometry: new BoxGeometry(),
    materials: stage.colours.map((colour) => new MeshLambertMaterial({ color: new Color(...colour) })),
    /** Starts the loop; resolves once its first frame is submitted. */
    start: (beforeRender, render = () => renderer.render(scene, camera)) =>
      new Promise((resolve) => {
        renderer.setAnimationLoop(() => {
          beforeRender?.();
          render();
          resolve();
        });
      }),
  };
}

/** Adds a render bundle. One that is not static lets its objects move, but does not cull them again. */
export function addBundle(scene) {
  const bundle = Object.assign(new BundleGroup(), { static: false, matrixAutoUpdate: false });
  scene.add(bundle);
  return bundle;
}

/** Puts a mesh in its place. Its matrix is computed now and on a move, not in each frame, and it is never culled. */
export function place(mesh, { x, y, z, yaw }) {
  mesh.position.set(x, y, z);
  mesh.rotation.y = MathUtils.degToRad(yaw);
  mesh.matrixAutoUpdate = mesh.frustumCulled = false;
  mesh.updateMatrix();
  return mesh;
}
