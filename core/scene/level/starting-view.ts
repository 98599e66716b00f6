import { vec3 } from 'gl-matrix';
import type { BspData, PlayerStart } from '../../formats/bsp/bsp-data.js';
import { turnDirection } from '../nodes/placement.js';
import type { StartingView } from '../renderable.js';
import type { LevelSpace } from './level-space.js';

/** Both in the map's units, as Quake 3 has them. */
const EYE_HEIGHT = 26;
const NEAR = 4;

/** For a map with no player start: the middle of the leaf that has the most faces. */
function busiestPlace({ leaves }: BspData): PlayerStart | undefined {
  const rooms = leaves.filter(({ cluster }) => cluster >= 0);
  if (!rooms.length) return undefined;
  const { min, max } = rooms.reduce((a, b) => (b.faceCount > a.faceCount ? b : a)).bounds;
  const [x, y, z] = vec3.lerp([0, 0, 0], min, max, 0.5);
  return { position: [x, y - EYE_HEIGHT, z], direction: max[0] - min[0] > max[2] - min[2] ? [1, 0, 0] : [0, 0, -1] };
}

/** What the first player sees. */
export function startingView(bsp: BspData, space: LevelSpace): StartingView | undefined {
  const start = bsp.playerStarts.at(0) ?? busiestPlace(bsp);
  if (!start) return undefined;
  const [x, y, z] = start.position;
  return {
    position: space.pointToWorld([x, y + EYE_HEIGHT, z]),
    direction: turnDirection(space.placement, start.direction),
    near: NEAR / space.stretch,
  };
}
