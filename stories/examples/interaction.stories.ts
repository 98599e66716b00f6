import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Interaction' };

export const ControlsAndPicking = exampleStory('controls-and-picking.html');
