import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { run } from '../../../cli/run.js';

const MEDIA = fileURLToPath(new URL('../../conformance/media/', import.meta.url));
const MAIN = fileURLToPath(new URL('../../../cli/main.ts', import.meta.url));
const media = (name) => readFileSync(join(MEDIA, name));
const MISSPELT = 'material A\n{\n  technique\n  {\n    pass\n    {\n      difuse 1 0 0\n    }\n  }\n}\n';

const root = mkdtempSync(join(tmpdir(), 'ogre-check-'));
after(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}

const reportOf = (...paths) => JSON.parse(run(['check', '--json', ...paths]).output);

test('sound scripts, meshes, skeletons and maps pass', () => {
  const names = ['parts.material', 'parts.mesh', 'bar.skeleton', 'level/maps/rooms.bsp'];
  assert.deepEqual(run(['check', '--strict', ...names.map((name) => join(MEDIA, name))]), {
    status: 0,
    output: '4 files checked: 0 errors, 0 warnings',
  });
});

test('a fault in a script is printed with its file and line, and fails a strict check', () => {
  const folder = folderOf({ 'deep/down/A.MATERIAL': MISSPELT });
  const { status, output } = run(['check', folder]);
  const [first, totals] = output.split('\n');
  assert.ok(first.startsWith(`${join(folder, 'deep/down/A.MATERIAL')}:7: warning: `), first);
  assert.match(first, /difuse.*diffuse.*\[[a-z-]+\]$/);
  assert.equal(totals, '1 file checked: 0 errors, 1 warning');
  assert.equal(status, 0);
  assert.equal(run(['check', '--strict', folder]).status, 1);
});

test('a fault that spoils a whole definition is an error', () => {
  const scripts = {
    'script-syntax': 'material A {',
    'missing-name': 'material {}',
    'missing-import': 'import * from "gone.material"',
    'missing-parent': 'material A : Gone {}',
    'inheritance-cycle': 'material A : B {}\nmaterial B : A {}',
  };
  for (const [code, text] of Object.entries(scripts)) {
    const { status, output } = run(['check', folderOf({ 'a.material': text })]);
    assert.match(output, new RegExp(`a.material:\\d: error: .*\\[${code}\\]`));
    assert.equal(status, 1);
  }
});

test('scripts import from each other across folders', () => {
  const folder = folderOf({
    'a/child.material': 'import Parent from "parent.material"\nmaterial Child : Parent {}',
    'z/parent.material': 'material Parent { technique { pass {} } }',
  });
  assert.deepEqual(reportOf(folder), { files: 2, errors: 0, warnings: 0, diagnostics: [] });
});

test('each damaged file is an error, and the rest are still checked', () => {
  const folder = folderOf({
    'a.mesh': media('cube.mesh').subarray(0, 100),
    'b.skeleton': 'nonsense',
    'c.bsp': '',
    'd.zip': 'nonsense',
    'e.mesh': media('cube.mesh'),
  });
  const { diagnostics } = reportOf(folder);
  assert.deepEqual(
    diagnostics.map(({ file, severity, code }) => [file, severity, code]),
    ['a.mesh', 'b.skeleton', 'c.bsp', 'd.zip'].map((name) => [join(folder, name), 'error', 'bad-file']),
  );
  assert.equal(run(['check', folder]).status, 1);
});

test('the files in an archive are checked', () => {
  const folder = folderOf({ 'pack.zip': zipSync({ 'scripts/a.material': strToU8(MISSPELT) }) });
  const [{ file, line }] = reportOf(folder).diagnostics;
  assert.deepEqual([file, line], [`${join(folder, 'pack.zip')}/scripts/a.material`, 7]);
});

test("a mesh's materials are looked for only when there are scripts to look in", () => {
  const folder = folderOf({ 'parts.mesh': media('parts.mesh'), 'other.material': 'material Other {}' });
  assert.equal(reportOf(join(folder, 'parts.mesh')).warnings, 0);
  assert.ok(
    reportOf(folder).diagnostics.some(
      ({ code, message }) => code === 'unknown-material' && /Parts\/Post/.test(message),
    ),
  );
});

test('a file is checked once, however it is reached, and hidden and installed files are left alone', () => {
  const folder = folderOf({
    'a.material': 'material A {}',
    '._a.mesh': '',
    'node_modules/b.mesh': '',
    'notes.txt': '',
  });
  symlinkSync(folder, join(folder, 'loop'));
  symlinkSync(join(folder, 'gone'), join(folder, 'broken'));
  assert.deepEqual(reportOf(folder, join(folder, 'a.material')), { files: 1, errors: 0, warnings: 0, diagnostics: [] });
});

test('a named file that is missing, or of another type, is an error', () => {
  const folder = folderOf({ 'notes.txt': '' });
  const { diagnostics } = reportOf(join(folder, 'gone.mesh'), join(folder, 'notes.txt'));
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['unreadable-file', 'unknown-file-type'],
  );
});

test('control characters from a file do not reach the terminal', () => {
  const { output } = run(['check', folderOf({ 'a.material': MISSPELT.replace('difuse', '\x1b[2J') })]);
  assert.match(output, /\[2J/i);
  assert.ok(!output.includes('\x1b'));
});

test('misuse gives the usage and status 2', () => {
  for (const args of [[], ['chek', '.'], ['check'], ['check', '--nope', '.'], ['check', folderOf({})]]) {
    const { status, output } = run(args);
    assert.equal(status, 2, args.join(' '));
    assert.match(output, /Usage:/);
  }
  assert.equal(run(['--help']).status, 0);
});

test('the program prints the report and exits with its status', () => {
  const args = ['--import=tsx', MAIN, 'check', folderOf({ 'a.mesh': '' })];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  assert.equal(status, 1);
  assert.match(stdout, /1 file checked: 1 error, 0 warnings\n$/);
});
