import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-sky', component: 'ogre-sky' };

export const Dome = elementStory(
  'ogre-sky',
  `
  <ogre-resources src="media/"></ogre-resources>
  <ogre-material name="Waves" lighting="off" texture="waves.png"></ogre-material>
  <ogre-sky type="dome" material="Waves"></ogre-sky>
  <ogre-camera position="0 0 3" rotation="30 0 0"></ogre-camera>`,
);
