import { join } from 'node:path';
import { defineConfig } from 'vite';

const here = (path) => join(import.meta.dirname, path);

/** The pages, as static files that work from any sub-path. */
export default defineConfig({
  root: here('.'),
  base: './',
  build: {
    target: 'es2023',
    outDir: here('../dist/app'),
    emptyOutDir: true,
    // The NetCDF 4 reader is nearly this large, and loads only for such a file.
    chunkSizeWarningLimit: 5000,
    rollupOptions: {
      input: { studio: here('index.html'), kiosk: here('kiosk/index.html'), bench: here('bench/index.html') },
    },
  },
});
