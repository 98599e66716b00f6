import type { LodStrategy } from '../../formats/scripts/descriptions.js';
import { FLOATS_PER_MATRIX, type TransformMemory } from '../objects/transform-memory.js';
import type { Viewpoint } from '../viewpoint.js';
import type { Look } from './look.js';

/** Something with levels of detail: a mesh or a material. */
interface Detailed {
  readonly lodStrategy: LodStrategy;
  readonly lodValues: readonly number[];
}

function squaredDistanceToBox(look: Look, matrices: Float32Array, at: number, { eye }: Viewpoint): number {
  const { min, max } = look.mesh?.bounds ?? { min: [0, 0, 0], max: [0, 0, 0] };
  let sum = 0;
  for (let axis = 0, row = at; axis < 3; axis++, row += 4) {
    let centre = matrices[row + 3];
    let reach = 0;
    for (let i = 0; i < 3; i++) {
      centre += (matrices[row + i] * (min[i] + max[i])) / 2;
      reach += (Math.abs(matrices[row + i]) * (max[i] - min[i])) / 2;
    }
    sum += Math.max(Math.abs(eye[axis] - centre) - reach, 0) ** 2;
  }
  return sum;
}

/** The level that the object of `look` in `slot` has in a view, by OGRE's strategies. */
function levelOf(
  { lodStrategy, lodValues }: Detailed,
  look: Look,
  slot: number,
  transforms: TransformMemory,
  view: Viewpoint,
): number {
  if (!lodValues.length) return 0;
  const { matrices } = transforms;
  const at = slot * FLOATS_PER_MATRIX;
  let squaredScale = 0;
  for (let i = at; i < at + 3; i++)
    squaredScale = Math.max(squaredScale, matrices[i] ** 2 + matrices[i + 4] ** 2 + matrices[i + 8] ** 2);
  const squaredRadius = look.radius ** 2 * squaredScale;
  const squaredDistance = transforms.squaredDistance(slot, view.eye);

  let level = 0;
  if (lodStrategy === 'distance_sphere' || lodStrategy === 'distance_box') {
    const gap =
      lodStrategy === 'distance_box' ? squaredDistanceToBox(look, matrices, at, view) : squaredDistance - squaredRadius;
    while (level < lodValues.length && lodValues[level] ** 2 <= gap / view.lodBias) level++;
  } else {
    const { projection } = view;
    const isOrthographic = projection[15] === 1;
    const zoom = Math.abs(projection[0] * projection[5] - projection[1] * projection[4]);
    const share = (Math.PI * squaredRadius * zoom) / 4 / (isOrthographic ? 1 : squaredDistance);
    const covered = share * view.lodBias * (lodStrategy === 'pixel_count' ? view.width * view.height : 1);
    while (level < lodValues.length && lodValues[level] >= covered) level++;
  }
  return level;
}

/** The level of the object's mesh, and then that of each part's material. */
export function levelsOf(look: Look, slot: number, transforms: TransformMemory, view: Viewpoint): number[] {
  const level = (detailed: Detailed | null | undefined): number =>
    detailed ? levelOf(detailed, look, slot, transforms, view) : 0;
  const meshLevel = look.mesh?.data?.lodLevels.length ? level(look.mesh) : 0;
  return [meshLevel, ...look.levels[meshLevel].map(({ material }) => level(material?.description))];
}
