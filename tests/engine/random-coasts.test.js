import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start } from '../support/gpu.js';
import { airyPeriod, overCells, range, seeded, within } from '../support/measure.js';

const MODELS = ['boussinesq', 'mild-slope'];
/** For a wider sweep: COASTS=100 SEED=2 npx vitest run tests/engine/random-coasts. */
const SWEEP = {
  numRuns: Number(process.env.COASTS ?? 4),
  seed: Number(process.env.SEED ?? 1),
  endOnFailure: true,
};
const [NX, NY] = [40, 6];

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 100 })).map((n) => low + ((high - low) * n) / 100);

/** Places are shares of the grid, heights are shares of the depth, and widths are in cells. */
const structures = fc.record({
  type: fc.constantFrom('breakwater', 'island', 'bar'),
  x: between(0.45, 0.9),
  y: between(0, 1),
  width: between(1, 5),
  top: between(-0.5, 0.5),
  slope: fc.constantFrom(undefined, 0.5, 1.5),
});

const coasts = fc.record({
  depth: fc.constantFrom(0.4, 3, 10),
  // Cells under a sixth of the depth, on a rough bed, are beyond the models' stated range.
  cellsInDepth: fc.constantFrom(0.7, 2, 4),
  sides: fc.constantFrom('flume', 'wall', 'periodic'),
  toe: between(0.2, 0.6),
  end: fc.constantFrom(-1, -0.3, 0.3, 0.8),
  roughness: fc.constantFrom(0, 0.03, 0.1),
  seed: fc.nat(1000),
  structures: fc.array(structures, { maxLength: 2 }),
  friction: fc.constantFrom(false, { chezy: 60 }, { manning: 0.025 }, 'map'),
});

function scenarioOn({ depth, cellsInDepth, sides, toe, end, roughness, seed, structures, friction }) {
  const dx = depth / cellsInDepth;
  const [length, width] = [NX * dx, sides === 'flume' ? 0 : NY * dx];
  const random = seeded(seed);
  const profile = range(NX + 1, (i) => {
    const rise = (1 + end) * Math.max(0, (i / NX - toe) / (1 - toe));
    return [i * dx, depth * (rise - 1 + (i > 6 ? roughness * (2 * random() - 1) : 0))];
  });
  const shapes = structures.map(({ type, x, y, top, slope, ...size }) => {
    const [from, to] = [
      [x * length, y * width],
      [x * length + dx, -length],
    ];
    if (type === 'bar') return { type, from, to, width: 3 * size.width * dx, height: top * depth };
    if (type === 'island')
      return { type, centre: from, radius: size.width * dx, crest: top * depth, slope: slope ?? 50 };
    return { type, from, to, width: size.width * dx, crest: top * depth, slope };
  });
  const map = { manning: 0, map: { profile: range(5, (i) => [(i * length) / 4, 0.08 * random()]) } };
  return {
    bathymetry: { profile, shapes },
    grid: { dx, ...(width > 0 && { y: [0, width] }) },
    boundaries: { ...(width > 0 && { south: sides, north: sides }) },
    physics: { friction: friction === 'map' ? map : friction },
    // The line lies between the first two columns.
    output: { statisticsFrom: 0, overtopping: [{ name: 'entrance', x: dx }] },
  };
}

/** Runs a scenario, and checks that what it gained beyond the first column is what it let in. */
async function expectSound(scenario, seconds) {
  const simulation = await start(scenario);
  const before = await simulation.fields();
  await simulation.advance(seconds);
  const [{ grid, maxLevel, ...fields }, summary] = [await simulation.fields(), await simulation.summary()];
  for (const [name, values] of Object.entries(fields)) expect(values.every(Number.isFinite), name).toBe(true);
  expect(maxLevel.some(Number.isFinite)).toBe(true);
  expect(Math.min(...fields.depth)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...fields.hm0)).toBeGreaterThan(0.01 * Math.max(...before.depth));

  const area = grid.dx * (grid.ny > 1 ? grid.dy : 1);
  const volumeOf = ({ depth }) =>
    overCells(grid, (x, y, cell) => (x > grid.dx ? area * depth[cell] : 0)).reduce((a, b) => a + b);
  const gained = volumeOf(fields) - volumeOf(before);
  within('lost volume', (gained - summary.overtopping.entrance.volume) / volumeOf(before), 1e-5);
  return summary;
}

describe.each(MODELS)('on random coasts, the %s model stays finite and keeps its volume', (model) => {
  test('in a closed basin', async () => {
    const starts = fc.record({ isDam: fc.boolean(), height: between(0.15, 0.5) });
    const property = fc.asyncProperty(coasts, starts, async (coast, { isDam, height }) => {
      const { depth, cellsInDepth } = coast;
      const length = (NX * depth) / cellsInDepth;
      const initial = isDam
        ? { surface: (x, y) => depth * (x + 0.3 * y < 0.2 * length ? height : -0.2) }
        : { solitary: { height: height * depth, x: 0.05 * length } };
      const seconds = (3 * length) / Math.sqrt(9.81 * depth);
      const { volumeDrift } = await expectSound({ ...scenarioOn(coast), model, initial }, seconds);
      within('drift', volumeDrift, 1e-5);
    });
    await fc.assert(property, SWEEP);
  });

  test('under a sea and a tide', async () => {
    const seas = fc.record({
      isRegular: fc.boolean(),
      depthsInLength: between(4, 12),
      steepness: between(0.2, 0.6),
      direction: fc.constantFrom(0, 20, -40),
      tide: fc.constantFrom(0, -0.1, 0.2),
    });
    const property = fc.asyncProperty(coasts, seas, async (coast, sea) => {
      const { depth, cellsInDepth, sides, seed } = coast;
      const k = (2 * Math.PI) / (depth * Math.max(sea.depthsInLength, 18 / cellsInDepth));
      const period = airyPeriod(k, depth);
      const height = (sea.steepness * 0.142 * 2 * Math.PI * Math.tanh(k * depth)) / k;
      const direction = sides === 'flume' ? 0 : sea.direction;
      const waves = sea.isRegular
        ? { type: 'regular', height, period, direction }
        : { type: 'irregular', hs: 0.7 * height, tp: period, direction, spread: 20, seed };
      const tide = sea.tide ? { table: range(2, (i) => [6 * period * i, sea.tide * depth * i]) } : undefined;
      const scenario = scenarioOn(coast);
      const boundaries = { ...scenario.boundaries, west: 'waves' };
      await expectSound({ ...scenario, model, boundaries, waves, tide }, 6 * period);
    });
    await fc.assert(property, SWEEP);
  });
});
