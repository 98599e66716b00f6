// One render bundle. It sorts the transparent objects once, which is enough, as the camera never turns.
import { Color, Mesh, MeshLambertMaterial, PointLight } from 'three/webgpu';
import { lampsOf, MATERIALS, MESHES } from '../../page/content/varied.js';
import { geometryOf } from '../three-geometry.js';
import { addBundle, createStage, place } from '../three-stage.js';

export async function create(host, stage) {
  const { scene, setCamera, start } = await createStage(host, stage);
  for (const { position, range, power } of lampsOf(stage)) {
    const lamp = new PointLight(0xffffff, Math.PI * power, range, 0);
    lamp.position.fromArray(position);
    scene.add(lamp);
  }
  const geometries = MESHES.map(geometryOf);
  const materials = MATERIALS.map(({ colour, opacity }) => {
    const transparent = opacity < 1;
    return new MeshLambertMaterial({ color: new Color(...colour), opacity, transparent, depthWrite: !transparent });
  });
  const bundle = addBundle(scene);
  return {
    prepare: (objects) => () => {
      for (const object of objects)
        bundle.add(place(new Mesh(geometries[object.mesh], materials[object.material]), object));
      return start();
    },
    setCamera,
  };
}
