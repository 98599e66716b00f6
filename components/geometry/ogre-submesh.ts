import type { SubMeshSource } from '../../core/formats/mesh/build.js';
import { type Operation, OPERATIONS } from '../../core/formats/mesh/mesh-data.js';
import { attribute } from '../base/attributes.js';
import { PartElement } from '../base/described-element.js';
import { numbers, oneOf, reference } from '../base/value-types.js';

const UV_SETS = ['uv0', 'uv1', 'uv2', 'uv3', 'uv4', 'uv5', 'uv6', 'uv7'] as const;

type Numbers = ArrayLike<number> | null;

/**
 * A part of a mesh that has one material, with its vertices written out.
 *
 * @tag ogre-submesh
 */
export class OgreSubmesh extends PartElement {
  static override readonly tagName = 'ogre-submesh';
  /** @internal */
  static override readonly parents = ['ogre-mesh'];
  /** @internal */
  static override readonly attributes = [
    attribute('name', reference, ''),
    attribute('material', reference, 'BaseWhite'),
    attribute('operation', oneOf(...OPERATIONS), 'triangle_list'),
    ...['positions', 'normals', 'tangents', 'colours', ...UV_SETS, 'indices'].map((list) =>
      attribute(list, numbers, null),
    ),
  ];

  /** What an `<ogre-sub-entity>` calls it. */
  declare name: string;
  /** Its material, unless an entity gives another. */
  declare material: string;
  /** What the vertices make. */
  declare operation: Operation;
  /** x y z for each vertex. */
  declare positions: Numbers;
  /** x y z for each vertex. */
  declare normals: Numbers;
  /** x y z for each vertex. */
  declare tangents: Numbers;
  /** r g b a for each vertex. */
  declare colours: Numbers;
  /** u v for each vertex, from the top left of the texture. */
  declare uv0: Numbers;
  /** Another set of texture coordinates. */
  declare uv1: Numbers;
  /** Another set of texture coordinates. */
  declare uv2: Numbers;
  /** Another set of texture coordinates. */
  declare uv3: Numbers;
  /** Another set of texture coordinates. */
  declare uv4: Numbers;
  /** Another set of texture coordinates. */
  declare uv5: Numbers;
  /** Another set of texture coordinates. */
  declare uv6: Numbers;
  /** Another set of texture coordinates. */
  declare uv7: Numbers;
  /** Vertex numbers, from 0. While it is absent, the vertices are drawn in order. */
  declare indices: Numbers;

  /** @internal */
  get source(): SubMeshSource {
    return {
      name: this.name || undefined,
      materialName: this.material,
      operation: this.operation,
      positions: this.positions ?? [],
      normals: this.normals ?? undefined,
      tangents: this.tangents ?? undefined,
      colours: this.colours ?? undefined,
      uvs: UV_SETS.map((set) => this[set] ?? undefined),
      indices: this.indices ?? undefined,
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-submesh': OgreSubmesh;
  }
}
