import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-compositor-technique', component: 'ogre-compositor-technique' };

export const Pixelate = elementStory('ogre-compositor-technique', PIXELATE);
