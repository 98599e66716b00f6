import type { Colour } from '../../colour.js';
import type { ProgramRef } from './program.js';
import type { TextureUnitDescription } from './texture-unit.js';
import { ALL_BITS, type BlendFactors, type BlendOperation, type CompareFunction, type LodStrategy } from './words.js';

export interface MaterialDescription {
  name: string;
  lodStrategy: LodStrategy;
  /** Where levels 1, 2 and so on begin, in the strategy's unit. */
  lodValues: readonly number[];
  receiveShadows: boolean;
  transparencyCastsShadows: boolean;
  techniques: TechniqueDescription[];
}

export interface GpuVendorRule {
  include: boolean;
  vendor: string;
}

export interface GpuDeviceRule {
  include: boolean;
  /** `*` stands for any text. */
  pattern: string;
  caseSensitive: boolean;
}

export interface TechniqueDescription {
  /** Empty when the block has none; likewise for passes and texture units. */
  name: string;
  scheme: string;
  lodIndex: number;
  shadowCasterMaterial: string | null;
  shadowReceiverMaterial: string | null;
  gpuVendorRules: readonly GpuVendorRule[];
  gpuDeviceRules: readonly GpuDeviceRule[];
  passes: PassDescription[];
}

export type SurfaceColour = Colour | 'vertexcolour';

export interface FogOverride {
  mode: 'none' | 'linear' | 'exp' | 'exp2';
  colour: Colour;
  density: number;
  start: number;
  end: number;
}

export interface Iteration {
  /** How often the pass is drawn: in all, or for each group of lights. */
  count: number;
  /** The size of a group of lights; 0 when the pass does not iterate over lights. */
  lightsPerIteration: number;
  /** The only type of light to iterate over; null for every type. */
  lightType: 'point' | 'directional' | 'spot' | null;
}

export interface PassDescription {
  name: string;

  ambient: SurfaceColour;
  diffuse: SurfaceColour;
  specular: SurfaceColour;
  emissive: SurfaceColour;
  shininess: number;
  lighting: boolean;
  shading: 'flat' | 'gouraud' | 'phong';
  maxLights: number;
  startLight: number;
  lightMask: number;
  iteration: Iteration;
  lightScissor: boolean;
  lightClipPlanes: boolean;
  normaliseNormals: boolean;
  /** Null when it is worked out from the pass. */
  illuminationStage: 'ambient' | 'per_light' | 'decal' | null;
  /** Null when the scene's fog applies. */
  fogOverride: FogOverride | null;

  sceneBlend: BlendFactors;
  sceneBlendAlpha: BlendFactors;
  sceneBlendOp: BlendOperation;
  sceneBlendOpAlpha: BlendOperation;
  /** Red, green, blue, alpha. */
  colourWrite: readonly [boolean, boolean, boolean, boolean];
  /** `value` runs from 0 to 255. */
  alphaRejection: { func: CompareFunction; value: number };
  alphaToCoverage: boolean;
  transparentSorting: 'on' | 'off' | 'force';

  depthCheck: boolean;
  depthWrite: boolean;
  depthFunc: CompareFunction;
  depthBias: { constant: number; slopeScale: number };
  iterationDepthBias: number;

  cullHardware: 'clockwise' | 'anticlockwise' | 'none';
  /** Applies to the faces of levels. */
  cullSoftware: 'back' | 'front' | 'none';
  polygonMode: 'solid' | 'wireframe' | 'points';
  polygonModeOverrideable: boolean;
  lineWidth: number;
  pointSize: number;
  pointSprites: boolean;
  /** Constant, linear and quadratic terms; null when off. */
  pointSizeAttenuation: readonly [number, number, number] | null;
  pointSizeMin: number;
  /** 0 sets no limit. */
  pointSizeMax: number;

  vertexProgramRef: ProgramRef | null;
  fragmentProgramRef: ProgramRef | null;
  computeProgramRef: ProgramRef | null;
  /** WebGPU has no such stage, nor the next four: a technique that names one cannot be drawn. */
  geometryProgramRef: ProgramRef | null;
  tessellationHullProgramRef: ProgramRef | null;
  tessellationDomainProgramRef: ProgramRef | null;
  meshProgramRef: ProgramRef | null;
  taskProgramRef: ProgramRef | null;
  shadowCasterVertexProgramRef: ProgramRef | null;
  shadowCasterFragmentProgramRef: ProgramRef | null;
  shadowReceiverVertexProgramRef: ProgramRef | null;
  shadowReceiverFragmentProgramRef: ProgramRef | null;

  textureUnits: TextureUnitDescription[];
}

export function createMaterial(fields?: Partial<MaterialDescription>): MaterialDescription {
  return {
    name: '',
    lodStrategy: 'distance_sphere',
    lodValues: [],
    receiveShadows: true,
    transparencyCastsShadows: false,
    techniques: [],
    ...fields,
  };
}

export function createTechnique(fields?: Partial<TechniqueDescription>): TechniqueDescription {
  return {
    name: '',
    scheme: 'Default',
    lodIndex: 0,
    shadowCasterMaterial: null,
    shadowReceiverMaterial: null,
    gpuVendorRules: [],
    gpuDeviceRules: [],
    passes: [],
    ...fields,
  };
}

export function createPass(fields?: Partial<PassDescription>): PassDescription {
  return {
    name: '',
    ambient: [1, 1, 1, 1],
    diffuse: [1, 1, 1, 1],
    specular: [0, 0, 0, 1],
    emissive: [0, 0, 0, 1],
    shininess: 0,
    lighting: true,
    shading: 'gouraud',
    maxLights: 8,
    startLight: 0,
    lightMask: ALL_BITS,
    iteration: { count: 1, lightsPerIteration: 0, lightType: null },
    lightScissor: false,
    lightClipPlanes: false,
    normaliseNormals: false,
    illuminationStage: null,
    fogOverride: null,
    sceneBlend: ['one', 'zero'],
    sceneBlendAlpha: ['one', 'zero'],
    sceneBlendOp: 'add',
    sceneBlendOpAlpha: 'add',
    colourWrite: [true, true, true, true],
    alphaRejection: { func: 'always_pass', value: 0 },
    alphaToCoverage: false,
    transparentSorting: 'on',
    depthCheck: true,
    depthWrite: true,
    depthFunc: 'less_equal',
    depthBias: { constant: 0, slopeScale: 0 },
    iterationDepthBias: 0,
    cullHardware: 'clockwise',
    cullSoftware: 'back',
    polygonMode: 'solid',
    polygonModeOverrideable: true,
    lineWidth: 1,
    pointSize: 1,
    pointSprites: false,
    pointSizeAttenuation: null,
    pointSizeMin: 0,
    pointSizeMax: 0,
    vertexProgramRef: null,
    fragmentProgramRef: null,
    computeProgramRef: null,
    geometryProgramRef: null,
    tessellationHullProgramRef: null,
    tessellationDomainProgramRef: null,
    meshProgramRef: null,
    taskProgramRef: null,
    shadowCasterVertexProgramRef: null,
    shadowCasterFragmentProgramRef: null,
    shadowReceiverVertexProgramRef: null,
    shadowReceiverFragmentProgramRef: null,
    textureUnits: [],
    ...fields,
  };
}

export function onePassMaterial(name: string, pass: Partial<PassDescription>): MaterialDescription {
  return createMaterial({ name, techniques: [createTechnique({ passes: [createPass(pass)] })] });
}

export const BASE_WHITE = onePassMaterial('BaseWhite', {});

/** The materials that exist without being defined. */
export const BUILT_IN_MATERIALS: ReadonlyMap<string, MaterialDescription> = new Map(
  [BASE_WHITE, onePassMaterial('BaseWhiteNoLighting', { lighting: false })].map((each) => [each.name, each]),
);
