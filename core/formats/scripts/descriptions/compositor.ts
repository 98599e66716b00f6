import type { Colour } from '../../colour.js';
import { ALL_BITS, type CompareFunction, type CompositorPassType, type StencilOperation } from './words.js';

export interface CompositorDescription {
  name: string;
  techniques: CompositorTechniqueDescription[];
}

export interface CompositorTechniqueDescription {
  name: string;
  /** Empty when the technique serves any scheme. */
  scheme: string;
  compositorLogic: string | null;
  textures: readonly (CompositorTextureDescription | CompositorTextureRef)[];
  targets: CompositorTargetDescription[];
  targetOutput: CompositorTargetDescription;
}

/** Pixels, or a multiple of the viewport's size. */
export type CompositorTextureSize = number | { scaled: number };

export interface CompositorTextureDescription {
  name: string;
  width: CompositorTextureSize;
  height: CompositorTextureSize;
  /** The layers of an array texture. */
  depth: number;
  type: '2d' | 'cubic' | '2d_array' | '2d_ms';
  /** As written, with `PF_`. Several make a multiple render target. */
  formats: readonly string[];
  pooled: boolean;
  gamma: boolean;
  /** Samples a pixel: 1 for `no_fsaa`, null to follow the viewport. */
  fsaa: number | null;
  /** Textures of one size and pool may share a depth buffer; 0 has none. */
  depthPool: number;
  scope: 'local_scope' | 'chain_scope' | 'global_scope';
}

/** A local name for another compositor's texture. */
export interface CompositorTextureRef {
  name: string;
  ref: readonly [compositor: string, texture: string];
}

export interface CompositorTargetDescription {
  /** The texture that is drawn to; empty for the output. */
  name: string;
  /** The cube face or array layer. */
  slice: number;
  input: 'none' | 'previous';
  onlyInitial: boolean;
  visibilityMask: number;
  lodBias: number;
  shadows: boolean;
  materialScheme: string | null;
  passes: CompositorPassDescription[];
}

export interface CompositorInput {
  /** The index of the texture unit that is replaced. */
  sampler: number;
  name: string;
  mrtIndex: number;
}

/** Every pass has every field; its `type` says which of them count. */
export interface CompositorPassDescription {
  type: CompositorPassType;
  /** The word after `render_custom`. */
  customType: string | null;
  identifier: number;

  material: string | null;
  /** By rising sampler. */
  inputs: readonly CompositorInput[];
  quadNormals: 'camera_far_corners_view_space' | 'camera_far_corners_world_space' | null;
  threadGroups: readonly [number, number, number];

  firstRenderQueue: number;
  lastRenderQueue: number;
  materialScheme: string | null;
  camera: string | null;
  /** Turns the camera to the cube face that is drawn. */
  alignCameraToFace: boolean;

  buffers: readonly ('colour' | 'depth' | 'stencil')[];
  /** `auto` is the viewport's background. */
  colourValue: Colour | 'auto';
  depthValue: number;
  stencilValue: number;

  check: boolean;
  compFunc: CompareFunction;
  refValue: number;
  mask: number;
  failOp: StencilOperation;
  depthFailOp: StencilOperation;
  passOp: StencilOperation;
  twoSided: boolean;
}

export function createCompositor(fields?: Partial<CompositorDescription>): CompositorDescription {
  return { name: '', techniques: [], ...fields };
}

export function createCompositorTechnique(
  fields?: Partial<CompositorTechniqueDescription>,
): CompositorTechniqueDescription {
  return {
    name: '',
    scheme: '',
    compositorLogic: null,
    textures: [],
    targets: [],
    targetOutput: createCompositorTarget(),
    ...fields,
  };
}

export function createCompositorTexture(fields?: Partial<CompositorTextureDescription>): CompositorTextureDescription {
  return {
    name: '',
    width: { scaled: 1 },
    height: { scaled: 1 },
    depth: 1,
    type: '2d',
    formats: ['PF_A8R8G8B8'],
    pooled: false,
    gamma: false,
    fsaa: null,
    depthPool: 1,
    scope: 'local_scope',
    ...fields,
  };
}

export function createCompositorTarget(fields?: Partial<CompositorTargetDescription>): CompositorTargetDescription {
  return {
    name: '',
    slice: 0,
    input: 'none',
    onlyInitial: false,
    visibilityMask: ALL_BITS,
    lodBias: 1,
    shadows: true,
    materialScheme: null,
    passes: [],
    ...fields,
  };
}

export function createCompositorPass(fields?: Partial<CompositorPassDescription>): CompositorPassDescription {
  return {
    type: 'render_quad',
    customType: null,
    identifier: 0,
    material: null,
    inputs: [],
    quadNormals: null,
    threadGroups: [1, 1, 1],
    firstRenderQueue: 0,
    lastRenderQueue: 95,
    materialScheme: null,
    camera: null,
    alignCameraToFace: false,
    buffers: ['colour', 'depth'],
    colourValue: [0, 0, 0, 0],
    depthValue: 1,
    stencilValue: 0,
    check: false,
    compFunc: 'always_pass',
    refValue: 0,
    mask: ALL_BITS,
    failOp: 'keep',
    depthFailOp: 'keep',
    passOp: 'keep',
    twoSided: false,
    ...fields,
  };
}
