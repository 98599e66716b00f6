/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the table makes the properties */
import { warning } from '../../core/formats/diagnostic.js';
import { PROGRAM_KEYWORDS } from '../../core/formats/keywords/program.js';
import { type Block, createBlock, splitWords } from '../../core/formats/scripts/block.js';
import type { ProgramDescription } from '../../core/formats/scripts/descriptions.js';
import type { SceneManager } from '../../core/scene-manager.js';
import { attribute } from '../base/attributes.js';
import { watchText } from '../base/edit-queue.js';
import { sourceDamage, sourceText } from '../base/source-text.js';
import { oneOf, text } from '../base/value-types.js';
import { DefinitionElement, NAME } from './block-elements.js';
import { keywordAttributes } from './keyword-attributes.js';
import type { ProgramProperties, ParameterProperties } from './keyword-properties.js';
import { PARAMETER_ATTRIBUTES, parameterLines } from './ogre-param.js';

export interface OgreProgram extends ProgramProperties, ParameterProperties {}

/**
 * A WGSL or GLSL program. Its source is the file in `src`, or else its text: put that in a child
 * `<script type="text/plain">` if it holds a `<`.
 *
 * @tag ogre-program
 */
export class OgreProgram extends DefinitionElement {
  static override readonly tagName = 'ogre-program';
  /** @internal */
  static override readonly attributes = [
    NAME,
    attribute('type', oneOf('vertex', 'fragment', 'compute'), null),
    attribute('language', text, 'wgsl'),
    ...keywordAttributes(PROGRAM_KEYWORDS),
    ...PARAMETER_ATTRIBUTES,
  ];

  /** The name by which passes refer to it. */
  declare name: string;
  /** The stage that it is for. It may be left out if the text has WGSL entry points for one stage only. */
  declare type: 'vertex' | 'fragment' | 'compute' | null;
  /** `wgsl`, `glsl`, `glsles`, or `unified` for one that only names delegates. */
  declare language: string;

  /** The engine's description of the program, to be read only. Undefined outside a scene. */
  get core(): ProgramDescription | undefined {
    return this.described('program');
  }

  /** @internal */
  toBlock(): Block {
    const written = sourceText(this);
    const inline = this.src === null && written.trim() ? written : undefined;
    const block = this.block(`${this.#stage() ?? 'fragment'}_program`, {
      values: splitWords(this.language),
      lines: parameterLines(this),
      sourceText: inline,
    });
    const parameters = block.lines.filter((line) => !PROGRAM_KEYWORDS.find(line.keyword));
    return {
      ...block,
      lines: block.lines.filter((line) => PROGRAM_KEYWORDS.find(line.keyword)),
      children: [createBlock('default_params', { element: this, markup: true, lines: parameters })],
    };
  }

  /** @internal */
  protected override join(): void {
    super.join();
    watchText(this, () => {
      this.requestCommit();
    });
  }

  /** @internal */
  protected override commit(scene: SceneManager): void {
    const message = '<ogre-program> needs a type: vertex, fragment or compute. It is taken as a fragment program.';
    this.report(
      'text',
      sourceDamage(this),
      this.#stage() ? undefined : warning('bad-attribute', message, { element: this }),
    );
    super.commit(scene);
  }

  #stage(): string | undefined {
    if (this.type) return this.type;
    const stages = new Set(sourceText(this).match(/(?<=@)(vertex|fragment|compute)\b/g));
    return stages.size === 1 ? [...stages][0] : undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'ogre-program': OgreProgram;
  }
}
