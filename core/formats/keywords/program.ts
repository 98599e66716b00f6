import { cite } from '../scripts/block.js';
import {
  createProgram,
  createProgramParameters,
  type AutoParameter,
  type Parameter,
  type ProgramDescription,
  type ProgramParameters,
  type SharedParameters,
  type ValueParameter,
} from '../scripts/descriptions.js';
import { MAX_PARAMETER_VALUES } from '../scripts/limits.js';
import { keywordsOf, table, type Keyword, type Value } from './keyword.js';
import { integer, name, onOff } from './values.js';
import { BadValue, type Words } from './words.js';

/** Keywords for the compilers of other graphics APIs. They are kept, so that a script can be written back. */
const OPTIONS = `profiles target syntax compile_arguments optimisation_level enable_backwards_compatibility
  use_optimiser has_sampler_binding manual_named_constants uses_vertex_texture_fetch uses_adjacency_information
  input_operation_type output_operation_type max_output_vertices compute_group_dimensions`.split(/\s+/);

const PARAMETER_TYPE = /^(?:(float|double|half|u?int|bool)\d*|matrix[2-4]x[2-4])(?:\[\d+\]){0,3}$/;

const readTarget = (words: Words, indexed: boolean) => (indexed ? words.integer(0, 65535) : words.text());

function readValue(words: Words, indexed: boolean): ValueParameter {
  const target = readTarget(words, indexed);
  const match = PARAMETER_TYPE.exec(words.peek().replace(/^float(?=\dx)/, 'matrix'));
  if (!match && words.markup) {
    // An attribute may leave the type out, and may give a CSS colour.
    const values = words.atNumber ? words.all(() => words.number()) : words.colour();
    return { target, type: values.length > 1 ? `float${values.length}` : 'float', values };
  }
  const written = words.text();
  if (!match) throw new BadValue(`${cite(written)} is not a type such as float4, int or matrix4x4.`);

  const [type] = match[0].split('[');
  const sizes = `${match[0]} ${/^\[\d+\]$/.test(words.peek()) ? words.text() : ''}`.match(/\d+/g) ?? [];
  const count = sizes.reduce((product, size) => product * Number(size), 1);
  if (!(count >= 1 && count <= MAX_PARAMETER_VALUES))
    throw new BadValue(`A parameter holds 1 to ${MAX_PARAMETER_VALUES} numbers.`);
  words.surroundings.spend(count);

  const values = words
    .all(() => {
      if (words.atNumber) return [words.number()];
      if (match[1] === 'bool') return [Number(words.switch())];
      return words.markup ? words.colour().slice(0, count === 3 ? 3 : 4) : [words.number()];
    })
    .flat();
  while (values.length < count) values.push(0);
  return { target, type, values };
}

function readAuto(words: Words, indexed: boolean): AutoParameter {
  const target = readTarget(words, indexed);
  const auto = words.peek();
  words.text();
  const extra = words.atNumber ? words.number() : null;
  words.ignoreRest();
  return { target, auto, extra };
}

function writeParameter(parameter: Parameter) {
  if ('values' in parameter) return [parameter.target, parameter.type, ...parameter.values];
  return [parameter.target, parameter.auto, ...(parameter.extra === null ? [] : [parameter.extra])];
}

function parameterKeyword(parameter: Parameter): string {
  return `param_${typeof parameter.target === 'number' ? 'indexed' : 'named'}${'auto' in parameter ? '_auto' : ''}`;
}

export function parameterLine(parameter: Parameter) {
  return { keyword: parameterKeyword(parameter), words: writeParameter(parameter) };
}

const parameters = keywordsOf<ProgramParameters>();

/** The four keywords share one list, whose order the writer keeps with `parameterLine`. */
function parameter(
  keyword: string,
  syntax: string,
  read: (words: Words) => Parameter,
  help: string,
): Keyword<ProgramParameters> {
  return parameters.list(keyword, 'parameters', { syntax, read, write: writeParameter }, help, { write: undefined });
}

export const PARAMETER_KEYWORDS = table('parameters', createProgramParameters, [
  parameter('param_named', '<name> <type> <value> …', (words) => readValue(words, false), 'Gives a uniform a value.'),
  parameter(
    'param_named_auto',
    '<name> <source> [<extra>]',
    (words) => readAuto(words, false),
    'Has the engine keep a uniform up to date.',
  ),
  parameter(
    'param_indexed',
    '<index> <type> <value> …',
    (words) => readValue(words, true),
    'Like param_named, by position.',
  ),
  parameter(
    'param_indexed_auto',
    '<index> <source> [<extra>]',
    (words) => readAuto(words, true),
    'Like param_named_auto, by position.',
  ),
  parameters.list('shared_params_ref', 'sharedParamsRefs', name, 'Takes values from a shared_params block.'),
  parameters.field('useLinearColours', onOff, 'Converts automatic colours from sRGB to linear.'),
]);

export const SHARED_PARAMETER_KEYWORDS = table<SharedParameters>(
  'shared_params',
  () => ({ name: '', parameters: [] }),
  [
    keywordsOf<SharedParameters>().list(
      'shared_param_named',
      'parameters',
      {
        syntax: '<name> <type> [[<array size>]] [<value> …]',
        read: (words) => readValue(words, false),
        write: writeParameter,
      },
      'Declares a value that several programs use.',
      { alias: 'param_named' },
    ),
  ],
);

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
