import { ADDRESS_MODES, createSampler, FILTERS, type SamplerDescription } from '../scripts/descriptions.js';
import { keywordsOf, table } from './keyword.js';
import { colour, compareFunction, integer, number, onOff } from './values.js';

const { field } = keywordsOf<SamplerDescription>();

const NAMED_FILTERINGS = {
  none: { min: 'point', mag: 'point', mip: 'none' },
  bilinear: { min: 'linear', mag: 'linear', mip: 'point' },
  trilinear: { min: 'linear', mag: 'linear', mip: 'linear' },
  anisotropic: { min: 'anisotropic', mag: 'anisotropic', mip: 'linear' },
} as const;
const FILTERING_NAMES = Object.keys(NAMED_FILTERINGS) as (keyof typeof NAMED_FILTERINGS)[];

export const SAMPLER_KEYWORDS = table('sampler', createSampler, [
  field(
    'texAddressMode',
    {
      syntax: `(${ADDRESS_MODES.join(' | ')}) [<v mode> [<w mode>]]`,
      choices: ADDRESS_MODES,
      read(words) {
        const u = words.choice(ADDRESS_MODES);
        const [v = u, w = u] = words.all(() => words.choice(ADDRESS_MODES));
        return [u, v, w];
      },
      write: (modes) => (modes.every((mode) => mode === modes[0]) ? [modes[0]] : modes),
    },
    'What lies outside the coordinates 0 to 1.',
  ),
  field('texBorderColour', colour, 'The colour outside the texture in border mode.'),
  field(
    'filtering',
    {
      syntax: `${FILTERING_NAMES.join(' | ')} | <min filter> <mag filter> <mip filter>`,
      choices: FILTERING_NAMES,
      read: (words) =>
        words.remaining > 1
          ? { min: words.choice(FILTERS), mag: words.choice(FILTERS), mip: words.choice(FILTERS) }
          : { ...NAMED_FILTERINGS[words.choice(FILTERING_NAMES)] },
      write: ({ min, mag, mip }) => [min, mag, mip],
    },
    'How texels and mipmaps are blended.',
  ),
  field('maxAnisotropy', integer(), 'The most samples that anisotropic filtering takes.'),
  field('mipmapBias', number, 'Shifts the mipmap level; above 0 blurs.'),
  field('compareTest', onOff, 'Compares a depth texture instead of reading it.'),
  field('compareFunc', compareFunction, 'The comparison of compare_test.', { alias: 'comp_func' }),
]);
