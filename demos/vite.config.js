import { join } from 'node:path';
import { defineConfig } from 'vite';

/** The pages, as static files that work from any sub-path. */
export default defineConfig({
  root: join(import.meta.dirname, 'studio'),
  base: './',
  build: {
    target: 'es2023',
    outDir: join(import.meta.dirname, '../dist/app'),
    emptyOutDir: true,
    chunkSizeWarningLimit: 2000,
  },
});
