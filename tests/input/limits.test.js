import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { planScenario } from '../../src/scenario/models.js';
import { project } from '../support/cli.js';
import { flatBed } from '../support/measure.js';

const SCENARIO = {
  bathymetry: flatBed(1000, 8),
  grid: { y: [0, 1000], dx: 5 },
  waves: { type: 'regular', height: 1, period: 10 },
};

async function refusal(...args) {
  const error = await planScenario(...args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

test('a file over the limit is refused', async () => {
  const { folder, path } = project({ ...SCENARIO, bathymetry: { file: 'bed' } }, { bed: '' });
  truncateSync(join(folder, 'bed'), 1.1e9);
  const { scenario, readFile } = await loadScenario(path);
  expect(await refusal(scenario, readFile)).toMatch(/bathymetry\.file: .*limit of 1 GB; crop or coarsen it/);
  truncateSync(join(folder, 'bed'));
});

test.each(['boussinesq', 'spectral'])('%s refuses too many cells before it samples them', async (model) => {
  let samples = 0;
  const grid = { x: [0, 1000], y: [0, 1000], dx: 0.01 };
  const message = await refusal({ ...SCENARIO, model, grid, bathymetry: () => (samples++, -8) });
  const spacing = Number(/A spacing of ([\d.]+) m would fit/.exec(message)[1]);
  expect((1000 / spacing) ** 2).toSatisfy((cells) => cells > 38e6 && cells <= 40e6);
  expect(samples).toBe(0);
});

test.each(
  ['boussinesq', 'spectral'].flatMap((model) => [
    [model, { waves: { ...SCENARIO.waves, period: -8 } }, /waves\.period: .*>0 \(got -8\)/],
    [model, { waves: { type: 'irregular', hs: 1, tp: 0 } }, /waves\.tp: .*>0 \(got 0\)/],
    [model, { waterLevel: -9 }, /whole grid is dry.*check waterLevel/],
    [
      model,
      { output: { gauges: [{ name: 'a', x: 5, y: -1 }] } },
      /gauges\[0\]\.y: .*outside the grid, \[0, 1000\]/,
    ],
  ]),
)('%s names the field of %j', async (model, change, message) => {
  expect(await refusal({ ...SCENARIO, ...change, model })).toMatch(message);
});
