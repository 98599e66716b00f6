// Builds the playground and the viewer into examples/build/. Their pages load the elements from dist/.
import { defineConfig } from 'vite';
import { ROOT } from '../lib/commands.js';

export default defineConfig({
  root: ROOT,
  base: './',
  publicDir: false,
  build: {
    target: 'es2022',
    outDir: 'examples/build',
    sourcemap: true,
    lib: {
      entry: { playground: 'examples/tools/playground/playground.ts', viewer: 'examples/tools/viewer/viewer.ts' },
      formats: ['es'],
    },
    rolldownOptions: { output: { minify: true } },
  },
});
