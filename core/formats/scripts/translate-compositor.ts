import { COMPOSITOR_PASS_KEYWORDS, COMPOSITOR_TEXTURE_KEYWORDS, TARGET_KEYWORDS } from '../keywords/compositor.js';
import { COMPOSITOR_TECHNIQUE_KEYWORDS } from '../keywords/compositor-technique.js';
import { table } from '../keywords/keyword.js';
import { cite } from './block.js';
import type { BlockReader } from './block-reader.js';
import {
  COMPOSITOR_PASS_TYPES,
  createCompositor,
  type CompositorDescription,
  type CompositorPassDescription,
  type CompositorTargetDescription,
  type CompositorTechniqueDescription,
} from './descriptions.js';

/** The type of an `ogre-compositor-texture`'s block. Scripts say the same in one line. */
const COMPOSITOR_TEXTURE_BLOCK = COMPOSITOR_TEXTURE_KEYWORDS.block;

const COMPOSITOR_KEYWORDS = table('compositor', createCompositor, []);

export function translateCompositor(reader: BlockReader): CompositorDescription {
  const compositor = reader.read(COMPOSITOR_KEYWORDS);
  compositor.name = reader.name;
  reader.forEachChild(new Map([['technique', (child) => compositor.techniques.push(translateTechnique(child))]]));
  return compositor;
}

function translateTechnique(reader: BlockReader): CompositorTechniqueDescription {
  const { compilation } = reader;
  const technique = reader.read(COMPOSITOR_TECHNIQUE_KEYWORDS);
  technique.name = reader.name;
  // A later texture of the same name replaces the earlier, so that an heir can resize one.
  const textures = new Map(technique.textures.map((texture) => [texture.name, texture]));

  const named = (child: BlockReader) => {
    if (!child.name)
      compilation.warn('bad-value', `This ${child.block.type} has no name, so it is skipped.`, child.block);
    return child.name !== '';
  };
  const readTexture = (child: BlockReader) => {
    const { name } = child;
    const { textureRef, ...texture } = child.read(COMPOSITOR_TEXTURE_KEYWORDS);
    if (named(child)) textures.set(name, textureRef ? { name, ref: textureRef } : { ...texture, name });
  };
  let outputs = 0;
  const readOutput = (child: BlockReader) => {
    if (outputs++ > 0)
      compilation.warn('no-effect', 'A technique has one output: this one replaces the earlier.', child.block);
    technique.targetOutput = { ...translateTarget(child), name: '' };
  };
  reader.forEachChild(
    new Map<string, (child: BlockReader) => unknown>([
      [COMPOSITOR_TEXTURE_BLOCK, readTexture],
      ['target', (child) => named(child) && technique.targets.push(translateTarget(child))],
      ['target_output', readOutput],
    ]),
  );
  technique.textures = [...textures.values()];
  return technique;
}

function translateTarget(reader: BlockReader): CompositorTargetDescription {
  const target = reader.read(TARGET_KEYWORDS);
  target.name = reader.name;
  target.slice = reader.readValues((words) => (words.remaining > 0 ? words.integer(0, 65535) : 0)) ?? 0;
  const readPass = (child: BlockReader) => {
    const pass = translatePass(child);
    if (pass) target.passes.push(pass);
  };
  reader.forEachChild(new Map([['pass', readPass]]));
  return target;
}

function translatePass(reader: BlockReader): CompositorPassDescription | undefined {
  const head = reader.readValues((words) => {
    const type = words.choice(COMPOSITOR_PASS_TYPES);
    const customType = type === 'render_custom' ? words.text() : null;
    // OGRE lets a label follow the type.
    words.all(() => words.text());
    return { type, customType };
  });
  if (!head) return undefined;
  const pass = { ...reader.read(COMPOSITOR_PASS_KEYWORDS), ...head };
  reader.forEachChild(new Map());
  if (head.customType !== null) {
    reader.compilation.warn(
      'no-effect',
      `The custom pass ${cite(head.customType)} has no effect, because it names C++ code.`,
      reader.block,
    );
  }
  return pass;
}
