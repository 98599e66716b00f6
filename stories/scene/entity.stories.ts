import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-entity', component: 'ogre-entity' };

export const Shape = elementStory(
  'ogre-entity',
  `
  <ogre-entity mesh="torus" rotation="60 0 0"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
