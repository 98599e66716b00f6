import type { BspBounds } from '../../formats/bsp/bsp-data.js';
import { IndexBufferPacked } from '../../gpu/buffers/index-buffer-packed.js';
import { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { LevelMesh } from './level-mesh.js';
import type { Sight } from './sight.js';

/** All that decides which faces a view draws, in the level's space. */
export interface FaceQuery {
  readonly sight: Sight;
  /** The frustum's. */
  readonly planes: readonly number[];
  /** Four numbers: a point or, for an orthographic view, the direction towards the viewer and 0. */
  readonly eye: readonly number[];
  /** For each batch: 1 to draw only the fronts of flat faces, -1 only their backs, and 0 both. */
  readonly sides: readonly number[];
}

const same = (a: readonly number[], b: readonly number[]): boolean => a.every((value, i) => value === b[i]);

function isInFrustum({ min, max }: BspBounds, planes: readonly number[]): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    let farthest = planes[at + 3];
    for (let axis = 0; axis < 3; axis++) farthest += planes[at + axis] * (planes[at + axis] < 0 ? min : max)[axis];
    if (farthest < 0) return false;
  }
  return true;
}

/** The faces that one view draws, packed into an index buffer so that each batch is a single draw. */
export class FaceSelection {
  /** One for each batch. Its range is empty when the view has none of the batch's faces. */
  readonly vaos: readonly VertexArrayObject[];
  readonly #mesh: LevelMesh;
  readonly #buffer: IndexBufferPacked;
  readonly #packed: Uint32Array;
  /** By face: whether it is in a group in view, and whether it is in the buffer. */
  readonly #inView: Uint8Array;
  readonly #chosen: Uint8Array;
  #query: FaceQuery | undefined;

  constructor(mesh: LevelMesh) {
    const { indices, faces, batches } = mesh.geometry;
    this.#mesh = mesh;
    this.#buffer = new IndexBufferPacked({ name: mesh.vertices.name, numElements: indices.length, indexType: '32bit' });
    this.#packed = new Uint32Array(indices.length);
    this.#inView = new Uint8Array(faces.length);
    this.#chosen = new Uint8Array(faces.length);
    this.vaos = batches.map(() => new VertexArrayObject([mesh.vertices], this.#buffer));
    for (const vao of this.vaos) vao.setPrimitiveRange(0, 0);
  }

  answers({ sight, planes, eye, sides }: FaceQuery): boolean {
    const last = this.#query;
    return last?.sight === sight && same(last.planes, planes) && same(last.eye, eye) && same(last.sides, sides);
  }

  /** Uploads indices only if the view has gained or lost a face. */
  select(query: FaceQuery): void {
    if (this.answers(query)) return;
    this.#query = query;
    const inView = this.#inView.fill(0);
    for (const { bounds, faces } of query.sight.groups) {
      if (isInFrustum(bounds, query.planes)) for (const face of faces) inView[face] = 1;
    }
    if (this.#choose(query)) this.#pack();
  }

  /** Frees the indices. The vertices are the mesh's. */
  destroy(): void {
    for (const vao of this.vaos) vao.destroy();
    this.#buffer.destroy();
  }

  /** Returns whether the choice has changed. */
  #choose({ eye: [x, y, z, w], sides }: FaceQuery): boolean {
    const { batchFaces, planes } = this.#mesh;
    const [inView, chosen] = [this.#inView, this.#chosen];
    let changes = 0;
    for (const [batch, faces] of batchFaces.entries()) {
      const side = sides[batch];
      for (const face of faces) {
        const at = face * 4;
        const distance = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] * w;
        const isChosen = distance * side < 0 ? 0 : inView[face];
        changes |= isChosen ^ chosen[face];
        chosen[face] = isChosen;
      }
    }
    return changes !== 0;
  }

  #pack(): void {
    const { batchFaces, geometry } = this.#mesh;
    const { indices } = geometry;
    const [chosen, packed] = [this.#chosen, this.#packed];
    let end = 0;
    for (const [batch, faces] of batchFaces.entries()) {
      const start = end;
      for (const face of faces) {
        if (!chosen[face]) continue;
        const { firstIndex, indexCount } = geometry.faces[face];
        for (let i = firstIndex; i < firstIndex + indexCount; i++) packed[end++] = indices[i];
      }
      this.vaos[batch].setPrimitiveRange(start, end - start);
    }
    if (end) this.#buffer.upload(packed.subarray(0, end));
  }
}

/** A selection for each different view of a frame, since all of a frame's uploads come before any of its draws. */
export class FaceSelections {
  readonly #mesh: LevelMesh;
  readonly #list: FaceSelection[] = [];
  #frame: WeakRef<object> | undefined;
  #used = 0;

  constructor(mesh: LevelMesh) {
    this.#mesh = mesh;
  }

  select(query: FaceQuery, frame: object): FaceSelection {
    if (frame !== this.#frame?.deref()) {
      // Those that the last frame did not need are of views that have gone.
      for (const spare of this.#list.splice(this.#used)) spare.destroy();
      this.#frame = new WeakRef(frame);
      this.#used = 0;
    }
    const made = this.#list.find((each, i) => i < this.#used && each.answers(query));
    if (made) return made;
    const selection = (this.#list[this.#used++] ??= new FaceSelection(this.#mesh));
    selection.select(query);
    return selection;
  }

  destroy(): void {
    for (const selection of this.#list.splice(0)) selection.destroy();
    this.#used = 0;
  }
}
