import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-technique', component: 'ogre-technique' };

export const OnePass = elementStory(
  'ogre-technique',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-material name="Shown">
    <ogre-technique scheme="Default">
      <ogre-pass diffuse="orange"></ogre-pass>
    </ogre-technique>
  </ogre-material>
  <ogre-entity mesh="cube" material="Shown"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
