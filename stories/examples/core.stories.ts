import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Core' };

export const PaintTexture = exampleStory('paint-texture.html');
export const Flag = exampleStory('flag.html');
export const CoreOnly = exampleStory('core-only.html');
