/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { warning } from '../../core/formats/diagnostic.js';
import { MATERIAL_KEYWORDS, TECHNIQUE_KEYWORDS } from '../../core/formats/keywords/material.js';
import type { Block } from '../../core/formats/scripts/block.js';
import type { MaterialDescription } from '../../core/formats/scripts/descriptions.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { reference } from '../base/value-types.js';
import { childBlocks, DefinitionElement, type HeadProperties } from './block-elements.js';
import { keywordAttributes } from './keyword-attributes.js';
import type { MaterialProperties, TechniqueProperties, PassProperties } from './keyword-properties.js';
import { OgrePass } from './ogre-pass.js';
import { OgreProgramRef } from './ogre-program-ref.js';
import { OgreTechnique } from './ogre-technique.js';
import { OgreTextureUnit } from './ogre-texture-unit.js';

export interface OgreMaterial extends HeadProperties, MaterialProperties, TechniqueProperties, PassProperties {}

/**
 * How a surface looks. It holds techniques, or skips levels: it may hold passes, or be its own only pass.
 *
 * @tag ogre-material
 */
export class OgreMaterial extends DefinitionElement {
  static override readonly tagName = 'ogre-material';
  /** @internal */
  static override readonly attributes = [
    ...OgrePass.attributes,
    attribute('src', reference, ''),
    ...keywordAttributes(MATERIAL_KEYWORDS),
    ...keywordAttributes(TECHNIQUE_KEYWORDS),
  ];

  /** A libmaterial file that is the whole material. */
  declare src: string;

  /** The name and file last asked for, so that another edit does not fetch it again. */
  #loaded: string | undefined;

  /** The engine's description of the material, to be read only. Undefined outside a scene. */
  get core(): MaterialDescription | undefined {
    return this.described('material');
  }

  /** @internal */
  toBlock(): Block {
    return this.block('material', {
      children: childBlocks(this, OgreTechnique, OgrePass, OgreProgramRef, OgreTextureUnit),
    });
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    const { name, src } = this;
    const block = this.toBlock();
    const wanted = src && name ? `${name}\n${src}` : undefined;
    const ignored = wanted && block.lines.length + block.children.length + block.parents.length > 0;
    const message =
      '<ogre-material> with src takes everything from the file. Put the other attributes and children in a material that extends it.';
    this.report('beside src', ignored ? warning('no-effect', message, { element: this }) : undefined);

    if (wanted !== this.#loaded) {
      this.withdraw(scene);
      if (wanted) scene.resources.scripts.set(this, { libmaterial: src, name });
      this.#loaded = wanted;
    }
    if (!wanted) scene.resources.scripts.set(this, { block });
  }

  /** @internal */
  protected override withdraw(scene: SceneManager): void {
    this.#loaded = undefined;
    super.withdraw(scene);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-material': OgreMaterial;
  }
}
