import type { Texture } from '../../gpu/textures/texture.js';
import type { AutoSource, ShadowTexture } from '../../materials/programs/auto/auto-source.js';
import { IDENTITY } from '../../materials/programs/auto/maths.js';
import type { ProgramPass } from '../../materials/programs/program-pass.js';
import { viewMatrix } from '../../scene/nodes/camera.js';
import { FILL_LIGHT } from '../../scene/nodes/default-camera.js';
import type { Frame, Stage } from '../frame.js';
import type { Painter } from '../painter.js';
import { NO_BONES } from './posed-vertices.js';

/** When each scene last drew a frame with programs in it. */
const lastTimes = new WeakMap<Stage, number>();
const frameTimes = new WeakMap<Frame, number>();

function frameTimeOf(frame: Frame): number {
  const { stage, time } = frame;
  let elapsed = frameTimes.get(frame);
  if (elapsed === undefined) {
    elapsed = stage.environment.time === null ? Math.max(time - (lastTimes.get(stage) ?? time), 0) : 0;
    frameTimes.set(frame, elapsed);
    frame.afterSubmit.push(() => lastTimes.set(stage, time));
  }
  return elapsed;
}

/** The pass's textures, with the n-th shadow texture in the n-th unit of `content_type shadow`. */
function texturesOf(pass: ProgramPass, time: number, shadows: readonly ShadowTexture[]): (Texture | undefined)[] {
  const units = pass.description.textureUnits;
  let next = 0;
  return pass
    .unitTextures(time)
    .map((texture, i) => (!texture && units[i].contentType === 'shadow' ? shadows.at(next++)?.texture : texture));
}

/** What the automatic parameters of a pass read in a view. The object and its lights are left for each draw to set. */
export function autoSourceOf(
  { frame, view, output: { framebuffer } }: Painter,
  pass: ProgramPass,
  shadowTextures: readonly ShadowTexture[],
  mirrored: boolean,
): AutoSource {
  const { graph, environment } = frame.stage;
  const { description, programs } = pass;
  const { fogMode: mode, fogColour: colour, fogDensity: density, fogStart: start, fogEnd: end } = environment;
  const hasOwnLight = view.camera === graph.defaultCamera && graph.defaultCamera.isLit;
  return {
    pass: description,
    passIndex: programs.passIndex,
    lodIndex: programs.lodIndex,
    textures: texturesOf(pass, frame.time, shadowTextures),
    time: frame.time,
    frameTime: frameTimeOf(frame),
    ambient: hasOwnLight ? FILL_LIGHT : environment.ambientLight,
    fog: description.fogOverride ?? { mode, colour, density, start, end },
    shadowColour: environment.shadowColour,
    shadowTextures,
    sceneLights: view.slot.lights.lights,
    view,
    get cameraView() {
      return viewMatrix(view.camera.world);
    },
    canvasHeight: framebuffer.isCanvas ? framebuffer.rect.height : 0,
    mirrored,
    world: IDENTITY,
    bones: NO_BONES,
    lights: [],
    iteration: 0,
  };
}
