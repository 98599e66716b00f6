import { mat4 } from 'gl-matrix';
import { error } from '../../formats/diagnostic.js';
import { cite } from '../../formats/scripts/block.js';
import type { CompositorPassDescription } from '../../formats/scripts/descriptions.js';
import { didYouMean } from '../../formats/suggest.js';
import { DEFAULT_SCHEME } from '../../materials/material.js';
import type { Pass } from '../../materials/pass.js';
import { replacesColour } from '../../materials/pipelines/raster-state.js';
import { type Camera, createMatrix } from '../../scene/nodes/camera.js';
import { createPlacement, positionOf } from '../../scene/nodes/placement.js';
import { clear } from '../clear.js';
import { drawScene } from '../draw-scene.js';
import type { Frame, Output } from '../frame.js';
import type { ClearValues } from '../graph/render-pass.js';
import { Painter } from '../painter.js';
import { clearValuesOf, viewSettingsOf, writable } from '../targets/draw-viewport.js';
import { type Eye, lensOf } from '../targets/eyes.js';
import { type Lens, View, type ViewSettings } from '../view.js';
import type { Operation, Step } from './plan.js';
import { FLAT_LENS, type Quad } from './quad.js';
import { STENCIL_BITS, stencilSettingsOf } from './stencil.js';

/** For each face of a cube map, where its camera looks and which way is up. Cube maps are read with Z negated. */
// prettier-ignore
const CUBE_FACES = [
  [[1, 0, 0], [0, 1, 0]], [[-1, 0, 0], [0, 1, 0]],
  [[0, 1, 0], [0, 0, 1]], [[0, -1, 0], [0, 0, -1]],
  [[0, 0, -1], [0, 1, 0]], [[0, 0, 1], [0, 1, 0]],
] as const;

function faceLens(camera: Camera, face: number): Lens {
  const position = positionOf(camera.world);
  const [forward, up] = CUBE_FACES[face % CUBE_FACES.length];
  const view = mat4.lookAt(createMatrix(), [0, 0, 0], forward, up);
  mat4.translate(view, view, [-position[0], -position[1], -position[2]]);
  return { position, view, projection: camera.projectionMatrix(1) };
}

/** What the steps of a chain draw with. */
export interface Supplies {
  passesOf(step: Step): readonly Pass[];
  quadOf(step: Step): Quad;
}

/** Records the operations of a chain for one eye in one frame. */
export class Recording {
  readonly #frame: Frame;
  readonly #eye: Eye;
  readonly #supplies: Supplies;
  readonly #settings: ViewSettings;
  /** As in OGRE, it holds until the next stencil pass, even in a later target. */
  #stencil: CompositorPassDescription | undefined;
  #flatSlot: number | undefined;

  constructor(frame: Frame, eye: Eye, supplies: Supplies) {
    this.#frame = frame;
    this.#eye = eye;
    this.#supplies = supplies;
    this.#settings = viewSettingsOf(frame, eye.viewport);
  }

  draw(operation: Operation, output: Output): void {
    const frame = this.#frame;
    const eye = this.#eye;
    const own = this.#settings;
    const { startsFromScene, visibilityMask, lodBias, shadows } = operation;
    // The viewport's mask and scheme belong to its own scene, and reach only the targets that pull that in.
    const settings: ViewSettings = {
      ...own,
      lodBias,
      shadows: shadows && own.shadows,
      visibilityMask: startsFromScene ? (visibilityMask & own.visibilityMask) >>> 0 : visibilityMask,
      materialScheme: startsFromScene ? own.materialScheme : DEFAULT_SCHEME,
    };
    if (startsFromScene) {
      this.#clear(operation, output, clearValuesOf(eye.viewport));
      drawScene(frame, this.#stencilled(operation, output), new View(frame, eye.camera, output.rect, settings, eye));
    }
    for (const step of operation.steps) {
      const { pass } = step;
      if (pass.type === 'stencil') this.#stencil = pass;
      else if (pass.type === 'clear') this.#clear(operation, output, this.#clearValuesOf(pass));
      else if (pass.type === 'render_scene')
        this.#scene(operation, step, this.#stencilled(operation, output), settings);
      else if (pass.type === 'render_quad') this.#quad(step, this.#stencilled(operation, output), settings);
      else if (pass.type === 'compute') this.#compute(step, output, settings);
    }
  }

  #stencilled({ slot }: Operation, output: Output): Output {
    const pass = this.#stencil;
    if (!pass?.check) return output;
    const stencil = stencilSettingsOf(pass, !slot && this.#eye.viewport.readOnly.includes('stencil'));
    return { ...output, state: output.state.with({ stencil }), stencilReference: pass.refValue & STENCIL_BITS };
  }

  #clearValuesOf({ buffers, colourValue, depthValue, stencilValue }: CompositorPassDescription): ClearValues {
    return {
      ...(buffers.includes('colour') && {
        colour: colourValue === 'auto' ? this.#eye.viewport.background : colourValue,
      }),
      ...(buffers.includes('depth') && { depth: Math.min(Math.max(depthValue, 0), 1) }),
      ...(buffers.includes('stencil') && { stencil: stencilValue & STENCIL_BITS }),
    };
  }

  #clear({ slot }: Operation, output: Output, values: ClearValues): void {
    const { viewport } = this.#eye;
    const { colour } = values;
    // An opaque viewport lets no page through, though another on its canvas does.
    const staysOpaque = colour && output.state.settings.alpha === 'coverage' && !viewport.isTranslucent;
    const wanted: ClearValues = staysOpaque ? { ...values, colour: [colour[0], colour[1], colour[2], 1] } : values;
    clear(this.#frame, output, slot ? wanted : writable(viewport, wanted));
  }

  #scene({ slice }: Operation, { instance, pass, materialScheme }: Step, output: Output, settings: ViewSettings): void {
    const frame = this.#frame;
    const eye = this.#eye;
    const { cameras } = frame.stage.graph;
    const named = pass.camera === null ? undefined : cameras.get(pass.camera);
    if (pass.camera !== null && !named) {
      const message = `There is no camera ${cite(pass.camera)} in the scene, so the compositor ${cite(instance.name)} uses the viewport's.${didYouMean(pass.camera, cameras.names)}`;
      frame.diagnostics.push(error('unknown-camera', message, instance.origin));
    }
    const camera = named ?? eye.camera;
    const { rect } = output;
    const lens = pass.alignCameraToFace
      ? faceLens(camera, slice)
      : named
        ? lensOf(eye.viewport, named, rect.width / rect.height, eye.side)
        : eye;
    const scheme = pass.materialScheme ?? materialScheme ?? settings.materialScheme;
    const view = new View(frame, camera, rect, { ...settings, materialScheme: scheme }, lens);
    drawScene(frame, output, view, pass.firstRenderQueue, pass.lastRenderQueue);
  }

  #quad(step: Step, output: Output, settings: ViewSettings): void {
    const frame = this.#frame;
    const eye = this.#eye;
    const { graph, buffers } = frame.stage;
    const { job, framebuffer, state, rect } = output;
    const { inputs, quadNormals } = step.pass;
    const quad = this.#supplies.quadOf(step);
    if (quadNormals) quad.aim(eye, quadNormals);
    const view = new View(frame, eye.camera, rect, settings, FLAT_LENS);
    const slot = (this.#flatSlot ??= graph.transforms.lend(createPlacement()));

    for (const pass of this.#supplies.passesOf(step)) {
      if (pass.source.programs && pass.description.lighting) view.slot.lights.listLoose(slot);
      const sampled = pass.texturesAt(frame.time);
      if (sampled.some((texture) => texture && framebuffer.allTextures.includes(texture))) job.freshPass(framebuffer);
      // The inputs of a translucent chain are premultiplied already, so a quad that passes them on keeps their alpha.
      const passesOn = state.settings.alpha === 'coverage' && eye.viewport.isTranslucent && inputs.length > 0;
      const quadState = passesOn && replacesColour(pass.description) ? state.with({ alpha: 'stored' }) : state;
      new Painter(frame, output, view).draw(pass, quad.vao, buffers.instances.push(slot), 1, quadState);
    }
  }

  #compute(step: Step, output: Output, settings: ViewSettings): void {
    const frame = this.#frame;
    const eye = this.#eye;
    const painter = new Painter(frame, output, new View(frame, eye.camera, output.rect, settings, eye));
    for (const pass of this.#supplies.passesOf(step)) {
      painter.dispatch(pass, step.pass.threadGroups);
      for (const texture of pass.texturesAt(frame.time)) if (texture) output.job.overwritten.add(texture);
    }
  }
}
