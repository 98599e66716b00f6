import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { DescribedElement } from '../base/described-element.js';
import { watchText } from '../base/edit-queue.js';
import { sourceDamage, sourceText } from '../base/source-text.js';
import { reference } from '../base/value-types.js';

/**
 * An OGRE script of materials, programs and compositors: a file, or the element's own text.
 *
 * @tag ogre-script
 */
export class OgreScript extends DescribedElement {
  static override readonly tagName = 'ogre-script';
  /** @internal */
  static override readonly attributes = [attribute('src', reference, '')];

  /** The script's file. While it is set, the element's text is not read. */
  declare src: string;

  constructor() {
    super();
    watchText(this, () => {
      this.requestCommit();
    });
  }

  /** @internal */
  protected override commit({ resources: { scripts } }: SceneManager): void {
    this.report('text', this.src ? undefined : sourceDamage(this));
    scripts.set(this, this.src ? { file: this.src } : { text: sourceText(this) });
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    scene.resources.scripts.set(this);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-script': OgreScript;
  }
}
