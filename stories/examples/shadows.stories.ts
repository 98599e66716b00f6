import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Shadows' };

export const FourTechniques = exampleStory('shadows.html');
