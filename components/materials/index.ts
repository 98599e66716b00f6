export { OgreMaterial } from './ogre-material.js';
export { OgreParam } from './ogre-param.js';
export { OgrePass } from './ogre-pass.js';
export { OgreProgram } from './ogre-program.js';
export { OgreProgramRef } from './ogre-program-ref.js';
export { OgreTechnique } from './ogre-technique.js';
export { OgreTextureUnit } from './ogre-texture-unit.js';
