import { TINT } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-param', component: 'ogre-param' };

export const Wgsl = elementStory('ogre-param', TINT);
