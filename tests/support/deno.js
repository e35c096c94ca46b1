import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Deno is large and only one test needs it, so it is kept apart from the packages that `npm start` installs. */
export const DENO_FOLDER = join(import.meta.dirname, '../../node_modules/.cache/deno');
export const DENO = join(DENO_FOLDER, 'node_modules/deno/bin.cjs');

/** The file that names Mesa's software Vulkan driver, if it is installed. */
export function findLavapipe() {
  const folder = '/usr/share/vulkan/icd.d';
  const name = existsSync(folder) && readdirSync(folder).find((file) => file.startsWith('lvp_icd'));
  return name ? join(folder, name) : undefined;
}
