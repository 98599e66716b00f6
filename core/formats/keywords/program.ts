import {
  createProgram,
  createProgramParameters,
  type ProgramDescription,
  type ProgramParameters,
} from '../scripts/descriptions.js';
import { keywordsOf, table, type Value } from './keyword.js';
import { integer, name, onOff } from './values.js';

/** Keywords for the compilers of other graphics APIs. They are kept, so that a script can be written back. */
const OPTIONS = `profiles target syntax compile_arguments optimisation_level enable_backwards_compatibility
  use_optimiser has_sampler_binding manual_named_constants uses_vertex_texture_fetch uses_adjacency_information
  input_operation_type output_operation_type max_output_vertices compute_group_dimensions`.split(/\s+/);

const parameters = keywordsOf<ProgramParameters>();

/** The keywords of a list of parameters that are attributes too. The rest are in parameters.ts. */
export const PARAMETER_OPTIONS = table('parameters', createProgramParameters, [
  parameters.list('shared_params_ref', 'sharedParamsRefs', name, 'Takes values from a shared_params block.'),
  parameters.field('useLinearColours', onOff, 'Converts automatic colours from sRGB to linear.'),
]);

const { field, list } = keywordsOf<ProgramDescription>();

const restOfLine: Value<string> = {
  kind: 'name',
  syntax: '<text>',
  read: (words) => words.all(() => words.text()).join(' '),
  write: (text) => (text ? [text] : []),
};

/** OGRE reads a program's switches as general text, in which 1 and 0 count too. */
const programSwitch: Value<boolean> = {
  ...onOff,
  read: (words) => (words.atNumber ? words.number() !== 0 : words.switch()),
};

export const PROGRAM_KEYWORDS = table('program', createProgram, [
  field('source', name, 'The file that holds its source.'),
  field('entryPoint', name, 'The function to run.'),
  field('preprocessorDefines', restOfLine, 'Macros for the preprocessor, such as A,B=2.'),
  list('delegate', 'delegates', name, 'A program that a unified one may stand for; the first that can run is used.'),
  field(
    'attach',
    { syntax: '<name> …', read: (words) => words.all(() => words.text()), write: (names) => names },
    'GLSL programs to link with it.',
    {
      repeats: true,
      split: (text) => (text.includes(',') ? text.split(',') : undefined),
      read(words, program) {
        words.surroundings.spend(program.attach.length);
        return { attach: program.attach.concat(words.all(() => words.text())) };
      },
    },
  ),
  field('columnMajorMatrices', programSwitch, 'Off hands it matrices transposed.'),
  field('includesSkeletalAnimation', programSwitch, 'It applies the bones itself.'),
  field('includesMorphAnimation', programSwitch, 'It blends morph keyframes itself.'),
  field('includesPoseAnimation', integer(), 'How many poses it blends itself.'),
  field('includesInstancing', programSwitch, 'It reads each instance’s matrix itself.'),
  ...OPTIONS.map((option) =>
    list(
      option,
      'options',
      { syntax: restOfLine.syntax, read: (words) => [option, restOfLine.read(words)] as const, write: () => [] },
      'Only for other graphics APIs. The picture is the same.',
      { repeats: false, write: undefined },
    ),
  ),
]);
