// The set-up that both three.js engines share.
import {
  AmbientLight,
  BoxGeometry,
  Color,
  DirectionalLight,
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
  const light = new DirectionalLight(0xffffff, Math.PI * (1 - stage.ambient));
  light.position.fromArray(stage.lightDirection).negate();
  scene.add(light, new AmbientLight(0xffffff, Math.PI * stage.ambient));

  const camera = new PerspectiveCamera(stage.fov, stage.width / stage.height, stage.near, stage.far);
  const setCamera = ({ eye, target }) => {
    camera.position.fromArray(eye);
    camera.lookAt(...target);
  };
  setCamera(stage.camera);

  return {
    scene,
    camera,
    setCamera,
    geometry: new BoxGeometry(),
    materials: stage.colours.map((colour) => new MeshLambertMaterial({ color: new Color(...colour) })),
    /** Starts the loop; resolves once its first frame is submitted. */
    start: (beforeRender) =>
      new Promise((resolve) => {
        renderer.setAnimationLoop(() => {
          beforeRender?.();
          renderer.render(scene, camera);
          resolve();
        });
      }),
  };
}
