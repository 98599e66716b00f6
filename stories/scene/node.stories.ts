import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-node', component: 'ogre-node' };

export const Group = elementStory(
  'ogre-node',
  `
  <ogre-node position="0 0 0" rotation="0 20 0" scale="0.7">
    <ogre-entity mesh="cube" position="-0.7 0 0"></ogre-entity>
    <ogre-entity mesh="sphere" position="0.7 0 0"></ogre-entity>
  </ogre-node>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
