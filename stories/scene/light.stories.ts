import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-light', component: 'ogre-light' };

export const Spot = elementStory(
  'ogre-light',
  `
  <ogre-light type="spot" position="0 2 1" direction="0 -2 -1" spot-range="15 30 1" diffuse="orange"></ogre-light>
  <ogre-material name="Smooth" shading="phong"></ogre-material>
  <ogre-entity mesh="sphere" material="Smooth"></ogre-entity>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
