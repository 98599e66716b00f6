import { elementStory } from '../support/story.js';

export default { title: 'Scene/ogre-resources', component: 'ogre-resources' };

export const FolderWithScripts = elementStory(
  'ogre-resources',
  `
  <ogre-resources src="media/" scripts="parts.material"></ogre-resources>
  <ogre-entity mesh="parts.mesh"></ogre-entity>
  <ogre-light type="directional" direction="-1 -2 -3"></ogre-light>`,
);
