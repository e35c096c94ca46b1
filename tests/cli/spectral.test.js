import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isonami, launch, project } from '../support/cli.js';

const SCENARIO = {
  bathymetry: {
    profile: [
      [0, -9],
      [200, 3],
    ],
  },
  waterLevel: 1,
  grid: { y: [0, 30], dx: 10 },
  waves: { type: 'irregular', hs: 1, tp: 8, spread: 20 },
  duration: 60,
  output: {
    gauges: [
      { name: '../Sea 1', x: 55, y: 15 },
      { name: '../sea/1', x: 105, y: 15 },
      { name: 'dune', x: 195, y: 15 },
    ],
  },
};

/** The variables of a classic NetCDF file with 64-bit offsets, read by the format's grammar. */
function readNetcdf(bytes) {
  let at = 8;
  const word = () => bytes.readUInt32BE((at += 4) - 4);
  const padded = (length) => bytes.subarray(at, (at += length + (-length & 3))).subarray(0, length);
  const list = (item) =>
    Object.fromEntries(Array.from({ length: (word(), word()) }, () => [`${padded(word())}`, item()]));
  const attributes = () => list(() => padded({ 2: 1, 4: 4, 5: 4, 6: 8 }[word()] * word()));
  const [dimensions, globals] = [list(word), attributes()];
  const variables = list(() => {
    const shape = Array.from({ length: word() }, () => Object.values(dimensions)[word()]);
    const [{ units }, type, size, , start] = [attributes(), word(), word(), word(), word()];
    const [read, each] = type === 5 ? ['readFloatBE', 4] : ['readDoubleBE', 8];
    const values = Array.from({ length: size / each }, (_, i) => bytes[read](start + i * each));
    return { shape, units: `${units}`, values };
  });
  return { magic: bytes.toString('latin1', 0, 4), globals, variables };
}

test('run writes maps, gauges and spectra, and a spectrum drives another scenario', async () => {
  const { path, out } = project(SCENARIO);
  const { status, stdout, stderr } = await isonami('run', path, '--out', out, '--model', 'spectral');
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^Run completed: 20 columns/);
  expect(stderr).toMatch(/duration is ignored/);
  const spectra = ['spectrum-.._Sea_1.csv', 'spectrum-.._sea_1-2.csv'];
  expect(readdirSync(out).sort()).toEqual(['fields.nc', 'report.html', ...spectra, 'summary.json']);
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  expect(summary).toMatchObject({ version: 1, status: 'completed', model: 'spectral', cells: 60 });
  const gauge = summary.gauges['../sea/1'];
  expect(gauge.spectrumFile).toBe(spectra[1]);

  const { magic, globals, variables } = readNetcdf(readFileSync(join(out, 'fields.nc')));
  expect([magic, globals.isonami_format_version.readInt32BE()]).toEqual(['CDF\x02', 1]);
  expect(variables.y.values).toEqual([5, 15, 25]);
  expect(variables.hm0).toMatchObject({ shape: [3, 20], units: 'm' });
  expect(variables.bed.values[0]).toBeCloseTo(-8.7, 5);
  for (const key of ['hm0', 'period', 'direction', 'breaking']) {
    expect(variables[key].values[30]).toBeCloseTo(gauge[key], 5);
    expect(variables[key].values[39]).toBeGreaterThan(1e36);
  }

  const next = project({ ...SCENARIO, waves: { type: 'spectrum', file: join(out, spectra[1]) } });
  const checked = await launch(['check', next.path, '--model', 'spectral'], { ISONAMI_BACKEND: 'none' })
    .ended;
  expect(Number(/Hm0 ([\d.]+) m/.exec(checked.stdout)[1])).toBeCloseTo(gauge.hm0, 2);

  // A failed run must not leave the earlier maps beside its own summary.
  const strict = ['--set', 'spectral={"maxIterations":2,"tolerance":1e-9}', '--model', 'spectral'];
  expect((await isonami('run', path, '--out', out, ...strict)).status).toBe(2);
  expect(await isonami('run', path, '--out', out, '--overwrite', ...strict)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did not converge'),
  });
  expect(readdirSync(out)).toEqual(['summary.json']);
});
