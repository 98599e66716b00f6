import type { FixedFunctionValue, Varying as ProgramVarying } from '../../formats/program-interface.js';
import type { DrawableAttribute } from '../../gpu/geometry/vertex-streams.js';
import type { PassFeatures } from '../features.js';
import type { Pass, PipelineRequest } from '../pass.js';
import { type Pipeline, pipelineFor } from '../pipelines/pipeline.js';
import { rasterState, replacesColour, vertexLayouts } from '../pipelines/raster-state.js';
import { fixedFunctionModule } from '../wgsl/fixed-function.js';
import { fragmentStage } from '../wgsl/fragment-stage.js';
import { surfaceLayout } from '../wgsl/surface-bindings.js';
import type { Varying, VaryingName } from '../wgsl/varyings.js';
import { vertexStage } from '../wgsl/vertex-stage.js';
import { viewLayout } from '../wgsl/view-bindings.js';
import { type GroupLayout, programModule, quietly } from './checked-objects.js';
import type { Link } from './link.js';
import { findAttribute } from './vertex-inputs.js';

/** The groups of the two programs come first. */
const VIEW_GROUP = 2;

interface StageCode {
  readonly code: string;
  readonly entryPoint: string;
}

type Inputs = (readonly [location: number, attribute: DrawableAttribute])[];

function generatedName(value: FixedFunctionValue): VaryingName {
  if (value === 'colour') return 'colour';
  if (value === 'secondary-colour') return 'specular';
  return value === 'fog-coordinate' ? 'depth' : `coords${Number(value.slice(value.lastIndexOf('-') + 1))}`;
}

function toGenerated({ fixedFunction, location, components, interpolation }: ProgramVarying): Varying {
  return { name: fixedFunction ? generatedName(fixedFunction) : null, location, size: components, interpolation };
}

function vertexOf(
  { vertex, fragment }: Link,
  features: PassFeatures,
  { drawable: { attributes }, mode, deformation }: PipelineRequest,
): StageCode & { inputs: Inputs } {
  if (vertex) {
    const { code, entryPoint, vertexInputs } = vertex.shader;
    const inputs = vertexInputs.flatMap((input): Inputs => {
      const attribute = findAttribute(attributes, input);
      return attribute ? [[input.location, attribute]] : [];
    });
    return { code, entryPoint, inputs };
  }
  // A fragment program can only be handed the lit colour.
  const lit: PassFeatures = { ...features, lighting: features.lighting === 'off' ? 'off' : 'vertex' };
  const varyings = fragment?.shader.varyingsIn.map(toGenerated) ?? [];
  const stage = vertexStage(lit, varyings, { attributes, mode, deformation });
  const code = fixedFunctionModule(lit, varyings, VIEW_GROUP, [stage.code]);
  return { code, entryPoint: 'vertexMain', inputs: [...stage.inputs.entries()] };
}

function fragmentOf(
  { vertex, fragment }: Link,
  features: PassFeatures,
  pass: Pass,
  { state }: PipelineRequest,
): StageCode {
  if (fragment) return { code: fragment.shader.code, entryPoint: fragment.shader.entryPoint };
  const { alpha, grey, colourFormats } = state.settings;
  // Lighting is the vertex program's business.
  const unlit: PassFeatures = { ...features, lighting: 'off', iteratesLights: false };
  const written = vertex?.shader.varyingsOut ?? [];
  const varyings = written.filter(({ fixedFunction, scalar }) => fixedFunction && scalar === 'f32').map(toGenerated);
  const stage = fragmentStage(unlit, varyings, {
    outputs: Math.max(colourFormats.length, 1),
    opaque: alpha === 'coverage' && replacesColour(pass.description),
    grey,
  });
  return { code: fixedFunctionModule(unlit, varyings, VIEW_GROUP, [stage]), entryPoint: 'fragmentMain' };
}

/** The pipeline of a pass with programs. `groups` are the layouts of the vertex and the fragment program. */
export function programPipeline(
  device: GPUDevice,
  pass: Pass,
  link: Link,
  groups: readonly GroupLayout[],
  request: PipelineRequest,
): Pipeline {
  const { state, drawable, mode, repeat } = request;
  const features = pass.featuresOn(device);
  const { inputs, ...vertex } = vertexOf(link, features, request);
  const fragment = fragmentOf(link, features, pass, request);
  const buffers = vertexLayouts(drawable, inputs);
  const { targets: all, ...raster } = rasterState(device, pass.description, state.settings, drawable, mode, repeat);
  const outputs = link.fragment?.shader.colourOutputs;
  const targets = all.map((target, at) =>
    !outputs || outputs.some(({ location }) => location === at) ? target : { format: target.format, writeMask: 0 },
  );

  const isMixed = !link.vertex || !link.fragment;
  const layoutKeys = [...groups.map(({ key }) => key), isMixed && features.units];
  return pipelineFor(device, JSON.stringify([vertex, fragment, buffers, raster, targets, layoutKeys]), () => {
    const bindGroupLayouts = groups.map(({ layout }) => layout);
    if (isMixed) bindGroupLayouts.push(viewLayout(device), surfaceLayout(device, features.units));
    return {
      ...raster,
      label: pass.label,
      layout: quietly(device, () => device.createPipelineLayout({ bindGroupLayouts })),
      vertex: { module: programModule(device, vertex.code), entryPoint: vertex.entryPoint, buffers },
      fragment: { module: programModule(device, fragment.code), entryPoint: fragment.entryPoint, targets },
    };
  });
}
