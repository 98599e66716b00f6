import { setCustomElementsManifest, type Preview } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../index.js';
import { argTypesOf } from '../stories/support/arg-types.js';

setCustomElementsManifest(manifest);

export default {
  tags: ['autodocs'],
  parameters: {
    controls: { expanded: true },
    options: { storySort: { order: ['Examples', 'Scene', 'Geometry', 'Materials', 'Targets', 'Compositors'] } },
    docs: { extractArgTypes: argTypesOf, codePanel: true },
  },
} satisfies Preview;
