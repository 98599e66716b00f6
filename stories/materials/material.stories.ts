import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-material', component: 'ogre-material' };

export const ShortForm = elementStory(
  'ogre-material',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-material name="Shown" diffuse="orange" texture="letter.png"></ogre-material>
  <ogre-entity mesh="cube" material="Shown"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
