// A SkinnedMesh for each character, in one render bundle and played by one mixer.
import {
  AnimationClip,
  AnimationMixer,
  Bone,
  Float32BufferAttribute,
  Matrix4,
  QuaternionKeyframeTrack,
  Skeleton,
  SkinnedMesh,
  Uint16BufferAttribute,
} from 'three/webgpu';
import { BONES, CHARACTER, KEY_TIMES } from '../../page/content/character.js';
import { geometryOf } from '../three-geometry.js';
import { addBundle, createStage, place } from '../three-stage.js';

export async function create(host, stage) {
  const { scene, materials, start } = await createStage(host, stage);
  const geometry = geometryOf(CHARACTER)
    .setAttribute('skinIndex', new Uint16BufferAttribute(CHARACTER.joints, 4))
    .setAttribute('skinWeight', new Float32BufferAttribute(CHARACTER.weights, 4));
  const inverses = BONES.map(({ joint }) => new Matrix4().makeTranslation(...joint).invert());
  const tracks = BONES.map(
    ({ name, rotations }) => new QuaternionKeyframeTrack(`${name}.quaternion`, KEY_TIMES, rotations.flat()),
  );
  const walk = new AnimationClip('Walk', 1, tracks);
  const mixer = new AnimationMixer(scene);
  const bundle = addBundle(scene);

  function addCharacter(object) {
    const mesh = place(new SkinnedMesh(geometry, materials[object.material]), object);
    const bones = [];
    for (const { name, parent, offset } of BONES) {
      const bone = Object.assign(new Bone(), { name });
      bone.position.fromArray(offset);
      (bones[parent] ?? mesh).add(bone);
      bones.push(bone);
    }
    mesh.bind(new Skeleton(bones, inverses), new Matrix4());
    bundle.add(mesh);
    return Object.assign(mixer.clipAction(walk, mesh).play(), { time: object.time });
  }

  let actions;
  return {
    prepare: (objects) => () => {
      actions = objects.map(addCharacter);
      return start(() => mixer.update(0));
    },
    pose(i, time) {
      actions[i].time = time;
    },
  };
}
