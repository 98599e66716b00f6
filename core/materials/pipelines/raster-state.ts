import type {
  BlendFactors,
  BlendOperation,
  CompareFunction,
  PassDescription,
} from '../../formats/scripts/descriptions.js';
import type { Drawable, DrawMode } from '../../gpu/geometry/drawable.js';
import type { DrawSettings } from './draw-state.js';

/** The part of a pipeline's descriptor that is plain data. */
export interface RasterState {
  readonly primitive: GPUPrimitiveState;
  readonly depthStencil: GPUDepthStencilState | undefined;
  readonly multisample: GPUMultisampleState;
  readonly targets: GPUColorTargetState[];
}

/** WebGPU throws at a bias that is no 32-bit integer. */
const MAX_DEPTH_BIAS = 2 ** 31 - 1;

export function gpuCompare(name: CompareFunction): GPUCompareFunction {
  if (name === 'always_fail') return 'never';
  return name === 'always_pass' ? 'always' : (name.replace('_', '-') as GPUCompareFunction);
}

function blendComponent(factors: BlendFactors, operation: BlendOperation): GPUBlendComponent {
  // WebGPU insists on these factors where OpenGL ignores them.
  if (operation === 'min' || operation === 'max') return { operation, srcFactor: 'one', dstFactor: 'one' };
  const [srcFactor, dstFactor] = factors.map(
    (factor) => factor.replace('dest', 'dst').replace('_colour', '').replaceAll('_', '-') as GPUBlendFactor,
  );
  return { operation: operation.replace('_', '-') as GPUBlendOperation, srcFactor, dstFactor };
}

/** Whether the pass's colour takes the place of what is there. */
export function replacesColour({ sceneBlend, sceneBlendOp }: PassDescription): boolean {
  return sceneBlend[0] === 'one' && sceneBlend[1] === 'zero' && sceneBlendOp === 'add';
}

/** How alpha has to blend to keep saying how much of the page is hidden. */
function coverageBlend({ sceneBlend: [source, destination] }: PassDescription): GPUBlendComponent {
  if (destination === 'one_minus_src_alpha') return { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
  if (destination === 'zero' && !source.includes('dest')) return { srcFactor: 'one', dstFactor: 'zero' };
  // Adding light or tinting hides no more than before.
  return { srcFactor: 'zero', dstFactor: 'one' };
}

function colourTarget(
  pass: PassDescription,
  settings: DrawSettings,
  format: GPUTextureFormat,
  device: GPUDevice,
): GPUColorTargetState {
  const color = blendComponent(pass.sceneBlend, pass.sceneBlendOp);
  const alpha =
    settings.alpha === 'coverage' ? coverageBlend(pass) : blendComponent(pass.sceneBlendAlpha, pass.sceneBlendOpAlpha);
  const blends = [color, alpha].some(
    ({ srcFactor, dstFactor, operation = 'add' }) => srcFactor !== 'one' || dstFactor !== 'zero' || operation !== 'add',
  );
  const canBlend = !format.endsWith('int') && (!format.endsWith('32float') || device.features.has('float32-blendable'));
  const written = pass.colourWrite.reduce((mask, on, channel) => mask | (Number(on) << channel), 0);
  const allowed = settings.colourWrite ? (settings.alpha === 'none' ? 0b0111 : 0b1111) : 0;
  return { format, writeMask: written & allowed, ...(blends && canBlend && { blend: { color, alpha } }) };
}

function depthStencil(
  pass: PassDescription,
  settings: DrawSettings,
  bias: number,
  hasFaces: boolean,
): GPUDepthStencilState | undefined {
  const { depthFormat: format, stencil } = settings;
  if (!format) return undefined;
  return {
    format,
    // OpenGL writes no depth while the check is off.
    depthWriteEnabled: pass.depthWrite && pass.depthCheck && settings.depthWrite,
    depthCompare: pass.depthCheck ? gpuCompare(pass.depthFunc) : 'always',
    // OGRE's bias is towards the camera, and WebGPU allows one on triangles only.
    ...(hasFaces && {
      depthBias: -Math.sign(bias) * Math.min(Math.ceil(Math.abs(bias)), MAX_DEPTH_BIAS),
      depthBiasSlopeScale: -pass.depthBias.slopeScale,
    }),
    ...(stencil && {
      stencilFront: stencil.front,
      stencilBack: stencil.back,
      stencilReadMask: stencil.readMask,
      stencilWriteMask: stencil.writeMask,
    }),
  };
}

/** `repeat` counts the draws of this pass that came before, for `iteration_depth_bias`. */
export function rasterState(
  device: GPUDevice,
  pass: PassDescription,
  settings: DrawSettings,
  { topology, indexBuffer, indexFormat }: Drawable,
  mode: DrawMode,
  repeat: number,
): RasterState {
  const hasFaces = topology.startsWith('triangle');
  const culls = pass.cullHardware !== 'none' && (mode === 'solid' || mode === 'flat');
  const targets = settings.colourFormats.map((format) => colourTarget(pass, settings, format, device));
  const hasAlpha = /^(rgba|bgra|rgb10a2)/.test(settings.colourFormats[0] ?? '');
  return {
    primitive: {
      topology,
      frontFace: settings.mirrored ? 'cw' : 'ccw',
      cullMode: culls ? (pass.cullHardware === 'clockwise' ? 'back' : 'front') : 'none',
      ...(indexBuffer && topology.endsWith('strip') && { stripIndexFormat: indexFormat }),
    },
    depthStencil: depthStencil(pass, settings, pass.depthBias.constant + repeat * pass.iterationDepthBias, hasFaces),
    multisample: {
      count: settings.samples,
      alphaToCoverageEnabled: pass.alphaToCoverage && settings.samples > 1 && hasAlpha,
    },
    targets,
  };
}

/** The buffer layouts that feed `attribute` to `location`, for each pair. */
export function vertexLayouts(
  { strides }: Drawable,
  inputs: readonly (readonly [location: number, attribute: Drawable['attributes'][number]])[],
): GPUVertexBufferLayout[] {
  return strides.map((arrayStride, slot) => ({
    arrayStride,
    attributes: inputs
      .filter(([, attribute]) => attribute.slot === slot)
      .map(([shaderLocation, { format, offset }]) => ({ shaderLocation, format, offset })),
  }));
}
