import { clear } from '../clear.js';
import { drawScene } from '../draw-scene.js';
import type { Frame, Output } from '../frame.js';
import type { ClearValues } from '../graph/render-pass.js';
import { View, type ViewSettings } from '../view.js';
import { eyesOf } from './eyes.js';
import type { BufferName, Viewport } from './viewport.js';

export function viewSettingsOf({ stage }: Frame, viewport: Viewport): ViewSettings {
  const needsStencil = stage.environment.shadowTechnique.startsWith('stencil');
  return {
    visibilityMask: viewport.visibilityMask,
    lightMask: viewport.lightVisibilityMask,
    materialScheme: viewport.materialScheme,
    skies: viewport.skiesEnabled,
    shadows: viewport.shadowsEnabled && !(needsStencil && viewport.readOnlyStencil),
    lodBias: 1,
  };
}

function onlyBuffers(values: ClearValues, buffers: readonly BufferName[]): ClearValues {
  const kept: Record<string, unknown> = {};
  for (const buffer of buffers) if (buffer in values) kept[buffer] = values[buffer];
  return kept;
}

export function clearValuesOf({ clearBuffers, background }: Viewport): ClearValues {
  return onlyBuffers({ colour: background, depth: 1, stencil: 0 }, clearBuffers);
}

/** A viewport never clears what it may not write. */
export function writable({ colourWrite, readOnly }: Viewport, values: ClearValues): ClearValues {
  const buffers = (['depth', 'stencil'] as const).filter((buffer) => !readOnly.includes(buffer));
  return onlyBuffers(values, colourWrite ? ['colour', ...buffers] : buffers);
}

/** Records the clears that the viewport was asked for by hand. `whole` is the output that covers its target. */
export function clearViewport(frame: Frame, whole: Output, viewport: Viewport): void {
  for (const { buffers, values } of viewport.clears) {
    for (const { rect, scissor } of eyesOf(viewport, frame.stage.graph))
      clear(frame, { ...whole, rect, scissor }, onlyBuffers(values, buffers));
  }
}

/** Records one viewport, through its compositors if it has any. */
export function drawViewport(frame: Frame, whole: Output, viewport: Viewport): void {
  const { drawCalls, triangles } = frame;
  const { colourWrite, readOnlyDepth } = viewport;
  const isPlain = colourWrite && !readOnlyDepth;
  const state = isPlain ? whole.state : whole.state.with({ colourWrite, depthWrite: !readOnlyDepth });
  for (const eye of eyesOf(viewport, frame.stage.graph)) {
    const output = { ...whole, rect: eye.rect, scissor: eye.scissor, state };
    if (viewport.target?.renderer?.compositors?.draw(frame, output, eye)) continue;
    clear(frame, output, writable(viewport, clearValuesOf(viewport)));
    drawScene(frame, output, new View(frame, eye.camera, eye.rect, viewSettingsOf(frame, viewport), eye));
  }
  viewport.numRenderedBatches = frame.drawCalls - drawCalls;
  viewport.numRenderedFaces = frame.triangles - triangles;
}
