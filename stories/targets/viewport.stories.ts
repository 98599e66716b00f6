import { elementStory } from '../support/story.js';

export default { title: 'Targets/ogre-viewport', component: 'ogre-viewport' };

export const Inset = elementStory(
  'ogre-viewport',
  `
  <ogre-entity mesh="torus" rotation="60 0 0"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>
  <ogre-camera name="top" position="0 3 0.1" look-at="0 0 0"></ogre-camera>
  <ogre-viewport camera="top" left="0.65" top="0.05" width="0.3" height="0.3" z-order="1" background="navy"></ogre-viewport>
  <ogre-viewport></ogre-viewport>`,
);

const RING = `
  <ogre-material name="Hot" ambient="black" diffuse="0.3 0.3 0.3" emissive="darkorange"></ogre-material>
  <ogre-entity mesh="torus" material="Hot" rotation="60 0 0"></ogre-entity>
  <ogre-entity mesh="cube" position="-0.6 -0.3 -1.5"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3" diffuse="0.4 0.4 0.5"></ogre-light>
  <ogre-camera position="0.6 0.5 2.5" look-at="0 0 0"></ogre-camera>`;

export const Stereo = elementStory(
  'ogre-viewport',
  `${RING}<ogre-viewport stereo="on" eye-separation="0.1" focal-length="2.6"></ogre-viewport>`,
);

export const Effects = elementStory(
  'ogre-viewport',
  `${RING}<ogre-viewport compositors="Bloom, Vignette" compositor-params="Bloom.strength: 2" background="#141830"></ogre-viewport>`,
);
