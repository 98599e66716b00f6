import { parseArgs } from 'node:util';
import { messageOf } from '../core/formats/diagnostic.js';
import { didYouMean } from '../core/formats/suggest.js';
import { check } from './check.js';
import { EXTENSIONS } from './inputs.js';
import { formatReport } from './report.js';

const USAGE = `Usage: ogre-elements check [--json] [--strict] <files or folders>

Compiles OGRE scripts and reads meshes, skeletons and maps, with no browser.
It reads ${EXTENSIONS}.

  --json      Print the result as JSON.
  --strict    Fail on warnings as well as errors.
  -h, --help  Print this text.`;

const OPTIONS = {
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export interface Outcome {
  /** 0 if the files pass, 1 if they do not, and 2 if the command was misused. */
  status: 0 | 1 | 2;
  output: string;
}

const misuse = (message: string): Outcome => ({ status: 2, output: `${message}\n\n${USAGE}` });

/** Carries out a command line. */
export function run(args: string[]): Outcome {
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (thrown) {
    return misuse(messageOf(thrown));
  }
  const { help, json, strict } = parsed.values;
  const [command, ...paths] = parsed.positionals;
  if (help) return { status: 0, output: USAGE };
  if (!command) return misuse('Name a command.');
  if (command !== 'check') return misuse(`There is no command "${command}".${didYouMean(command, ['check'])}`);
  if (paths.length === 0) return misuse('Name the files or folders to check.');

  const report = check(paths);
  if (report.files === 0 && report.errors === 0) return misuse(`There is nothing to check in ${paths.join(', ')}.`);
  return {
    status: report.errors > 0 || (strict && report.warnings > 0) ? 1 : 0,
    output: json ? JSON.stringify(report, null, 2) : formatReport(report),
  };
}
