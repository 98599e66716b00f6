import type { Diagnostic } from '../diagnostic.js';
import type { BaseKeyframe, Vector3 } from '../mesh/mesh-data.js';

export type Quaternion = [w: number, x: number, y: number, z: number];

/** A bone in the binding pose, relative to its parent. */
export interface BoneData {
  name: string;
  /** The number by which meshes and tracks know the bone. Handles may leave gaps. */
  handle: number;
  /** The parent's handle. No bone is its own ancestor. */
  parent?: number;
  position: Vector3;
  orientation: Quaternion;
  scale: Vector3;
}

/** The keyframes of one bone, in order of time and relative to the binding pose. */
export interface BoneTrack {
  /** The bone's handle. */
  bone: number;
  times: Float32Array;
  /** x, y and z for each time. */
  translations: Float32Array;
  /** w, x, y and z for each time. */
  rotations: Float32Array;
  /** x, y and z for each time. */
  scales: Float32Array;
}

export interface SkeletonAnimation {
  name: string;
  /** In seconds. */
  length: number;
  baseKeyframe?: BaseKeyframe;
  tracks: BoneTrack[];
}

/** Another skeleton, with the same bones, whose animations this one borrows. */
export interface SkeletonLink {
  skeletonName: string;
  /** Scales the borrowed translations and scales. */
  scale: number;
}

export interface SkeletonData {
  /** The number in a binary file's header, such as `'1.80'`. */
  version?: string;
  /** `average` scales down weights that add up to more than 1; `cumulative` does not. */
  blendMode: 'average' | 'cumulative';
  /** In order of handle. */
  bones: BoneData[];
  animations: SkeletonAnimation[];
  links: SkeletonLink[];
  /** Faults in the file that cost only a part of it. */
  diagnostics: Diagnostic[];
}
