import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-compositor-pass', component: 'ogre-compositor-pass' };

export const Pixelate = elementStory('ogre-compositor-pass', PIXELATE);
