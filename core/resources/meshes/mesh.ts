import type { Bounds, Indices, LodStrategy, MeshData, VertexData } from '../../formats/mesh/mesh-data.js';
import type { VertexElement } from '../../formats/mesh/vertex-elements.js';
import type { SkeletonData } from '../../formats/skeleton/skeleton-data.js';
import { IndexBufferPacked } from '../../gpu/buffers/index-buffer-packed.js';
import { VertexBufferPacked } from '../../gpu/buffers/vertex-buffer-packed.js';
import { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';

export interface SubMesh {
  readonly name?: string;
  readonly materialName: string;
  readonly vao: VertexArrayObject;
  /** The same vertices with fewer triangles, for each reduced level of detail that has them. */
  readonly lodVaos?: readonly (VertexArrayObject | undefined)[];
}

export interface MeshOptions {
  readonly name: string;
  readonly submeshes: readonly (Omit<SubMesh, 'materialName'> & { readonly materialName?: string })[];
  /** Must hold every vertex, also after any write, or the mesh may be culled wrongly. By default, as they are now. */
  readonly bounds?: { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> };
}

/** A skeleton with those that it borrows animations from, by name. */
export interface LoadedSkeleton {
  readonly data: SkeletonData;
  readonly linked: ReadonlyMap<string, SkeletonData>;
}

/** Geometry that entities share: submeshes, each with the name of its material. */
export class Mesh {
  readonly name: string;
  readonly submeshes: readonly SubMesh[];
  readonly bounds: Bounds;
  /** Where each reduced level of detail starts, in the strategy's unit. */
  readonly lodValues: readonly number[] = [];
  /** @internal What it was made from, unless it was made from buffers. */
  data: MeshData | undefined;
  /** @internal */
  skeleton: LoadedSkeleton | undefined;

  constructor({ name, submeshes, bounds }: MeshOptions) {
    const { min, max } = bounds ?? measure(submeshes.map(({ vao }) => vao));
    this.name = name;
    this.submeshes = submeshes.map((submesh) => ({ ...submesh, materialName: submesh.materialName ?? 'BaseWhite' }));
    this.bounds = { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]] };
    if (![...this.bounds.min, ...this.bounds.max].every(Number.isFinite)) {
      throw new Error(`"${name}": a mesh's bounds need a min and a max of three finite numbers each.`);
    }
  }

  /** A mesh of what `readMesh` gave. */
  static fromData(name: string, data: MeshData): Mesh {
    const shared = new Map<VertexData, VertexBufferPacked[]>();
    const submeshes = data.submeshes.map(({ name: submeshName, materialName, vertexData, indices, operation }, i) => {
      const buffers = shared.get(vertexData) ?? vertexBuffersOf(name, vertexData);
      shared.set(vertexData, buffers);
      const vaoOf = (list?: Indices): VertexArrayObject =>
        new VertexArrayObject(
          buffers,
          list ? new IndexBufferPacked({ name, initialData: list, keepAsShadow: true }) : null,
          operation,
        );
      const lodVaos = data.lodLevels.map((level) => level.indices && vaoOf(level.indices[i]));
      return { name: submeshName, materialName: materialName || 'BaseWhite', vao: vaoOf(indices), lodVaos };
    });
    return Object.assign(new Mesh({ name, submeshes, bounds: data.bounds }), {
      data,
      lodValues: data.lodLevels.map((level) => level.value),
    });
  }

  /** Of a sphere about the origin that holds the mesh. */
  get radius(): number {
    const { min, max } = this.bounds;
    return this.data?.radius ?? Math.hypot(...min.map((least, axis) => Math.max(-least, max[axis])));
  }

  get lodStrategy(): LodStrategy {
    return this.data?.lodStrategy ?? 'distance_sphere';
  }

  /** @internal Whether it has a skeleton or vertex animations. */
  get canMove(): boolean {
    return !!this.skeleton || !!this.data?.animations.length;
  }

  /** @internal */
  get vaos(): VertexArrayObject[] {
    return this.submeshes.flatMap(({ vao, lodVaos = [] }) => [vao, ...lodVaos.filter((each) => each !== undefined)]);
  }

  /** @internal Drops the GPU objects. The next draw makes them again. */
  release(): void {
    for (const vao of this.vaos) vao.release();
  }
}

function measure(vaos: readonly VertexArrayObject[]): Bounds {
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const { data = [], components = 3 } of vaos.map((vao) => ({ ...vao.readAttribute('position') }))) {
    for (let at = 0; at < data.length; at += components) {
      for (let axis = 0; axis < 3; axis++) {
        const value = axis < components ? data[at + axis] : 0;
        bounds.min[axis] = Math.min(bounds.min[axis], value);
        bounds.max[axis] = Math.max(bounds.max[axis], value);
      }
    }
  }
  return bounds.min[0] === Infinity ? { min: [0, 0, 0], max: [0, 0, 0] } : bounds;
}

function vertexBuffersOf(name: string, { buffers, vertexCount }: VertexData): VertexBufferPacked[] {
  // Skinning attributes are made from the bone assignments, so any that a file has would only clash with them.
  const isKept = ({ semantic }: VertexElement): boolean => !semantic.startsWith('blend_');
  return buffers.map(
    ({ elements, stride, data }) =>
      new VertexBufferPacked({
        name,
        elements: elements.filter(isKept),
        stride,
        numElements: vertexCount,
        initialData: data,
        keepAsShadow: true,
      }),
  );
}
