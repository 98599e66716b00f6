import { defineConfig } from 'vite';
import { compactWgsl } from './scripts/bundle/compact-wgsl.js';
import { splitGlMatrix } from './scripts/bundle/split-gl-matrix.js';
import { withoutHelp } from './scripts/bundle/without-help.js';

export default defineConfig({
  base: './',
  publicDir: false,
  plugins: [withoutHelp(), compactWgsl(), splitGlMatrix()],
  build: {
    target: 'es2022',
    sourcemap: true,
    emptyOutDir: true,
    lib: { entry: 'index.ts', formats: ['es'], fileName: () => 'ogre-elements.js' },
    rolldownOptions: {
      // Otherwise code shared with a lazy chunk leaves the main file, which then cannot stand alone.
      preserveEntrySignatures: 'allow-extension',
      checks: { pluginTimings: false },
      output: {
        minify: true,
        comments: false,
        // Has Chromium compile the file while it downloads, off the main thread, and not function by function on it.
        postBanner: ({ isEntry }) => (isEntry ? '//# allFunctionsCalledOnLoad' : ''),
        chunkFileNames: 'chunks/[name]-[hash].js',
      },
    },
  },
});
