// One chunk holds what most scenes with files need, so that it costs them one request.
export { MeshFiles } from './meshes/mesh-files.js';
export { ScriptFeed } from './scripts/script-feed.js';
export { TextureBinder } from './textures/texture-binder.js';
export { chooseTechniques } from './materials/technique-choice.js';
