import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-overlay', component: 'ogre-overlay' };

export const Label = elementStory(
  'ogre-overlay',
  `
  <ogre-entity mesh="torus" rotation="60 0 0"></ogre-entity>
  <ogre-node position="0 0.7 0">
    <ogre-overlay style="color: white">
      A torus
    </ogre-overlay>
  </ogre-node>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
