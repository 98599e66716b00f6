// Writes lib/editors/: what editors and frameworks need to know about the elements.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../lib/commands.js';
import { readJson } from '../lib/install.js';
import { vsCodeData, webTypes } from './completion.js';
import { reactTypings, vueTypings } from './typings.js';

const elements = readJson(ROOT, 'custom-elements.json').modules.flatMap(({ declarations }) => declarations);
const files = {
  'vscode.html-custom-data.json': JSON.stringify(vsCodeData(elements)),
  'web-types.json': JSON.stringify(webTypes(elements, readJson(ROOT, 'package.json'))),
  'react.d.ts': reactTypings(elements),
  'vue.d.ts': vueTypings(elements),
  // Importing the typings registers the elements, so that one import is enough.
  'react.js': "import '../index.js';\n",
  'vue.js': "import '../index.js';\n",
};

const folder = join(ROOT, 'lib/editors');
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
