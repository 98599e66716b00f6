import { warning } from '../../core/formats/diagnostic.js';
import { buildMesh } from '../../core/formats/mesh/build.js';
import { buildShape, MAX_DIVISIONS, type Shape, SHAPE_SIZES } from '../../core/formats/mesh/shapes.js';
import { Mesh } from '../../core/resources/meshes/mesh.js';
import type { MeshDefinition } from '../../core/resources/meshes/meshes.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { DescribedElement } from '../base/described-element.js';
import { flushEdits } from '../base/edit-queue.js';
import { integer, numbers, oneOf, positive, reference } from '../base/value-types.js';
import { OgreSubmesh } from './ogre-submesh.js';

const SIZES = [
  ...['width', 'height', 'depth', 'radius', 'tube'].map((size) => attribute(size, positive, null)),
  ...['segments', 'rings'].map((size) => attribute(size, integer(1, MAX_DIVISIONS), null)),
  attribute('tiling', numbers, null),
];

/**
 * Gives a name to geometry: a file, a built-in shape with its sizes, or the submeshes that it holds.
 *
 * @tag ogre-mesh
 */
export class OgreMesh extends DescribedElement {
  static override readonly tagName = 'ogre-mesh';
  /** @internal */
  static override readonly attributes = [
    attribute('name', reference, ''),
    attribute('src', reference, ''),
    attribute('shape', oneOf(...Object.keys(SHAPE_SIZES)), null),
    ...SIZES,
  ];

  /** What entities call it. */
  declare name: string;
  /** A `.mesh` or `.mesh.xml` file. It beats `shape`. */
  declare src: string;
  /** A built-in shape. It beats any submeshes. */
  declare shape: Shape | null;
  /** Of a cube or a plane, along X. */
  declare width: number | null;
  /** Of a cube, a plane, a cylinder or a cone, along Y. */
  declare height: number | null;
  /** Of a cube, along Z. */
  declare depth: number | null;
  /** Of a round shape. For a torus, from its centre to the middle of its tube. */
  declare radius: number | null;
  /** The radius of a torus's tube. */
  declare tube: number | null;
  /** Divisions around the Y axis, or across a flat face. */
  declare segments: number | null;
  /** Divisions from top to bottom, or around a torus's tube. */
  declare rings: number | null;
  /** How often a texture repeats on a shape: one number, or u and v. */
  declare tiling: ArrayLike<number> | null;

  #definition: MeshDefinition | null = null;

  /** The engine's mesh, once it has loaded. */
  get core(): Mesh | undefined {
    flushEdits();
    this.manager?.scheduler.applyEdits();
    return this.#definition ? this.manager?.resources.meshes.valueOf(this.#definition) : undefined;
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    this.withdraw(scene);
    const { name, src, shape, tiling } = this;
    const submeshes = this.partsOf(OgreSubmesh);
    const sizes = { ...this.values, tiling: tiling ? Array.from(tiling) : undefined };
    const source =
      src ||
      Mesh.fromData(name, shape ? buildShape(shape, sizes) : buildMesh(submeshes.map((submesh) => submesh.source)));
    scene.resources.meshes.definitions.add((this.#definition = { name, owner: this, source }));

    const used: readonly string[] = shape && !src ? SHAPE_SIZES[shape] : [];
    const idle = SIZES.filter(({ property }) => this.values[property] !== undefined && !used.includes(property)).map(
      (size) => size.name,
    );
    if (src && shape) idle.push('shape');
    if ((src || shape) && submeshes.length) idle.push('<ogre-submesh>');
    const what = src ? 'a mesh from a file' : shape ? `a ${shape}` : 'a mesh with no shape';
    this.report(
      'idle',
      ...idle.map((each) =>
        warning('no-effect', `<ogre-mesh> ${each} has no effect on ${what}. Remove it.`, { element: this }),
      ),
    );
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    if (this.#definition) scene.resources.meshes.definitions.delete(this.#definition);
    this.#definition = null;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-mesh': OgreMesh;
  }
}
