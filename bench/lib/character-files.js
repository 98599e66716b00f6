// The crowd's character in OGRE's XML formats.
import { BONES, CHARACTER, KEY_TIMES } from '../page/content/character.js';
import { each, meshXml, vector } from './mesh-xml.js';

const turn = (tag, angle, axis) => `<${tag} angle="${angle}">${vector('axis', axis)}</${tag}>`;

function skeletonXml() {
  const bone = ({ name, offset, axis }, id) =>
    `<bone id="${id}" name="${name}">${vector('position', offset)}${turn('rotation', 0, axis)}</bone>`;
  const link = ({ name, parent }) => (parent < 0 ? '' : `<boneparent bone="${name}" parent="${BONES[parent].name}"/>`);
  const track = ({ name, axis, angles }) => {
    const keyframe = (time, i) => `<keyframe time="${time}">${turn('rotate', angles[i], axis)}</keyframe>`;
    return `<track bone="${name}"><keyframes>${each(KEY_TIMES, keyframe)}</keyframes></track>`;
  };
  return `<skeleton>
    <bones>${each(BONES, bone)}</bones>
    <bonehierarchy>${each(BONES, link)}</bonehierarchy>
    <animations><animation name="Walk" length="1"><tracks>${each(BONES, track)}</tracks></animation></animations>
  </skeleton>`;
}

export const characterFiles = () => ({
  'character.mesh.xml': meshXml(CHARACTER, 'character.skeleton.xml'),
  'character.skeleton.xml': skeletonXml(),
});
