import { type Diagnostic, warning } from '../../formats/diagnostic.js';
import type { VertexArrayObject } from '../../gpu/geometry/vertex-array-object.js';
import type { Material } from '../../materials/material.js';
import type { Mesh } from '../../resources/meshes/mesh.js';
import type { AnimatedMesh } from '../posing/animated-mesh.js';

/** Changes one submesh of one entity. It is picked by `name` if that is given, and otherwise by `index`. */
export interface SubEntity {
  readonly index?: number;
  readonly name?: string;
  readonly material?: string;
  readonly visible?: boolean;
}

/** All that an entity says about how it is drawn. Entities that agree on it share a look. */
export interface Style {
  readonly mesh: string;
  readonly material: string;
  readonly renderQueue: number;
  readonly castShadows: boolean;
  readonly subEntities: readonly SubEntity[];
}

/** One submesh, as a look draws it. */
export interface Part {
  readonly vao: VertexArrayObject;
  readonly submesh: number;
  readonly materialName: string;
  /** Null until the materials have been bound. */
  material: Material | null;
}

/** The objects of one look at one level of detail. Each of its parts is one instanced draw. */
export interface Batch {
  readonly id: number;
  readonly look: Look;
  /** 0 is the full mesh. */
  readonly meshLevel: number;
  /** For each part, the level of its material. Empty when all are at 0. */
  readonly materialLevels: readonly number[];
}

/** A style with its names resolved. */
export class Look {
  readonly key: string;
  readonly style: Style;
  /** The batch at full detail. */
  readonly batch: Batch;
  /** Those at lower levels, made when first seen. */
  readonly reduced = new Map<string, Batch>();
  users = 0;
  /** Undefined while it loads, and for an entity that names none. */
  mesh: Mesh | undefined;
  /** Whether `mesh` only stands in for one that is missing. */
  isStandIn = false;
  animated: AnimatedMesh | undefined;
  /** The parts at each of the mesh's levels of detail. */
  levels: readonly (readonly Part[])[] = [[]];
  /** The centre and radius of a sphere round the mesh. */
  readonly sphere = new Float64Array(4);
  /** Of a sphere about the mesh's origin. */
  radius = 0;

  constructor(key: string, style: Style, batchId: number) {
    this.key = key;
    this.style = style;
    this.batch = { id: batchId, look: this, meshLevel: 0, materialLevels: [] };
  }

  get hasLevels(): boolean {
    return this.levels.length > 1 || this.levels[0].some(({ material }) => material?.description?.lodValues.length);
  }

  /** The parts of `mesh` that are visible, each with the material that the style gives it. */
  partsOf(mesh: Mesh, vaoOf: (submesh: number) => VertexArrayObject, fallback?: string): Part[] {
    return mesh.submeshes.flatMap(({ name, materialName }, submesh) => {
      const own = this.style.subEntities.filter((each) => picks(each, name, submesh));
      if (own.some(({ visible }) => visible === false)) return [];
      const chosen =
        own.find(({ material }) => material)?.material ?? (this.style.material || (fallback ?? materialName));
      return [{ vao: vaoOf(submesh), submesh, materialName: chosen, material: null }];
    });
  }

  /** A warning for each sub-entity that picks no submesh. */
  strayParts(element: () => object | undefined): Diagnostic[] {
    const submeshes = this.mesh && !this.isStandIn ? this.mesh.submeshes : undefined;
    if (!submeshes) return [];
    const stray = this.style.subEntities.filter((each) => !submeshes.some(({ name }, i) => picks(each, name, i)));
    const known = (): string => submeshes.map(({ name }, i) => (name ? `${i} ("${name}")` : i)).join(', ');
    return stray.map(({ name, index = 0 }) =>
      warning(
        'unknown-submesh',
        `The mesh "${this.style.mesh}" has no submesh ${name ? `"${name}"` : index}. It has ${known()}.`,
        { element: element() },
      ),
    );
  }
}

function picks({ name, index = 0 }: SubEntity, submeshName: string | undefined, submeshIndex: number): boolean {
  return name ? name === submeshName : index === submeshIndex;
}

/** Writes the centre and radius of a sphere round a box, which is its lowest x, y and z and then its highest. */
export function sphereRound(out: Float64Array, box: ArrayLike<number>): void {
  for (let axis = 0; axis < 3; axis++) out[axis] = (box[axis] + box[axis + 3]) / 2;
  out[3] = Math.sqrt((box[3] - box[0]) ** 2 + (box[4] - box[1]) ** 2 + (box[5] - box[2]) ** 2) / 2;
}
