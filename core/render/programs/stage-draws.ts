import type { Texture } from '../../gpu/textures/texture.js';
import type { AutoSource } from '../../materials/programs/auto/auto-source.js';
import type { BoundStage, StageResources } from '../../materials/programs/bound-stage.js';
import type { Frame } from '../frame.js';
import type { BoundGroup } from '../graph/render-pass.js';
import type { PassMemory } from './pass-memory.js';

/** One program through a stretch of draws in one view. Draws that it cannot tell apart share their uniforms. */
export class StageDraws {
  readonly resources: StageResources;
  readonly #device: GPUDevice;
  readonly #stage: BoundStage;
  readonly #source: AutoSource;
  #bound: BoundGroup | undefined;
  #lights: AutoSource['lights'] | undefined;
  #iteration = 0;

  /** `read` gives the texture to bind in place of each that the program names. */
  constructor(frame: Frame, stage: BoundStage, source: AutoSource, read: (texture: Texture) => Texture) {
    const textures: (Texture | undefined)[] = [];
    for (const unit of stage.units.values()) {
      const texture = source.textures.at(unit);
      if (texture && !texture.isDestroyed) textures[unit] = read(texture);
    }
    this.#device = frame.device;
    this.#stage = stage;
    this.#source = source;
    this.resources = stage.resources(frame.device, textures);
    stage.uniforms.beginView(source);
    frame.diagnostics.push(...this.resources.diagnostics);
    frame.isAnimated ||= stage.uniforms.dependsOn.has('clock');
  }

  /** The group for the object, lights and iteration that the source now has. */
  bind(memory: PassMemory): BoundGroup {
    const { uniforms } = this.#stage;
    const { dependsOn } = uniforms;
    const { lights, iteration } = this.#source;
    const isStale =
      dependsOn.has('object') ||
      (dependsOn.has('lights') && lights !== this.#lights) ||
      (dependsOn.has('iteration') && iteration !== this.#iteration);
    if (this.#bound && !isStale) return this.#bound;
    this.#lights = lights;
    this.#iteration = iteration;
    uniforms.beginDraw(this.#source);
    return (this.#bound = memory.bind(this.#device, this.#stage, this.resources));
  }
}
