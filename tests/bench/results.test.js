import { expect, test } from 'vitest';
import { listJobs } from '../../bench/jobs.js';
import { lastToKeepUp } from '../../bench/real-time.js';
import { nameOf, spreadOf } from '../../bench/results.js';
import { comparison } from '../../bench/tables.js';
import { targetsOf } from '../../bench/targets.js';
import { range } from '../support/measure.js';

const row = (model, workload, size, speeds) => ({
  model,
  workload,
  size,
  status: 'ok',
  steady: model === 'spectral',
  speed: spreadOf(speeds),
  cellStepsPerSecond: speeds[0] * size[0] * size[1],
});

test('the whole benchmark has every model, from the smallest grid to the largest, each once', () => {
  const names = listJobs({}).map(nameOf);
  expect(new Set(names).size).toBe(names.length);
  for (const run of ['boussinesq, plane', 'mild-slope, plane', 'spectral, bay'])
    expect(names).toEqual(expect.arrayContaining([`${run}, 128 × 64`, `${run}, 4096 × 2048`]));
  expect(names).toEqual(
    expect.arrayContaining([
      'boussinesq, rip, 512 × 256',
      'boussinesq, plane, 512 × 2560',
      'spectral, bay, 200 × 200',
    ]),
  );
  expect(listJobs({ workload: 'rip', size: '200x50' }).map(nameOf)).toEqual([
    'boussinesq, rip, 200 × 50',
    'mild-slope, rip, 200 × 50',
  ]);
});

test('targets are ratios of runs that scored', () => {
  const targets = targetsOf([
    row('boussinesq', 'plane', [512, 256], [10]),
    row('boussinesq', 'rip', [512, 256], [4]),
    row('boussinesq', 'plane', [512, 2560], [0.5]),
    row('mild-slope', 'plane', [512, 256], [2]),
    row('mild-slope', 'rip', [512, 256], [2]),
    { ...row('mild-slope', 'plane', [512, 2560], [1]), status: 'failed' },
    row('spectral', 'bay', [200, 200], [0.125]),
  ]);
  expect(targets.map(({ value, target, met }) => [value, target, met])).toEqual([
    [0.4, 'at least 0.5', false],
    [2, 'at most 1.25', false],
    [5, 'at most 4', false],
    [2, 'at most 4', true],
    [8, 'at most 15', true],
  ]);
});

test('a comparison calls a change only beyond the spread', () => {
  const results = (...all) => ({
    adapter: { name: 'any' },
    date: '2026-01-01',
    rows: all.map((speeds, n) => row('boussinesq', 'plane', [128, 16 + n], speeds)),
  });
  const usual = [9, 10, 11];
  const { rows } = comparison(
    results(usual, usual, usual, usual, usual),
    results([19, 20, 21], [4, 5, 6], [10, 12, 13], [30]),
  );
  expect(rows.map((cells) => cells.slice(2).join())).toEqual([
    '20,× 2,faster',
    '5,× 0.5,slower',
    '12,× 1.2,within the spread',
    '30,× 3,too few samples',
    'not run,,',
  ]);
});

test('the search finds the last size that keeps up, whether or not a pace tells how far off it is', async () => {
  for (const last of range(26, (n) => n - 1)) {
    expect(await lastToKeepUp(25, 4, async (index) => 1.1 * 2 ** ((last - index) / 2))).toBe(last);
    expect(await lastToKeepUp(25, 24, async (index) => (index <= last ? 1 : 0))).toBe(last);
  }
});
