import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['index.ts', '{components,core,cli,testing,examples/tools}/**/*.ts'];

/** The core's folders. Each may import only those after it. */
const LAYERS = ['render', 'scene', 'resources', 'materials', 'gpu', 'formats'];

/** Forbids static and dynamic imports, in `folder`, that climb out of it into one of `forbidden`. */
function importsOf(folder, forbidden) {
  const climbsOut = (depth) => `^(\\.\\.\\x2f){${depth},}(core\\x2f)?(${forbidden.join('|')})(\\x2f|\\.js$|$)`;
  const message = `${folder} may not import this: see the table of folders in docs/architecture.md.`;
  // One block for each depth, so that a subfolder may share its name with a forbidden folder.
  return [1, 2, 3, 4].map((depth) => ({
    files: [`${folder}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: climbsOut(depth), message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${climbsOut(depth)}/]`, message }],
    },
  }));
}

const ABOVE_CORE = ['components', 'cli', 'testing', 'test', 'index'];

export default defineConfig(
  globalIgnores(['lib', 'dist', 'examples/build', 'storybook-static', 'coverage', 'test/conformance/media']),
  js.configs.recommended,
  {
    files: SOURCE,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { project: ['tsconfig.json', 'tsconfig.node.json'], tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-eval': 'error',
      'no-restricted-properties': ['error', { property: 'innerHTML', message: 'Text stays text: build nodes.' }],
    },
  },
  {
    files: ['**/*.{js,mjs,ts}'],
    ignores: SOURCE,
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.mocha } },
    rules: { 'no-undef': 'off' },
  },
  // Chai's assertions, such as `to.be.true`, are expressions.
  { files: ['test/browser/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  { files: ['components/**/*.ts'], extends: [lit['flat/recommended'], wc['flat/recommended']] },
  LAYERS.map((layer, at) => importsOf(`core/${layer}`, [...LAYERS.slice(0, at), ...ABOVE_CORE])),
  importsOf('components', ['cli', 'testing', 'test', 'index']),
  importsOf('cli', [...LAYERS.slice(0, -1), 'components', 'testing', 'test', 'index']),
  {
    files: ['core/formats/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'navigator', 'fetch'] },
  },
);
