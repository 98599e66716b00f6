import { TINT } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-program', component: 'ogre-program' };

export const Wgsl = elementStory('ogre-program', TINT);
