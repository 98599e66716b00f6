import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-compositor', component: 'ogre-compositor' };

export const Pixelate = elementStory('ogre-compositor', PIXELATE);
