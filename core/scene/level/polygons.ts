import { vec3 } from 'gl-matrix';
import type { BspBounds, BspBrush, BspPlane } from '../../formats/bsp/bsp-data.js';
import { distanceTo } from './bsp-node.js';

/** The corners of a flat, convex shape, in order. */
export type Polygon = readonly Readonly<vec3>[];

/** Further than any map reaches. */
const HUGE = 2 ** 20;
/** Quake 3's own limit. Finding a brush's sides takes the square of their number. */
const MAX_BRUSH_SIDES = 1024;
/** So that a plane which a brush has twice does not cut its own side away. */
const ON_PLANE = 1e-6;

const vector = (): vec3 => [0, 0, 0];

/** The part that is behind the plane. */
function clip(polygon: Polygon, plane: BspPlane): Polygon {
  return polygon.flatMap((corner, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [distanceTo(plane, corner) - ON_PLANE, distanceTo(plane, next) - ON_PLANE];
    const kept = here > 0 ? [] : [corner];
    return here > 0 === there > 0 ? kept : [...kept, vec3.lerp(vector(), corner, next, here / (here - there))];
  });
}

export function sidesOf(brush: BspBrush): Polygon[] {
  const planes = brush.planes.slice(0, MAX_BRUSH_SIDES);
  const sides = planes.map(({ normal, distance }) => {
    const right = vec3.cross(vector(), normal, Math.abs(normal[1]) < 0.7 ? [0, HUGE, 0] : [HUGE, 0, 0]);
    const up = vec3.cross(vector(), normal, right);
    const corner = (axis: vec3, sign: number): vec3 =>
      vec3.scaleAndAdd(vector(), vec3.scale(vector(), normal, distance), axis, sign);
    const whole = [corner(right, 1), corner(up, 1), corner(right, -1), corner(up, -1)];
    return planes.reduce<Polygon>((side, plane) => (plane.normal === normal ? side : clip(side, plane)), whole);
  });
  return sides.filter((side) => side.length > 0);
}

export function touchesBox(polygon: Polygon, { min, max }: BspBounds): boolean {
  const planes: BspPlane[] = [
    { normal: [1, 0, 0], distance: max[0] },
    { normal: [0, 1, 0], distance: max[1] },
    { normal: [0, 0, 1], distance: max[2] },
    { normal: [-1, 0, 0], distance: -min[0] },
    { normal: [0, -1, 0], distance: -min[1] },
    { normal: [0, 0, -1], distance: -min[2] },
  ];
  return planes.reduce(clip, polygon).length > 0;
}

export function distanceToPolygon(polygon: Polygon, point: Readonly<vec3>): number {
  const corners = polygon.map((corner) => vec3.subtract(vector(), corner, point));
  const edges = corners.map((from, i) => [from, corners[(i + 1) % corners.length]]);
  // Each is twice the area of the triangle that an edge makes with the point, along that triangle's normal.
  const areas = edges.map(([from, to]) => vec3.cross(vector(), from, to));
  const normal = areas.reduce((sum, area) => vec3.add(sum, sum, area), vector());
  if (areas.every((area) => vec3.dot(area, normal) > 0)) {
    return Math.abs(vec3.dot(corners[0], normal)) / vec3.length(normal);
  }
  const distances = edges.map(([from, to]) => {
    const edge = vec3.subtract(vector(), to, from);
    const along = Math.min(Math.max(-vec3.dot(from, edge) / vec3.squaredLength(edge) || 0, 0), 1);
    return vec3.length(vec3.scaleAndAdd(edge, from, edge, along));
  });
  return Math.min(...distances);
}
