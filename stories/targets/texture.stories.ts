import { elementStory } from '../support/story.js';

export default { title: 'Targets/ogre-texture', component: 'ogre-texture' };

export const FromFile = elementStory(
  'ogre-texture',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-texture name="Letter" src="letter.png"></ogre-texture>
  <ogre-material name="Shown" texture="Letter"></ogre-material>
  <ogre-entity mesh="cube" material="Shown"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
