import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-scene', component: 'ogre-scene' };

export const Fog = elementStory(
  'ogre-scene',
  `
  <ogre-scene ambient-light="0.3 0.3 0.3" fog-mode="linear" fog-colour="black" fog-start="2" fog-end="4">
    <ogre-entity mesh="torus" rotation="60 0 0"></ogre-entity>
    <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
    <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0" controls="orbit"></ogre-camera>
  </ogre-scene>`,
);
