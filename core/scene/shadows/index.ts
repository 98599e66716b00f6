export type { Edge, EdgeList, EdgeTriangle } from '../../formats/mesh/edge-list.js';
export { ShadowCaster } from './shadow-caster.js';
export type { ShadowRenderable, ShadowRenderableFlag } from './volume-renderables.js';
