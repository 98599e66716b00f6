import { elementStory } from '../support/story.js';

export default { title: 'Targets/ogre-render-target', component: 'ogre-render-target' };

export const Monitor = elementStory(
  'ogre-render-target',
  `
  <ogre-render-target name="Feed" width="256" height="256">
    <ogre-viewport camera="security" background="navy"></ogre-viewport>
  </ogre-render-target>
  <ogre-material name="Monitor" lighting="off" texture="Feed"></ogre-material>
  <ogre-entity mesh="plane" material="Monitor" position="-0.7 0 0"></ogre-entity>
  <ogre-entity mesh="torus" position="0.7 0 0"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>
  <ogre-camera name="security" position="1.5 1.5 0" look-at="0.7 0 0"></ogre-camera>`,
);
