// Brings the gallery and the reference of the elements up to date.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../lib/commands.js';
import { readJson } from '../lib/install.js';
import { FRONT_PAGE, frontPage } from './gallery.js';
import { elementReference } from './reference.js';

const elements = readJson(ROOT, 'custom-elements.json').modules.flatMap(({ declarations }) => declarations);
writeFileSync(join(ROOT, 'docs/elements.md'), elementReference(elements));
writeFileSync(FRONT_PAGE, await frontPage());
