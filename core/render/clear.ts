import { ALL_BITS } from '../formats/scripts/descriptions/words.js';
import { type Drawable, NO_DRAWABLE } from '../gpu/geometry/drawable.js';
import type { DrawSettings } from '../materials/pipelines/draw-state.js';
import { moduleFor, pipelineFor } from '../materials/pipelines/pipeline.js';
import { VIEW, viewDeclarations, viewLayout } from '../materials/wgsl/view-bindings.js';
import type { Frame, Output } from './frame.js';
import type { ClearValues } from './graph/render-pass.js';

/** One triangle over the whole viewport, which the vertex stage makes up. */
export const COVERING_TRIANGLE: Drawable = { ...NO_DRAWABLE, count: 3 };

/** The colour comes as the view's ambient light, and the depth as its eye's x. */
function clearShader(outputs: number): string {
  const locations = Array.from({ length: outputs }, (_, i) => i);
  return `${viewDeclarations(0)}
@vertex fn vertexMain(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, view.eye.x, 1);
}
struct Outputs { ${locations.map((i) => `@location(${i}) at${i}: vec4f`).join(', ')} }
@fragment fn fragmentMain() -> Outputs { return Outputs(${locations.map(() => 'view.ambient').join(', ')}); }`;
}

function clearPipeline(
  device: GPUDevice,
  { colourFormats, depthFormat, samples, alpha }: DrawSettings,
  values: ClearValues,
): GPURenderPipeline {
  const writeMask = values.colour ? (alpha === 'none' ? 0b0111 : 0b1111) : 0;
  const stencil: GPUStencilFaceState = { passOp: values.stencil === undefined ? 'keep' : 'replace' };
  const targets = colourFormats.map((format) => ({ format, writeMask }));
  const state = {
    multisample: { count: samples },
    ...(depthFormat && {
      depthStencil: {
        format: depthFormat,
        depthCompare: 'always' as const,
        depthWriteEnabled: values.depth !== undefined,
        stencilFront: stencil,
        stencilBack: stencil,
      },
    }),
  };
  return pipelineFor(device, JSON.stringify(['clear', targets, state]), () => {
    const module = moduleFor(device, 'Clear', clearShader(targets.length));
    const layout = device.createPipelineLayout({ bindGroupLayouts: [viewLayout(device)] });
    return { ...state, label: 'Clear', layout, vertex: { module }, fragment: { module, targets } };
  }).compileNow();
}

/** Clears what the output's scissor covers. WebGPU clears only whole attachments, so a part of one is drawn over. */
export function clear(frame: Frame, { job, framebuffer, scissor, state }: Output, given: ClearValues): void {
  if (!Object.keys(given).length) return;
  const { alpha, grey } = state.settings;
  const values = { ...given };
  if (given.colour) {
    const [red, green, blue, opacity] = given.colour;
    const scale = alpha === 'coverage' ? opacity : 1;
    values.colour = [red * scale, (grey ? red : green) * scale, (grey ? red : blue) * scale, opacity];
  }

  const pass = job.pass(framebuffer);
  const { rect } = framebuffer;
  if (!pass.runs.length && scissor.width === rect.width && scissor.height === rect.height) {
    pass.clear = { ...pass.clear, ...values };
    return;
  }
  const view = frame.stage.buffers.addView(ALL_BITS, (data, at) => {
    data.set(values.colour ?? [], at + VIEW.ambient);
    data[at + VIEW.eye] = values.depth ?? 0;
  });
  const pipeline = clearPipeline(frame.device, state.settings, values);
  const draw = {
    pipeline,
    programGroups: null,
    surface: null,
    drawable: COVERING_TRIANGLE,
    firstInstance: 0,
    instanceCount: 1,
  };
  pass.runs.push({ rect, scissor, stencilReference: values.stencil ?? 0, view, draws: [draw] });
}
