import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesUnder, ROOT } from '../../scripts/lib/commands.js';

const CODE = '([a-z0-9]+(?:-[a-z0-9]+)+)';

/** The ways in which the source gives a code. Naming one in a type or a comparison does not give it. */
const GIVEN = [
  `\\b(?:warning|error|warn|report|new \\w+Error)\\(\\s*'${CODE}'`,
  `\\bcode(?::| =) '${CODE}'(?! \\|)`,
  `\\? '${CODE}' : code\\b`,
  // A code and its message, to be spread into a call.
  `\\breturn \\[\\s*'${CODE}',\\s*\``,
];

/** These two functions make the code `unknown-<kind>` from their first argument. */
const GIVEN_BY_KIND = "\\b(?:missing|unknown)\\(\\s*'([a-z-]+)'";

const captures = (text: string, pattern: string): string[] =>
  [...text.matchAll(new RegExp(pattern, 'g'))].map((match) => match[1]);

const source = ['core', 'components', 'cli']
  .flatMap((folder) => filesUnder(join(ROOT, folder), '.ts'))
  .map((file) => readFileSync(file, 'utf8'))
  .join('\n');
const given = new Set([
  ...GIVEN.flatMap((pattern) => captures(source, pattern)),
  ...captures(source, GIVEN_BY_KIND).map((kind) => `unknown-${kind}`),
]);

const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');
const firstCells = captures(page.slice(page.indexOf('\n## Codes'), page.indexOf('\n## Limits')), '\\n\\|([^|]*)');
const listed = captures(firstCells.join(), '`([^`]+)`');

test('docs/diagnostics.md lists every code that the source gives', () => {
  assert.ok(given.size > 0);
  const unlisted = [...given].filter((code) => !listed.includes(code));
  assert.deepEqual(unlisted, []);
});

test('docs/diagnostics.md lists no code that the source does not give', () => {
  const stale = listed.filter((code) => !given.has(code));
  assert.deepEqual(stale, []);
});

test('docs/diagnostics.md lists each code once', () => {
  const repeated = listed.filter((code, at) => listed.indexOf(code) !== at);
  assert.deepEqual(repeated, []);
});

test('no code is built from parts in a way that this test cannot follow', () => {
  // One in each of the two functions above. For a new one, add its function to GIVEN_BY_KIND.
  const built = captures(source, '\\b(?:warning|error|warn)\\(\\s*`([a-z-]*\\$\\{\\w+\\}[a-z-]*)`');
  assert.deepEqual(built, ['unknown-${kind}', 'unknown-${kind}']);
});
