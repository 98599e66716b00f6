import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Programs', component: 'ogre-program' };

export const Glsl = exampleStory('glsl-programs.html');
export const Wgsl = exampleStory('wgsl-programs.html');
