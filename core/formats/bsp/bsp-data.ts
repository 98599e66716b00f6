// A Quake 3 map as plain data, turned to Y up: the file's (x, y, z) is (x, z, -y). Every index is in range.

export type BspVector = readonly [number, number, number];

export interface BspBounds {
  readonly min: BspVector;
  readonly max: BspVector;
}

/** A point's signed distance is `dot(normal, point) - distance`; the front is positive. */
export interface BspPlane {
  readonly normal: BspVector;
  readonly distance: number;
}

/** The name of a shader or texture, with what the map's compiler knew of it. */
export interface BspShader {
  readonly name: string;
  readonly surfaceFlags: number;
  readonly contentFlags: number;
}

/** Whose look a shader with an environment map has: Quake 3's, or that of OGRE's BSP plug-in. */
export type ShaderReading = 'quake' | 'ogre';

export const SURFACE_SKY = 0x4;
export const SURFACE_NODRAW = 0x80;
export const CONTENTS_SOLID = 0x1;
/** The width and height of every lightmap. */
export const LIGHTMAP_SIZE = 128;

export interface BspSplit {
  readonly plane: BspPlane;
  /** An index into `nodes` or, if negative, `~index` into `leaves`. */
  readonly front: number;
  readonly back: number;
  readonly bounds: BspBounds;
}

export interface BspLeaf {
  /** Its row in the visibility data; -1 inside walls and outside the map. */
  readonly cluster: number;
  readonly area: number;
  readonly bounds: BspBounds;
  /** A range of `leafFaces`. */
  readonly firstFace: number;
  readonly faceCount: number;
  /** A range of `leafBrushes`. */
  readonly firstBrush: number;
  readonly brushCount: number;
}

/** A convex volume: the points behind all of its planes. */
export interface BspBrush {
  readonly planes: readonly BspPlane[];
  readonly shader: number;
  readonly isSolid: boolean;
}

/** The first model is the world. The others are doors, lifts and triggers, which entities name as `*1`, `*2`… */
export interface BspModel {
  readonly bounds: BspBounds;
  /** A range of `faces`. */
  readonly firstFace: number;
  readonly faceCount: number;
  /** A range of `brushes`. */
  readonly firstBrush: number;
  readonly brushCount: number;
}

export interface BspFace {
  readonly type: 'polygon' | 'patch' | 'mesh' | 'flare';
  readonly shader: number;
  /** An index into `fogs`, or -1. */
  readonly fog: number;
  /** An index into `lightmaps`, or -1. */
  readonly lightmap: number;
  readonly firstVertex: number;
  readonly vertexCount: number;
  /** A range of `indices`: clockwise triangles, counted from `firstVertex`. Empty for patches and flares. */
  readonly firstIndex: number;
  readonly indexCount: number;
  /** Meaningful for polygons. */
  readonly normal: BspVector;
  /** The columns and rows of a patch's control points: odd, and at least 3. Zero for other types. */
  readonly patchSize: readonly [number, number];
}

export interface BspVertices {
  readonly count: number;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly textureCoords: Float32Array;
  readonly lightmapCoords: Float32Array;
  /** Red, green, blue and alpha. */
  readonly colours: Uint8Array;
}

export interface BspVisibility {
  readonly clusterCount: number;
  readonly rowBytes: number;
  /** A row for each cluster, with a bit for each cluster that it may see. */
  readonly rows: Uint8Array;
}

export interface PlayerStart {
  readonly position: BspVector;
  /** The way the player faces, of unit length. */
  readonly direction: BspVector;
}

export interface BspData {
  /** Keys are in lower case. Values are as written, so their coordinates are Z up. */
  readonly entities: readonly ReadonlyMap<string, string>[];
  readonly playerStarts: readonly PlayerStart[];
  readonly shaders: readonly BspShader[];
  /** A tree whose root is the first. */
  readonly nodes: readonly BspSplit[];
  readonly leaves: readonly BspLeaf[];
  readonly leafFaces: Int32Array;
  readonly leafBrushes: Int32Array;
  readonly models: readonly BspModel[];
  readonly brushes: readonly BspBrush[];
  /** Volumes of fog. `brush` is -1 for fog that fills the map. */
  readonly fogs: readonly { readonly shader: string; readonly brush: number }[];
  readonly faces: readonly BspFace[];
  readonly vertices: BspVertices;
  readonly indices: Int32Array;
  /** Red, green and blue as stored, not yet brightened. */
  readonly lightmaps: readonly Uint8Array[];
  /** As stored: for each cell, three bytes of ambient light, three of directed light and two of its direction. */
  readonly lightGrid: Uint8Array;
  /** Null for a map compiled without it. */
  readonly visibility: BspVisibility | null;
}

/** Whether anything in one cluster may be seen from another. From outside the map, all of it may. */
export function isClusterVisible(visibility: BspVisibility | null, from: number, to: number): boolean {
  if (to < 0) return false;
  if (from < 0 || !visibility) return true;
  return (visibility.rows[from * visibility.rowBytes + (to >> 3)] & (1 << (to & 7))) !== 0;
}

export function toYUp(x: number, y: number, z: number): BspVector {
  // Subtracting never gives -0.
  return [x, z, 0 - y];
}
