import { type Diagnostic, warning } from '../../formats/diagnostic.js';
import type { Resources, ResourceUser } from '../../resources/resources.js';
import type { ShadowTechnique } from '../../scene/environment.js';
import type { SceneGraph } from '../../scene/scene-graph.js';
import { drawQueue } from '../draw-scene.js';
import type { Frame, Output } from '../frame.js';
import { Painter } from '../painter.js';
import type { View } from '../view.js';
import type { VisibleQueue } from '../visible-queues.js';
import { Casters, UNSHADOWED_QUEUES } from './casters.js';
import { DerivedPasses } from './derived-passes.js';
import { Kept } from './kept.js';
import { ShadowPainter } from './shadow-painter.js';
import { keywordWarnings } from './shadow-keywords.js';
import { ShadowTextures } from './shadow-textures.js';
import { Volumes } from './volumes.js';

const NO_DEPTH =
  'Shadows are left out of a scene that is drawn to a target with no depth buffer. Give its texture a depth_pool above 0, or set "shadows off" on that target.';
const STENCIL_IN_USE =
  'Stencil shadows are left out of a scene that a compositor draws under its own stencil test. Use texture shadows, or set "shadows off" on that target.';

/** All that a scene keeps for one shadow technique. It is loaded on first use. */
export class Shadows implements ResourceUser {
  readonly technique: ShadowTechnique;
  readonly passes = new DerivedPasses();
  readonly textures = new ShadowTextures(this.passes);
  readonly volumes = new Volumes();
  readonly #graph: SceneGraph;
  /** By visibility mask. */
  readonly #casters = new Kept<number, Casters>();
  /** Those that entities show or cast with. */
  #materialNames = new Set<string>();
  #warnings: Diagnostic[] = [];
  #isUsed = false;
  #wasBound = false;

  constructor(graph: SceneGraph, technique: ShadowTechnique) {
    this.technique = technique;
    this.#graph = graph;
    graph.resources.addUser(this);
    // The frame that is being recorded needs the caster materials.
    graph.resources.bind();
  }

  /** Asks for each `shadow_caster_material`, and checks the keywords of the materials that entities show. */
  bind({ scripts, materials }: Resources): void {
    const parts = [...this.#graph.looks.all].flatMap((look) => look.levels.flat());
    this.#wasBound = true;
    this.#warnings = [];
    this.#materialNames = new Set(parts.map((part) => part.materialName));
    for (const name of [...this.#materialNames]) {
      const defined = scripts.library.get('material', name);
      const origin = defined?.origin ?? {};
      for (const technique of defined?.description.techniques ?? []) {
        const caster = technique.shadowCasterMaterial;
        if (caster && this.technique.startsWith('texture'))
          this.#materialNames.add(materials.use(caster, () => origin).name);
        this.#warnings.push(...keywordWarnings(name, technique, this.technique, origin));
      }
    }
  }

  /** Records what a view shows, with shadows. */
  draw(frame: Frame, output: Output, view: View, queues: readonly VisibleQueue[]): void {
    this.#isUsed = true;
    if (this.#wasBound) this.#dropStalePasses();
    frame.diagnostics.push(...this.#warnings);
    const { stencil, depthFormat } = output.state.settings;
    const obstacle = !depthFormat ? NO_DEPTH : stencil && this.technique.startsWith('stencil') ? STENCIL_IN_USE : '';
    if (obstacle) frame.diagnostics.push(warning('no-effect', obstacle));

    const casters = this.#casters.get(view.visibilityMask, () => new Casters(this.#graph));
    casters.update(view);
    const painter = new ShadowPainter(this, casters, { frame, output, view });
    for (const queue of queues) {
      if (obstacle || UNSHADOWED_QUEUES.includes(queue.id)) drawQueue(new Painter(frame, output, view), queue);
      else painter.drawQueue(queue);
    }
  }

  /** Frees what the frame did not use. Returns true if that was everything. */
  sweep(): boolean {
    if (!this.#isUsed) {
      this.release();
      return true;
    }
    for (const kept of [this.#casters, this.textures.maps, this.volumes.geometries]) kept.sweep();
    this.#isUsed = false;
    return false;
  }

  release(): void {
    for (const holder of [this.passes, this.textures.maps, this.volumes.geometries]) holder.release();
    this.#graph.resources.removeUser(this);
  }

  #dropStalePasses(): void {
    const { materials } = this.#graph.resources;
    const live = new Set([...this.#materialNames].flatMap((name) => materials.get(name)?.passes ?? []));
    this.passes.keep(live);
    for (const map of this.textures.maps.values) map.receivers.keep(live);
    this.#wasBound = false;
  }
}

/** Records a view with the scene's present shadow technique. */
export function drawShadowed(frame: Frame, output: Output, view: View, queues: readonly VisibleQueue[]): void {
  const { buffers, graph, environment } = frame.stage;
  if (buffers.shadows?.technique !== environment.shadowTechnique) {
    buffers.shadows?.release();
    buffers.shadows = new Shadows(graph, environment.shadowTechnique);
  }
  buffers.shadows.draw(frame, output, view, queues);
}
