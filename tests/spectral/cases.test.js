import { expect, test } from 'vitest';
import { casesNamed } from '../../src/validation/catalogue.js';
import { runCase } from '../../src/validation/outcome.js';
import { device } from '../support/gpu.js';

test.each(['spectral-beam', 'spectral-extremes'])('%s meets its targets', async (name) => {
  const { error, scores } = await runCase(casesNamed([name])[0], 'spectral', device);
  expect(error).toBeUndefined();
  expect(scores.length).toBeGreaterThan(1);
  expect(scores.filter(({ met }) => !met)).toEqual([]);
});
