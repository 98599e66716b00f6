import { elementStory } from '../support/story.js';

export default { title: 'Geometry/ogre-submesh', component: 'ogre-submesh' };

export const Triangle = elementStory(
  'ogre-submesh',
  `
  <ogre-mesh name="Sail">
    <ogre-submesh material="BaseWhiteNoLighting" positions="-1 -1 0  1 -1 0  0 1 0" colours="1 0 0 1  0 1 0 1  0 0 1 1"></ogre-submesh>
  </ogre-mesh>
  <ogre-entity mesh="Sail"></ogre-entity>`,
);
