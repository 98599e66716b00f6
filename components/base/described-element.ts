import type { SceneManager } from '../../core/scene-manager.js';
import type { Attribute } from './attributes.js';
import { documentOrder } from './composed-tree.js';
import { OgreElement } from './ogre-element.js';

/**
 * An element that is handed to the engine whole, with its parts, after any edit to it or to them: a material,
 * a mesh, a compositor. It implements `commit` to do that, and `withdraw` to take it back.
 */
export abstract class DescribedElement extends OgreElement {
  readonly #values: Record<string, unknown> = {};
  readonly #parts = new Set<PartElement>();

  /** @internal Only what the author gave: a default is not stored, so that it does not hide an inherited value. */
  protected get values(): Readonly<Record<string, unknown>> {
    return this.#values;
  }

  /** @internal */
  protected override read(attribute: Attribute): unknown {
    return this.#values[attribute.property] ?? attribute.default;
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    this.#values[attribute.property] = value === attribute.default ? undefined : value;
    this.requestCommit();
  }

  /** @internal The parts of one kind that stand directly in this element, in document order. */
  partsOf<Part extends PartElement>(kind: abstract new () => Part): Part[] {
    return [...this.#parts].filter((part) => part instanceof kind).sort(documentOrder) as Part[];
  }

  /** @internal */
  setPart(part: PartElement, present: boolean): void {
    if (present) this.#parts.add(part);
    else this.#parts.delete(part);
    this.requestCommit();
  }

  /** @internal */
  protected withdraw?(scene: SceneManager): void;

  /** @internal */
  protected join(): void {
    this.requestCommit();
  }

  /** @internal */
  protected leave(scene: SceneManager): void {
    this.withdraw?.(scene);
  }
}

/** An element that only describes a part of the one around it: a pass, a submesh, a parameter. */
export abstract class PartElement extends DescribedElement {
  get #whole(): DescribedElement | null {
    return this.host instanceof DescribedElement ? this.host : null;
  }

  /** @internal */
  override requestCommit(): void {
    this.#whole?.requestCommit();
  }

  /** @internal */
  protected override join(): void {
    this.#whole?.setPart(this, true);
  }

  /** @internal */
  protected override leave(): void {
    this.#whole?.setPart(this, false);
  }

  /** @internal */
  protected override moved(): void {
    this.requestCommit();
  }
}
