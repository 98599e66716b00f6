export type { QueryOptions, RayOptions } from './options.js';
export type { AxisAlignedBox, RayHit } from './queryable.js';
