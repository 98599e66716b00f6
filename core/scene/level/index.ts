export type { BspBounds, BspBrush, BspData, BspPlane, PlayerStart, ShaderReading } from '../../formats/bsp/bsp-data.js';
export { BspLevel } from './bsp-level.js';
export { BspNode, type PlaneSide } from './bsp-node.js';
