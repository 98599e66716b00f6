import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-sub-entity', component: 'ogre-sub-entity' };

export const OwnMaterial = elementStory(
  'ogre-sub-entity',
  `
  <ogre-resources src="media/" scripts="parts.material"></ogre-resources>
  <ogre-material name="Gold" diffuse="gold"></ogre-material>
  <ogre-entity mesh="parts.mesh">
    <ogre-sub-entity index="0" material="Gold"></ogre-sub-entity>
  </ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>`,
);
