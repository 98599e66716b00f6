import { cite } from '../scripts/block.js';
import {
  createProgramParameters,
  type AutoParameter,
  type Parameter,
  type ProgramParameters,
  type SharedParameters,
  type ValueParameter,
} from '../scripts/descriptions.js';
import { MAX_PARAMETER_VALUES } from '../scripts/limits.js';
import { keywordsOf, table, type Keyword } from './keyword.js';
import { PARAMETER_OPTIONS } from './program.js';
import { BadValue, type Words } from './words.js';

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
  ...PARAMETER_OPTIONS.keywords,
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
