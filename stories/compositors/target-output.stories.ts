import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-target-output', component: 'ogre-target-output' };

export const Pixelate = elementStory('ogre-target-output', PIXELATE);
