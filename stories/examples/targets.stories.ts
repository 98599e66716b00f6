import { exampleStory } from '../support/story.js';

export default { title: 'Examples/Viewports and compositors', component: 'ogre-scene' };

export const SplitScreen = exampleStory('split-screen.html');
export const SecurityMonitor = exampleStory('security-monitor.html');
export const Mirror = exampleStory('mirror.html');
export const CompositorChain = exampleStory('compositor-chain.html');
