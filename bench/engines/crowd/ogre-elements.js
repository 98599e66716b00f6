import { createStage, materialMarkup } from '../ogre-elements-stage.js';

export const create = (host, stage) =>
  createStage(host, stage, {
    content: `<ogre-resources src="/media/"></ogre-resources>${stage.colours.map(materialMarkup).join('')}`,
    attributesOf: ({ time }) => `mesh="character.mesh.xml" animation="Walk" animation-time="${time}"`,
  });
