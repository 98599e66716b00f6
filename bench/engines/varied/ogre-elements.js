import { lampsOf, MATERIALS, MESHES } from '../../page/content/varied.js';
import { createStage, materialMarkup, meshMarkup } from '../ogre-elements-stage.js';

const transparentMarkup = ({ colour, opacity }, i) => `
  <ogre-material name="m${i}" ambient="${colour.join(' ')}" diffuse="${colour.join(' ')} ${opacity}"
      scene-blend="alpha_blend" depth-write="off"></ogre-material>`;

const lampMarkup = ({ position, range, power }) => `
  <ogre-light position="${position.join(' ')}" power-scale="${power}" attenuation="${range} 1 0 ${4 / range ** 2}"></ogre-light>`;

export const create = (host, stage) =>
  createStage(host, stage, {
    content: [
      ...MESHES.map((mesh, i) => meshMarkup(`shape${i}`, mesh)),
      ...MATERIALS.map((it, i) => (it.opacity < 1 ? transparentMarkup(it, i) : materialMarkup(it.colour, i))),
      ...lampsOf(stage).map(lampMarkup),
    ].join(''),
    attributesOf: ({ mesh }) => `mesh="shape${mesh}"`,
  });
