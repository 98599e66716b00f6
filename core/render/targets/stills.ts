import { Texture } from '../../gpu/textures/texture.js';
import type { Frame, Output } from '../frame.js';
import type { Command } from '../graph/frame-graph.js';
import { intersect, type Rect } from '../graph/framebuffer.js';
import type { Viewport } from './viewport.js';

/** The pictures of a target's viewports that are not being updated, so that those around them can be. */
export class Stills {
  readonly #textures = new Map<Viewport, Texture>();

  /** Whether the viewport's picture can be put back. Where it has none, what the target last showed there is taken. */
  has(frame: Frame, output: Output, viewport: Viewport): boolean {
    const still = this.#textures.get(viewport);
    const { width, height } = regionOf(output, viewport);
    if (still) return still.width === width && still.height === height;
    this.take(frame, output, viewport);
    return true;
  }

  take(frame: Frame, output: Output, viewport: Viewport): void {
    const { width, height } = regionOf(output, viewport);
    if (!width || !height) return;
    const still = this.#textures.get(viewport);
    if (still?.width !== width || still.height !== height) {
      still?.destroy();
      const gpuFormat = output.state.settings.colourFormats[0];
      this.#textures.set(viewport, new Texture({ name: 'Still', width, height, gpuFormat }));
    }
    output.job.steps.push(this.#copy(frame, output, viewport, false));
  }

  putBack(frame: Frame, output: Output, viewport: Viewport): void {
    output.job.steps.push(this.#copy(frame, output, viewport, true));
    output.job.overwritten.add(output.framebuffer.textures[0]);
  }

  /** Frees all but those of `viewports`. Also any that a frame which was thrown away did not fill. */
  keep(viewports: readonly Viewport[]): void {
    for (const [viewport, still] of this.#textures) {
      if (still.gpuBytes && viewports.includes(viewport)) continue;
      still.destroy();
      this.#textures.delete(viewport);
    }
  }

  #copy({ device }: Frame, output: Output, viewport: Viewport, isBack: boolean): Command {
    const { textures, layer, mip } = output.framebuffer;
    const { left, top, width, height } = regionOf(output, viewport);
    const still = this.#textures.get(viewport);
    return (encoder: GPUCommandEncoder): void => {
      if (!still) return;
      const region = { texture: textures[0].gpuTexture(device), mipLevel: mip, origin: [left, top, layer] };
      const kept = { texture: still.gpuTexture(device) };
      encoder.copyTextureToTexture(isBack ? kept : region, isBack ? region : kept, [width, height]);
    };
  }
}

function regionOf({ rect }: Output, { actualDimensions, scissorActualDimensions }: Viewport): Rect {
  return intersect(intersect(actualDimensions, scissorActualDimensions), rect);
}
