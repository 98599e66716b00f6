// The casters are one render bundle, both cameras share one shadow map, and the chain of effects becomes one shader.
import { pass } from 'three/tsl';
import {
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  NearestFilter,
  PerspectiveCamera,
  PlaneGeometry,
  RenderPipeline,
  RenderTarget,
} from 'three/webgpu';
import { propsOf, SHADOW_MAP_SIZE, SWIZZLES } from '../../page/content/effects.js';
import { addBundle, createStage, place } from '../three-stage.js';

function square({ position, size }, material) {
  const mesh = new Mesh(new PlaneGeometry(size, size).rotateX(-Math.PI / 2), material);
  mesh.position.fromArray(position);
  return mesh;
}

export async function create(host, stage) {
  const { renderer, scene, camera, light, geometry, materials, start } = await createStage(host, stage);
  const { ground, screen, feed } = propsOf(stage);

  renderer.shadowMap.enabled = light.castShadow = true;
  light.position.multiplyScalar(ground.size);
  const reach = 0.75 * ground.size;
  Object.assign(light.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, far: 2 * ground.size });
  light.shadow.mapSize.setScalar(SHADOW_MAP_SIZE);
  light.shadow.autoUpdate = false;

  const target = new RenderTarget(feed.size, feed.size, { minFilter: NearestFilter, magFilter: NearestFilter });
  // A target's top row is at V = 0, and a plane's top edge at V = 1.
  target.texture.repeat.y = -1;
  target.texture.offset.y = 1;
  const feedCamera = new PerspectiveCamera(stage.fov, 1, stage.near, stage.far);
  feedCamera.position.fromArray(feed.eye);
  feedCamera.lookAt(...feed.target);
  scene.add(
    Object.assign(square(ground, new MeshLambertMaterial()), { receiveShadow: true }),
    square(screen, new MeshBasicMaterial({ map: target.texture })),
  );

  const output = SWIZZLES.reduce((colour, swizzle) => colour[`${swizzle}a`], pass(scene, camera).getTextureNode());
  const pipeline = new RenderPipeline(renderer, output);
  function drawFeed() {
    light.shadow.needsUpdate = true;
    renderer.setRenderTarget(target);
    renderer.render(scene, feedCamera);
    renderer.setRenderTarget(null);
  }

  const bundle = addBundle(scene);
  return {
    prepare: (objects) => () => {
      for (const object of objects) {
        const mesh = place(new Mesh(geometry, materials[object.material]), object);
        bundle.add(Object.assign(mesh, { castShadow: true, receiveShadow: true }));
      }
      return start(drawFeed, () => pipeline.render());
    },
    move(i, x, y, z) {
      const mesh = bundle.children[i];
      mesh.position.set(x, y, z);
      mesh.updateMatrix();
    },
  };
}
