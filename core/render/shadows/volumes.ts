import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Light } from '../../scene/lights/light.js';
import { clear, COVERING_TRIANGLE } from '../clear.js';
import type { Frame, Output } from '../frame.js';
import { Painter } from '../painter.js';
import type { View } from '../view.js';
import { type CasterRun, type Casters, reachOf } from './casters.js';
import { Kept } from './kept.js';
import { NO_LIGHTS, viewVariant } from './view-variant.js';
import { VolumeGeometry } from './volume-geometry.js';
import { volumePipeline } from './volume-shader.js';

function vectorOf({ type, worldPosition, worldDirection }: Light): number[] {
  return type === 'directional' ? [...worldDirection.map((part) => -part), 0] : [...worldPosition, 1];
}

/** How far the light cap is pushed back: a share of a pixel's width, and four steps of the depth buffer. */
const PUSH = 0.25;
const DEPTH_STEPS = 4 / 2 ** 24;

/** The multiples of clip z and w that put the light cap just behind the lit faces, so that they stay out of the volume. */
function pushBack({ projection, height }: View): number[] {
  const push = (PUSH * 2) / (Math.hypot(projection[1], projection[5]) * height);
  return [projection[15] === 1 ? 0 : -push, DEPTH_STEPS - push * projection[10]];
}

/** A scene's stencil shadow volumes. */
export class Volumes {
  readonly geometries = new Kept<VertexArrayObject, VolumeGeometry>();

  /** The casters whose shadows of `light` may fall in the view. */
  select({ stage }: Frame, view: View, light: Light, casters: Casters): readonly CasterRun[] {
    // Those out of view stay too, so that turning the camera builds nothing again.
    for (const { batch } of casters.groups) for (const { vao } of batch.look.levels[batch.meshLevel]) this.#of(vao);

    // A shadow leads away from the light, so it never comes back through a plane that the light is inside of.
    const vector = vectorOf(light);
    const planes: number[] = [];
    for (let at = 0; at < view.planes.length; at += 4) {
      const plane = view.planes.slice(at, at + 4);
      if (plane.reduce((sum, term, i) => sum + term * vector[i], 0) >= 0) planes.push(...plane);
    }
    const radius = stage.environment.shadowFarDistance;
    const reaches = [...reachOf(light), ...(radius ? [{ centre: view.eye, radius }] : [])];
    return casters.select(planes, reaches, stage.buffers.instances).runs;
  }

  /** Leaves the stencil at 0 wherever the light reaches the surface in the depth buffer. */
  draw(frame: Frame, output: Output, view: View, light: Light, runs: readonly CasterRun[]): void {
    const { device } = frame;
    // Infinity is off every orthographic screen, so there the volume ends well past the far plane.
    const distance = view.projection[15] === 1 ? 2 / Math.abs(view.projection[10]) : 0;
    const meetsInPoint = light.type === 'directional' && !distance;
    clear(frame, output, { stencil: 0 });
    const painter = new Painter(
      frame,
      output,
      viewVariant(frame, view, NO_LIGHTS, [...vectorOf(light), distance, ...pushBack(view)]),
    );
    for (const { group, firstInstance, instanceCount } of runs) {
      const { look, meshLevel } = group.batch;
      const { settings } = output.state.forObject(group.mirrored, false);
      for (const { vao } of look.levels[meshLevel]) {
        const volume = this.#of(vao).on(device, look.animated !== undefined);
        const pipeline = volume && frame.use(volumePipeline(device, volume, settings), 'A shadow volume');
        if (!pipeline) continue;
        const count = (volume.faces + volume.edges) * (meetsInPoint ? 3 : 6);
        const drawable = { ...COVERING_TRIANGLE, count };
        painter.add({ pipeline, programGroups: null, surface: volume.group, drawable, firstInstance, instanceCount });
      }
    }
  }

  #of(vao: VertexArrayObject): VolumeGeometry {
    return this.geometries.get(vao, () => new VolumeGeometry(vao));
  }
}
