import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Basics', component: 'ogre-scene' };

export const FirstScene = exampleStory('first-scene.html');
export const AnimatedModel = exampleStory('animated-model.html');
export const MaterialScript = exampleStory('material-script.html');
export const SixMaterials = exampleStory('six-materials.html');
export const RenderToTexture = exampleStory('render-to-texture.html');
