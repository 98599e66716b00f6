export { OgreBspLevel } from './ogre-bsp-level.js';
