// Dawn is not the only WebGPU. Firefox and Deno use wgpu, whose compiler, naga, accepts other things.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { DENO, DENO_FOLDER, findLavapipe } from '../support/deno.js';

let report;

beforeAll(async () => {
  const outDir = join(DENO_FOLDER, '../wgpu-cases');
  const lib = { entry: 'tests/wgpu/deno.js', formats: ['es'], fileName: () => 'cases.mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    build: { target: 'esnext', minify: false, outDir, lib },
  });
  const driver = findLavapipe();
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [DENO, 'run', '--unstable-webgpu', '--no-config', join(outDir, 'cases.mjs')],
    {
      env: {
        ...process.env,
        DENO_NO_UPDATE_CHECK: '1',
        ...(driver && { VK_ICD_FILENAMES: driver, DENO_WEBGPU_BACKEND: 'vulkan' }),
      },
      maxBuffer: 2 ** 28,
    },
  );
  report = JSON.parse(stdout.trim().split('\n').at(-1));
}, 600_000);

test('every case gives its known answer under wgpu', () => {
  expect(report.cases.length).toBeGreaterThan(10);
  expect(report.cases.filter(({ fault }) => fault)).toEqual([]);
});

test('those cases compile every shader', () => {
  // The view marks each of its functions with an attribute.
  const compiled = report.sources.join('\n').replace(/@diagnostic\([^)]*\) /g, '');
  const files = readdirSync('shaders', { recursive: true }).filter((name) => name.endsWith('.wgsl'));
  expect(files.length).toBeGreaterThan(40);
  const missed = files.filter(
    (name) => !compiled.includes(readFileSync(join('shaders', name), 'utf8').trim()),
  );
  expect(missed).toEqual([]);
});
