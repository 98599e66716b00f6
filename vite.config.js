import { defineConfig } from 'vite';
import { withoutHelp } from './scripts/lib/bundle-plugins.js';

export default defineConfig({
  base: './',
  publicDir: false,
  plugins: [withoutHelp()],
  build: {
    target: 'es2022',
    sourcemap: true,
    emptyOutDir: true,
    lib: { entry: 'index.ts', formats: ['es'], fileName: () => 'ogre-elements.js' },
    rolldownOptions: {
      // Otherwise code shared with a lazy chunk leaves the main file, which then cannot stand alone.
      preserveEntrySignatures: 'allow-extension',
      output: { minify: true, chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
