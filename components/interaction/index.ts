export type { OgrePointerEvent, PointerHit } from '../events.js';
export { OgreOverlay } from './ogre-overlay.js';
