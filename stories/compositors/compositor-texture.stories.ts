import { PIXELATE } from '../support/scenes.js';
import { elementStory } from '../support/story.js';

export default { title: 'Compositors/ogre-compositor-texture', component: 'ogre-compositor-texture' };

export const Pixelate = elementStory('ogre-compositor-texture', PIXELATE);
