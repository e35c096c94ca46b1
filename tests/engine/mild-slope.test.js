import { describe, expect, test } from 'vitest';
import { mildSlopeTheory } from '../../src/waves/mild-slope.js';
import { permanentWave } from '../../src/waves/permanent.js';
import { streamFunctionWave } from '../../src/waves/stream-function.js';
import { run, start } from '../support/gpu.js';
import {
  airyPeriod,
  flatBed,
  G,
  harmonic,
  INVISCID,
  maxAbs,
  mean,
  named,
  range,
  within,
} from '../support/measure.js';

const model = 'mild-slope';

test.each([
  [2, 1.151],
  [3, 1.0087],
  [4, 1.0002],
])("%s terms give the known speed over Airy's at kh 6", (terms, ratio) => {
  expect(Math.sqrt((mildSlopeTheory(terms).small(6).response * 6) / Math.tanh(6))).toBeCloseTo(ratio, 3);
});

test('the steep wave that the model makes has the speed and crest of stream-function theory', () => {
  const [height, period] = [1 / 6, 1.125];
  const exact = streamFunctionWave(height, period, 1);
  const { wavenumber, elevation } = permanentWave(height, period, 1, mildSlopeTheory(4));
  expect(exact.speed / (period * (G / (2 * Math.PI)))).toBeGreaterThan(1.04);
  within('speed', (2 * Math.PI) / period / wavenumber / exact.speed - 1, 1e-3);
  within('crest', elevation.reduce((a, b) => a + b) / exact.surface[0] - 1, 2e-3);
});

test.each([
  [1, 0.1, 'serial'],
  [4, 10, 'partitioned'],
])('%s terms give a diagonal standing wave its period at kh %s', async (terms, kh, lineSolver) => {
  const k = kh / Math.SQRT2;
  const [side, period, amplitude] = [(2 * Math.PI) / k, airyPeriod(kh, 1), 1e-3];
  const { series, summary } = await run({
    model,
    mildSlope: { terms },
    bathymetry: () => -1,
    grid: { x: [0, side], y: [0, side / 2], dx: side / 24 },
    boundaries: { west: 'periodic' },
    initial: { surface: (x, y) => amplitude * Math.cos(k * x) * Math.cos(k * y) },
    physics: INVISCID,
    numerics: { lineSolver },
    duration: 2.3 * period,
    output: { gauges: named([[0, 0]]), gaugeInterval: period / 4 },
  });
  within('period error', Math.asin(series.levels.g0.at(-1) / amplitude) / (4.5 * Math.PI), 0.01);
  within('height kept', series.levels.g0.at(-2) / amplitude - 1, 0.02);
  within('volume drift', summary.volumeDrift, 1e-6);
});

describe('waves in water too deep for the Boussinesq model', () => {
  const [k, period] = [5, airyPeriod(5, 1)];
  const length = (2 * Math.PI) / k;
  const flume = {
    model,
    bathymetry: flatBed(2 * length, 1),
    grid: { dx: length / 32 },
    boundaries: { west: 'waves', east: 'open' },
    physics: INVISCID,
    duration: 20 * period,
    output: {
      gauges: named(range(8, (n) => [0.5 * length + (n * length) / 16])),
      statisticsFrom: 16 * period,
    },
  };
  const amplitudes = (series) =>
    range(8, (n) => Math.hypot(...harmonic(series, `g${n}`, period, 16 * period, 20 * period)));

  test('a steep one has its height everywhere, and its velocity decays with depth', async () => {
    const { summary } = await run({ ...flume, waves: { type: 'regular', height: 0.07, period } });
    const gauges = Object.values(summary.gauges);
    within('height error', maxAbs(gauges.map(({ waveHeight }) => waveHeight / 0.07 - 1)), 0.03);
    const { profile } = gauges[0];
    within('decay to 0.8 of the depth', profile[8].rmsU / profile[10].rmsU / Math.exp(-0.2 * k) - 1, 0.15);
  });

  test('a record comes in as it was measured', async () => {
    const rows = range(801, (n) => `${(n * period) / 32} ${0.005 * Math.sin((2 * Math.PI * n) / 32)}`);
    const { series } = await run({ ...flume, waves: { type: 'record', file: 'r' } }, { r: rows.join('\n') });
    within('amplitude error', maxAbs(amplitudes(series).map((a) => a / 0.005 - 1)), 0.04);
  });
});

describe('the shoreline', () => {
  const ground = (across, along) => 0.1 * (across - 6 - 0.3 * Math.cos((Math.PI * along) / 2));
  const bay = { model, physics: { breaking: false }, duration: 5 };
  const hump = (across, along) => 0.05 * Math.exp(-((across - 2) ** 2) - (along - 1) ** 2);
  const facing = (turn, size) => ({
    ...bay,
    bathymetry: (x, y) => ground(...turn(x, y)),
    grid: { x: [0, size[0]], y: [0, size[1]], dx: 0.2 },
    initial: { surface: (x, y) => hump(...turn(x, y)) },
  });
  const east = facing((x, y) => [x, y], [9, 2]);

  test('still water stays still against a curved Lagrangian front', async () => {
    const { fields, summary } = await run({ ...east, initial: { surface: (x) => (x < 0.2 ? 1e-6 : 0) } });
    expect(summary.scenario.mildSlope).toEqual({ terms: 3, shoreline: 'lagrangian' });
    within('speed', Math.max(maxAbs(fields.u), maxAbs(fields.v)), 1e-4);
  });

  test('a front keeps the volume, faces any way, and runs up as high as the wetting and drying', async () => {
    const { summary } = await run(east);
    const south = await run(facing((x, y) => [9 - y, x], [2, 9]));
    const general = await run({ ...east, mildSlope: { shoreline: 'wetting' } });
    expect(summary.maxRunup).toBeGreaterThan(0.02);
    within('volume drift', summary.volumeDrift, 1e-6);
    within('turned', south.summary.maxRunup / summary.maxRunup - 1, 0.02);
    within('against wetting and drying', general.summary.maxRunup / summary.maxRunup - 1, 0.15);
    expect(general.summary.maxRunup).not.toBe(summary.maxRunup);
  });
});

test('a bore that reaches the front runs up as it does under the wetting and drying', async () => {
  const beach = {
    model,
    bathymetry: {
      profile: [
        [-32, -1],
        [-20, -1],
        [24, 1.2],
      ],
    },
    grid: { dx: 0.1 },
    initial: { solitary: { height: 0.63, x: -24 } },
    physics: { friction: { manning: 0.012 } },
    duration: 16,
  };
  const [front, general] = [await run(beach), await run({ ...beach, mildSlope: { shoreline: 'wetting' } })];
  within('run-up', front.summary.maxRunup / general.summary.maxRunup - 1, 0.05);
});

test('breaking waves lose height with the depth, and raise the mean level', async () => {
  const simulation = await start({
    model,
    bathymetry: {
      profile: [
        [0, -4],
        [10, -4],
        [160, 2],
      ],
    },
    grid: { dx: 0.5 },
    waves: { type: 'regular', height: 1.4, period: 8 },
    output: { gauges: named([[20], [85], [100]]), statisticsFrom: 64 },
  });
  await simulation.advance(96);
  const [outside, ...surf] = Object.values((await simulation.summary()).gauges);
  const ratios = surf.map(({ waveHeight, meanLevel }, n) => waveHeight / ([1, 0.4][n] + meanLevel));
  within('H/D in the surf, less 0.6', mean(ratios) - 0.6, 0.2);
  within('mean level outside, over the height', outside.meanLevel / 1.4, 0.03);
  within('set-up over the height, less 0.1', surf[1].meanLevel / 1.4 - 0.1, 0.05);
  expect(maxAbs((await simulation.fields()).turbulence)).toBeGreaterThan(0.05);
});
