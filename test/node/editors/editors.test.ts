import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { vsCodeData, webTypes } from '../../../scripts/editors/completion.js';
import { filesUnder, ROOT } from '../../../scripts/lib/commands.js';
import { readJson } from '../../../scripts/lib/install.js';

const elements = readJson(ROOT, 'custom-elements.json').modules.flatMap(({ declarations }) => declarations);
const tags = elements.map(({ tagName }) => tagName);
const named = (list, wanted) => list.find(({ name }) => name === wanted);

test('editors get every element, and help for each attribute', () => {
  const vsCode = vsCodeData(elements).tags;
  const jetBrains = webTypes(elements, { name: 'ogre-elements', version: '1' }).contributions.html.elements;
  for (const described of [vsCode, jetBrains]) {
    assert.deepEqual(
      described.map(({ name }) => name),
      tags,
    );
  }
  const bare = jetBrains.flatMap(({ name, attributes }) =>
    attributes.filter(({ description }) => !description).map((attribute) => `${name} ${attribute.name}`),
  );
  assert.deepEqual(bare, []);
  const { values, description } = named(named(vsCode, 'ogre-light').attributes, 'type');
  assert.deepEqual(values.map(({ name }) => name).sort(), ['directional', 'point', 'spot']);
  assert.match(description.value, /The default is .*point/);
});

test('every element has a story', () => {
  const stories = filesUnder(join(ROOT, 'stories'), '.stories.ts').map((file) => readFileSync(file, 'utf8'));
  assert.deepEqual(
    tags.filter((tag) => !stories.some((text) => text.includes(`component: '${tag}'`))),
    [],
  );
});
