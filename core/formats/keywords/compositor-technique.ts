import { cite } from '../scripts/block.js';
import {
  createCompositorTechnique,
  createCompositorTexture,
  type CompositorTechniqueDescription,
  type CompositorTextureDescription,
  type CompositorTextureRef,
} from '../scripts/descriptions.js';
import { COMPOSITOR_SCHEME, height, SCOPES, TEXTURE_TYPES, width } from './compositor.js';
import { keywordsOf, table, type Word } from './keyword.js';
import { name, readPixelFormat } from './values.js';
import { BadValue, type Words } from './words.js';

function readTexture(words: Words): CompositorTextureDescription {
  const formats: string[] = [];
  const texture = createCompositorTexture({
    name: words.text(),
    width: width.read(words),
    height: height.read(words),
    formats,
  });
  if (/^\d+$/.test(words.peek())) texture.depth = words.integer(1, 65535);
  while (words.remaining > 0) {
    const option = words.accept('pooled', 'gamma', 'no_fsaa', 'fsaa', 'depth_pool', '2darray');
    if (option === 'pooled' || option === 'gamma') texture[option] = true;
    else if (option === 'no_fsaa') texture.fsaa = 1;
    else if (option === 'fsaa') texture.fsaa = Math.max(words.integer(0, 64), 1);
    else if (option === 'depth_pool') texture.depthPool = words.integer(0, 65535);
    else if (option) texture.type = '2d_array';
    else if (words.peek().endsWith('_scope')) texture.scope = words.choice(SCOPES);
    else if (/^(2d|cubic)/.test(words.peek())) texture.type = words.choice(TEXTURE_TYPES);
    else formats.push(readPixelFormat(words));
  }
  if (formats.length === 0) throw new BadValue(`The texture ${cite(texture.name)} needs a pixel format.`);
  return texture;
}

export function textureLine(texture: CompositorTextureDescription | CompositorTextureRef): {
  keyword: string;
  words: Word[];
} {
  if ('ref' in texture) return { keyword: 'texture_ref', words: [texture.name, ...texture.ref] };
  const words = [texture.name, ...width.write(texture.width), ...height.write(texture.height)];
  if (texture.depth !== 1) words.push(texture.depth);
  const options: Word[] = [];
  if (texture.type !== '2d') options.push(texture.type);
  if (texture.pooled) options.push('pooled');
  if (texture.gamma) options.push('gamma');
  if (texture.fsaa !== null) options.push(...(texture.fsaa === 1 ? ['no_fsaa'] : ['fsaa', texture.fsaa]));
  if (texture.depthPool !== 1) options.push('depth_pool', texture.depthPool);
  if (texture.scope !== 'local_scope') options.push(texture.scope);
  return { keyword: 'texture', words: words.concat(texture.formats, options) };
}

const technique = keywordsOf<CompositorTechniqueDescription>();

// The two texture keywords share one list, whose order the writer keeps with `textureLine`.
export const COMPOSITOR_TECHNIQUE_KEYWORDS = table('compositor technique', createCompositorTechnique, [
  ...COMPOSITOR_SCHEME.keywords,
  technique.field('compositorLogic', name, 'Native code that drives the effect.', { inert: 'it names C++ code' }),
  technique.list(
    'texture',
    'textures',
    {
      syntax:
        '<name> <width> <height> [<depth>] <pixel format> … [<type>] [pooled] [gamma] [no_fsaa | fsaa <samples>] [depth_pool <id>] [<scope>]',
      read: readTexture,
      write: () => [],
    },
    'Declares a texture for targets to draw to.',
    { write: undefined },
  ),
  technique.list(
    'texture_ref',
    'textures',
    {
      syntax: '<name> <compositor> <texture>',
      read: (words) => ({ name: words.text(), ref: [words.text(), words.text()] as const }),
      write: () => [],
    },
    'Gives a local name to another compositor’s texture.',
    { write: undefined },
  ),
]);
