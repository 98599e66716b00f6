import { error } from '../../formats/diagnostic.js';
import { didYouMean } from '../../formats/suggest.js';
import type { Camera } from '../../scene/nodes/camera.js';
import type { SceneGraph } from '../../scene/scene-graph.js';
import { clear } from '../clear.js';
import { drawScene } from '../draw-scene.js';
import type { Frame, Output } from '../frame.js';
import { intersect } from '../graph/framebuffer.js';
import type { ClearValues } from '../graph/render-pass.js';
import { View, type ViewSettings } from '../view.js';
import type { Viewport } from './viewport.js';

/** The camera that a viewport shows. In place of one that is missing, it is the scene's first. */
export function cameraOf({ camera }: Viewport, graph: SceneGraph): Camera {
  const named = typeof camera === 'string' ? graph.cameras.get(camera) : camera;
  return named?.graph === graph ? named : (graph.cameras.list.at(0) ?? graph.defaultCamera);
}

function checkCamera(frame: Frame, { camera, owner }: Viewport): void {
  const { graph } = frame.stage;
  if (typeof camera === 'string' ? !camera || graph.cameras.get(camera) : camera.graph === graph) return;
  const name = typeof camera === 'string' ? camera : camera.name;
  const message = `There is no camera "${name}" in the scene, so the viewport shows the first.${didYouMean(name, graph.cameras.names)}`;
  frame.diagnostics.push(error('unknown-camera', message, { element: owner }));
}

export function viewSettingsOf(viewport: Viewport): ViewSettings {
  return {
    visibilityMask: viewport.visibilityMask,
    lightMask: viewport.lightVisibilityMask,
    materialScheme: viewport.materialScheme,
    skies: viewport.skiesEnabled,
    shadows: viewport.shadowsEnabled,
    lodBias: 1,
    orientation: viewport.orientationMode,
  };
}

/** What the viewport clears. It never clears what it may not write. */
export function clearValuesOf({ clearBuffers, readOnly, colourWrite, background }: Viewport): ClearValues {
  const clears = clearBuffers.filter((buffer) => (buffer === 'colour' ? colourWrite : !readOnly.includes(buffer)));
  return {
    ...(clears.includes('colour') && { colour: background }),
    ...(clears.includes('depth') && { depth: 1 }),
    ...(clears.includes('stencil') && { stencil: 0 }),
  };
}

/** Records one viewport. `whole` is the output that covers its target. */
export function drawViewport(frame: Frame, whole: Output, viewport: Viewport): void {
  checkCamera(frame, viewport);
  const { drawCalls, triangles } = frame;
  const rect = intersect(viewport.actualDimensions, whole.rect);
  const scissor = intersect(viewport.scissorActualDimensions, rect);
  if (scissor.width && scissor.height) {
    const { colourWrite, readOnly } = viewport;
    const isPlain = colourWrite && !readOnly.length;
    const state = isPlain ? whole.state : whole.state.with({ colourWrite, depthWrite: !readOnly.includes('depth') });
    const output = { ...whole, rect, scissor, state };
    clear(frame, output, clearValuesOf(viewport));
    drawScene(frame, output, new View(frame, cameraOf(viewport, frame.stage.graph), rect, viewSettingsOf(viewport)));
  }
  viewport.numRenderedBatches = frame.drawCalls - drawCalls;
  viewport.numRenderedFaces = frame.triangles - triangles;
}
