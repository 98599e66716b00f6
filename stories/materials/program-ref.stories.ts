import { TINT } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Materials/ogre-program-ref', component: 'ogre-program-ref' };

export const Wgsl = elementStory('ogre-program-ref', TINT);
