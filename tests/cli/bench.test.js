import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isonami, project } from '../support/cli.js';

test('bench prints and exports a run, and compares it with another', async () => {
  const out = join(project({}).folder, 'results.json');
  const choice = ['--model', 'spectral', '--size', '128x16', '--samples', '2'];
  const { status, stdout } = await isonami('bench', ...choice, '--out', out);
  expect(status).toBe(0);
  const results = JSON.parse(readFileSync(out, 'utf8'));
  expect(results).toMatchObject({ version: 1, rows: [{ status: 'ok', size: [128, 16] }] });
  expect(stdout).toContain(results.adapter.name);
  expect(stdout).toMatch(/spectral, bay, 128 × 16 +[\d.]+ s a solve/);
  expect((await isonami('bench', '--compare', out, out)).stdout).toMatch(/× 1 +within the spread/);
});

test('bench starts nothing once its budget is spent', async () => {
  const { status, stdout, stderr } = await isonami('bench', '--budget', '1e-9');
  expect(status).toBe(1);
  expect(stdout).toMatch(/boussinesq, plane, 128 × 64 +Over the time budget/);
  expect(stderr).toMatch(/Nothing was timed/);
});

const { path: scenario, folder } = project({}, { 'later.json': '{"format": "isonami-bench", "version": 2}' });
const later = join(folder, 'later.json');

test.each([
  [['--model', 'spectral', '--workload', 'rip'], /workload: "rip" is not one of bay/],
  [['--size', '12'], /size: expected columns and rows/],
  [['--span', '0'], /above 0/],
  [['--out', join(folder, 'none', 'out.json')], /--out: the folder/],
  [['--compare', scenario, scenario], /does not hold benchmark results/],
  [['--compare', later, later], /reads version 1/],
])('bench refuses %j', async (args, message) => {
  expect(await isonami('bench', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
