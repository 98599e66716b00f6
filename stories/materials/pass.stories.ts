import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-pass', component: 'ogre-pass' };

export const Wireframe = elementStory(
  'ogre-pass',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-material name="Shown">
    <ogre-pass polygon-mode="wireframe" cull-hardware="none" diffuse="lime"></ogre-pass>
  </ogre-material>
  <ogre-entity mesh="cube" material="Shown"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
