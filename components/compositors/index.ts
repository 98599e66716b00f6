export { OgreCompositor } from './ogre-compositor.js';
export { OgreCompositorPass } from './ogre-compositor-pass.js';
export { OgreCompositorTechnique } from './ogre-compositor-technique.js';
export { OgreCompositorTexture } from './ogre-compositor-texture.js';
export { OgreTarget } from './ogre-target.js';
export { OgreTargetOutput } from './ogre-target-output.js';
