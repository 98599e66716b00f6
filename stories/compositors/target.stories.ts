import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-target', component: 'ogre-target' };

export const Pixelate = elementStory('ogre-target', PIXELATE);
