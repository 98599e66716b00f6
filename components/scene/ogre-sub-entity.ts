import type { SubEntity } from '../../core/scene/batches/look.js';
import { type Attribute, attributes } from '../base/attributes.js';
import { OgreElement } from '../base/ogre-element.js';
import { integer, onOff, reference } from '../base/value-types.js';
import { OgreEntity } from './ogre-entity.js';

const DEFAULTS = { index: 0, name: '', material: '', visible: true };

/**
 * Changes one submesh of the entity around it.
 *
 * @tag ogre-sub-entity
 */
export class OgreSubEntity extends OgreElement {
  static override readonly tagName = 'ogre-sub-entity';
  /** @internal */
  static override readonly parents = ['ogre-entity'];
  /** @internal */
  static override readonly attributes = attributes(DEFAULTS, {
    index: integer(0),
    name: reference,
    material: reference,
    visible: onOff,
  });

  /** Which submesh, counted from 0. */
  declare index: number;
  /** Which submesh, by its name. It beats `index`. */
  declare name: string;
  /** Replaces the submesh's material, and the entity's. */
  declare material: string;
  /** Off hides the submesh. */
  declare visible: boolean;

  /** @internal */
  protected readonly values = { ...DEFAULTS };

  /** @internal */
  get description(): SubEntity {
    return { ...this.values, material: this.material || undefined };
  }

  /** @internal */
  protected override write(attribute: Attribute, value: unknown): void {
    super.write(attribute, value);
    this.#tellEntity(true);
  }

  /** @internal */
  protected join(): void {
    this.#tellEntity(true);
  }

  /** @internal */
  protected override moved(): void {
    this.#tellEntity(true);
  }

  /** @internal */
  protected leave(): void {
    this.#tellEntity(false);
  }

  #tellEntity(isPresent: boolean): void {
    if (this.host instanceof OgreEntity) this.host.setSubEntity(this, isPresent);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-sub-entity': OgreSubEntity;
  }
}
