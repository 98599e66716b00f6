import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-texture-unit', component: 'ogre-texture-unit' };

export const Scrolling = elementStory(
  'ogre-texture-unit',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-material name="Shown">
    <ogre-texture-unit texture="letter.png" scale="0.5 0.5" scroll-anim="0.2 0"></ogre-texture-unit>
  </ogre-material>
  <ogre-entity mesh="cube" material="Shown"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
