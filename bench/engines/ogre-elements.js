export { createStage as create } from './ogre-elements-stage.js';
