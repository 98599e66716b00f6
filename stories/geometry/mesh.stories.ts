import { elementStory } from '../support/story.js';

export default { title: 'Geometry/ogre-mesh', component: 'ogre-mesh' };

export const Shape = elementStory(
  'ogre-mesh',
  `
  <ogre-mesh name="Ring" shape="torus"></ogre-mesh>
  <ogre-entity mesh="Ring"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>
  <ogre-camera position="1.5 1.2 2.5" look-at="0 0 0"></ogre-camera>`,
);
