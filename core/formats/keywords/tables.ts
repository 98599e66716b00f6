import { COMPOSITOR_PASS_KEYWORDS, COMPOSITOR_TEXTURE_KEYWORDS, TARGET_KEYWORDS } from './compositor.js';
import { COMPOSITOR_TECHNIQUE_KEYWORDS } from './compositor-technique.js';
import type { KeywordTable } from './keyword.js';
import { MATERIAL_KEYWORDS, TECHNIQUE_KEYWORDS } from './material.js';
import { PASS_KEYWORDS } from './pass.js';
import { PROGRAM_KEYWORDS } from './program.js';
import { PARAMETER_KEYWORDS, SHARED_PARAMETER_KEYWORDS } from './parameters.js';
import { SAMPLER_KEYWORDS } from './sampler.js';
import { TEXTURE_UNIT_KEYWORDS } from './texture-unit.js';

/** Every keyword, by the block that takes it. */
export const KEYWORD_TABLES: readonly KeywordTable[] = [
  MATERIAL_KEYWORDS,
  TECHNIQUE_KEYWORDS,
  PASS_KEYWORDS,
  TEXTURE_UNIT_KEYWORDS,
  SAMPLER_KEYWORDS,
  PROGRAM_KEYWORDS,
  PARAMETER_KEYWORDS,
  SHARED_PARAMETER_KEYWORDS,
  COMPOSITOR_TECHNIQUE_KEYWORDS,
  TARGET_KEYWORDS,
  COMPOSITOR_PASS_KEYWORDS,
  COMPOSITOR_TEXTURE_KEYWORDS,
];
