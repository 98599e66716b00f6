// An Entity with an anim component for each character. Fixed bounds save working them out from the bones.
// Skinned meshes cannot be batched.
import {
  AnimComponentSystem,
  AnimCurve,
  AnimData,
  AnimTrack,
  BoundingBox,
  GraphNode,
  INTERPOLATION_LINEAR,
  Mat4,
  MeshInstance,
  Skin,
  SkinInstance,
  Vec3,
} from 'playcanvas';
import { BONES, CHARACTER, KEY_TIMES } from '../../page/content/character.js';
import { meshOf } from '../playcanvas-mesh.js';
import { createStage } from '../playcanvas-stage.js';

const pathOf = (bone) => (bone ? [...pathOf(BONES[bone.parent]), bone.name] : []);

function walkTrack() {
  const outputs = BONES.map(({ rotations }) => new AnimData(4, rotations.flat()));
  const curves = BONES.map((bone, i) => {
    const path = { entityPath: pathOf(bone), component: 'graph', propertyPath: ['localRotation'] };
    return new AnimCurve([path], 0, i, INTERPOLATION_LINEAR);
  });
  return new AnimTrack('Walk', 1, [new AnimData(1, KEY_TIMES)], outputs, curves);
}

export async function create(host, stage) {
  const { app, camera, materials, add, start } = await createStage(host, stage, { systems: [AnimComponentSystem] });
  camera.camera.frustumCulling = false;
  const mesh = meshOf(app, CHARACTER);
  const inverses = BONES.map(({ joint }) => new Mat4().setTranslate(...joint).invert());
  mesh.skin = new Skin(
    app.graphicsDevice,
    inverses,
    BONES.map(({ name }) => name),
  );
  const bounds = new BoundingBox(new Vec3(0, 1, 0), new Vec3(1.2, 1.2, 1.2));
  const walk = walkTrack();

  function addCharacter(object) {
    const instance = new MeshInstance(mesh, materials[object.material]);
    const entity = add(object, { meshInstances: [instance], castShadows: false });
    entity.render.customAabb = bounds;
    const bones = [];
    for (const { name, parent, offset } of BONES) {
      const bone = new GraphNode(name);
      bone.setLocalPosition(...offset);
      (bones[parent] ?? entity).addChild(bone);
      bones.push(bone);
    }
    instance.skinInstance = Object.assign(new SkinInstance(mesh.skin), { bones });

    const anim = entity.addComponent('anim');
    anim.assignAnimation('Walk', walk);
    anim.update(object.time);
    // Setting the time of a paused layer poses the bones, so the component need not play as well.
    anim.playing = false;
    anim.baseLayer.pause();
    return anim.baseLayer;
  }

  let layers;
  return {
    prepare: (objects) => () => {
      layers = objects.map(addCharacter);
      return start();
    },
    pose(i, time) {
      layers[i].activeStateCurrentTime = time;
    },
  };
}
