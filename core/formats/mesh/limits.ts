/** The largest binary mesh or skeleton, in bytes. */
export const MAX_BINARY_BYTES = 256 * 2 ** 20;

/** The most chunks in a binary file. Each bone assignment, pose vertex and keyframe is one. */
export const MAX_CHUNKS = 6_000_000;

/** The most submeshes, poses, animations, bones or linked skeletons in a file: OGRE counts them in 16 bits. */
export const MAX_PARTS = 65_536;

/** The most animation tracks in a file. */
export const MAX_TRACKS = 250_000;

/** The most keyframes in a bone's track, and the most morph and pose keyframes in a file. */
export const MAX_KEYFRAMES = 250_000;

/** The most vertex buffers in a file, and the most index buffers in its levels of detail. */
export const MAX_BUFFERS = 250_000;

export const MAX_LOD_LEVELS = 64;

/** The most indices in all generated levels of detail. Levels may share theirs, so the file's size is no limit. */
export const MAX_LOD_INDICES = 64_000_000;

/** The most vertices in a file. */
export const MAX_VERTICES = 16_000_000;

/** The most elements in one vertex. */
export const MAX_VERTEX_ELEMENTS = 64;

/** The longest name in a binary file, in bytes. */
export const MAX_NAME_BYTES = 4096;

/** A file's faults past this many are not listed. */
export const MAX_DIAGNOSTICS = 50;

const LIMITS = {
  submeshes: MAX_PARTS,
  poses: MAX_PARTS,
  animations: MAX_PARTS,
  'linked skeletons': MAX_PARTS,
  'vertex buffers': MAX_BUFFERS,
  tracks: MAX_TRACKS,
  keyframes: MAX_KEYFRAMES,
  'reduced submeshes': MAX_BUFFERS,
  'levels of detail': MAX_LOD_LEVELS,
  'tables of edge lists': MAX_LOD_LEVELS,
  'indices in levels of detail': MAX_LOD_INDICES,
  vertices: MAX_VERTICES,
};

/** Counts the parts of one file, which cost far more as objects than as bytes, and fails past their limit. */
export class PartCounter {
  readonly #counts = new Map<string, number>();
  readonly #fail: (cause: string) => never;

  constructor(fail: (cause: string) => never) {
    this.#fail = fail;
  }

  add(kind: keyof typeof LIMITS, amount = 1): void {
    const count = (this.#counts.get(kind) ?? 0) + amount;
    if (count > LIMITS[kind]) this.#fail(`The file has more ${kind} than the limit of ${LIMITS[kind]}`);
    this.#counts.set(kind, count);
  }
}
