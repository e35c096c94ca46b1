import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { NetCDFReader } from 'netcdfjs';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { readCheckpoint, writeCheckpoint } from '../../src/cli/checkpoint-file.js';
import { FieldsStream } from '../../src/cli/fields-stream.js';
import { run } from '../../src/cli/run.js';
import { tune } from '../../src/gpu/tuning.js';
import { InputError } from '../../src/index.js';
import { openDevice } from '../../src/node/adapter.js';
import { launch, project } from '../support/cli.js';
import { maxAbs, range, within } from '../support/measure.js';

vi.mock('../../src/node/adapter.js', { spy: true });
vi.mock('../../src/gpu/tuning.js', { spy: true });

const FILES = {
  'bed.txt': range(3, (j) => range(24, (i) => (-2 + i / 10 + j / 20).toFixed(2)).join(' ')).join('\n'),
  'tide.csv': '0,0\n30,0.1',
};
const SCENARIO = {
  bathymetry: { file: 'bed.txt', dx: 1.5 },
  grid: { dx: 1.5 },
  waves: { type: 'irregular', hs: 0.6, tp: 6 },
  tide: { file: 'tide.csv' },
  duration: 30,
  output: {
    gauges: [8, 30].map((x) => ({ name: `at ${x}`, x, y: 2 })),
    overtopping: [{ name: 'shore', x: 30 }],
    snapshotInterval: 2.5,
    statisticsFrom: 5,
  },
};
const { folder, path } = project(SCENARIO, FILES);
const at = (...names) => join(folder, ...names);

const here = (out, options, scenario = path) =>
  run(scenario, { out: at(out), checkpointInterval: 1e6, ...options });

function stopped(out, when, ...flags) {
  const hook = pathToFileURL(resolve('tests/support/signal-at-rename.js'));
  const args = ['run', path, '--out', at(out), '--checkpoint-interval', '0', ...flags];
  return launch(args, { NODE_OPTIONS: `--import=${hook}`, SIGNAL_AT: when }).ended;
}

function resultsIn(out) {
  const read = (name) => readFileSync(at(out, name));
  return {
    files: readdirSync(at(out)).sort(),
    summary: { ...JSON.parse(read('summary.json')), steppingSeconds: 0 },
    gauges: `${read('gauges.csv')}`,
    fields: read('fields.nc').toString('base64'),
  };
}

const copyOfPaused = (out) => (cpSync(at('paused'), at(out), { recursive: true }), out);
const contentsOf = (out) => readdirSync(at(out)).map((name) => [name, readFileSync(at(out, name), 'base64')]);
const printed = () => [console.log, console.error].flatMap(({ mock }) => mock.calls).join('\n');

let unbroken;
const listeners = process.listeners('SIGINT').concat(process.listeners('SIGTERM'));
beforeEach(() =>
  ['log', 'error'].forEach((name) => vi.spyOn(console, name).mockImplementation(() => undefined)),
);
afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
  for (const signal of ['SIGINT', 'SIGTERM'])
    for (const listener of process.listeners(signal))
      if (!listeners.includes(listener)) process.off(signal, listener);
});

/** Calls `act` once a run here has written each snapshot, with their number. */
function afterSnapshots(act) {
  const { append } = FieldsStream.prototype;
  vi.spyOn(FieldsStream.prototype, 'append').mockImplementation(async function (...args) {
    await append.apply(this, args);
    await act(this.written.count);
  });
}

beforeAll(async () => {
  await here('unbroken');
  unbroken = resultsIn('unbroken');
  expect(unbroken.files).toEqual(['fields.nc', 'gauges.csv', 'report.html', 'summary.json']);
  expect(unbroken.summary.overtopping.shore.volume).not.toBe(0);

  afterSnapshots((count) => count === 7 && process.emit('SIGINT'));
  await here('paused');
  vi.restoreAllMocks();
  expect(resultsIn('paused').summary).toMatchObject({ status: 'interrupted', simulatedSeconds: 15 });
}, 600_000);

test('a run that is killed, stopped, and killed again as it ends gives the bytes of an unbroken one', async () => {
  expect((await stopped('broken', 'SIGKILL checkpoint.bin 5')).status).toBeNull();
  expect(readdirSync(at('broken')).sort()).toEqual([
    'checkpoint.bin',
    'checkpoint.bin.part',
    'fields.nc.part',
  ]);

  const { status, stderr } = await stopped('broken', 'SIGTERM checkpoint.bin 3', '--resume');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /Resuming from [\d.]+ s.*\nTo carry on from [\d.]+ s, run the same command with --resume/s,
  );
  expect(resultsIn('broken').summary.status).toBe('interrupted');

  expect((await stopped('broken', 'SIGKILL summary.json 1', '--resume')).status).toBeNull();
  await here('broken', { resume: true });
  expect(printed()).toMatch(/Resuming from 2\d/);
  expect(resultsIn('broken')).toEqual(unbroken);
});

test('a lost device goes back by itself, to the start and then to a checkpoint', async () => {
  const losses = [1, 8];
  afterSnapshots(async (count) => {
    if (count !== losses[0]) return;
    losses.shift();
    (await openDevice.mock.results.at(-1).value).destroy();
  });
  await here('lost', { checkpointInterval: 0 });
  expect(printed()).toMatch(/device was lost.*Going back to 0 s.*device was lost.*Going back to 1[\d.]+ s/s);
  expect(resultsIn('lost')).toEqual(unbroken);
});

test('a device that is lost again and again fails the run, and keeps the checkpoint', async () => {
  afterSnapshots(async () => (await openDevice.mock.results.at(-1).value).destroy());
  await expect(here(copyOfPaused('hopeless'), { resume: true })).rejects.toThrow(/device was lost/);
  expect(resultsIn('hopeless').summary.status).toBe('failed');
  expect((await readCheckpoint(at('hopeless', 'checkpoint.bin'))).run.time).toBe(15);
});

test('a resumed run keeps the forms that timing chose for it', async () => {
  tune.mockResolvedValueOnce({ form: 'partitioned', group: [16, 8] });
  afterSnapshots((count) => count === 11 && process.emit('SIGINT'));
  await here('tuned');
  await here('tuned', { resume: true });
  expect(printed()).toMatch(/Resuming from 25 s/);
  expect(resultsIn('tuned').summary).toMatchObject({
    status: 'completed',
    warnings: unbroken.summary.warnings,
  });
});

test('a full disk is named, and leaves the last checkpoint whole', async () => {
  symlinkSync('/dev/full', at(copyOfPaused('full'), 'checkpoint.bin.part'));
  await expect(here('full', { resume: true, checkpointInterval: 0 })).rejects.toThrow(
    /checkpoint\.bin: the disk is full/,
  );
  expect(printed()).toMatch(/To carry on from 15 s/);
  await here('full', { resume: true });
  expect(resultsIn('full')).toEqual(unbroken);
});

describe('--resume refuses, and changes nothing, given', () => {
  const edit = (name, change) => (out) => writeFileSync(at(out, name), change(readFileSync(at(out, name))));
  const flip = (share) => (bytes) => ((bytes[Math.floor(share * bytes.length)] ^= 1), bytes);
  const otherTide = project(SCENARIO, { ...FILES, 'tide.csv': '0,0\n30,0.2' }).path;
  const finished = (out) => rmSync(at(out, 'checkpoint.bin'));
  test.each([
    ['another scenario', { set: ['waves.hs=0.5'] }, /another scenario, which differs in waves\./],
    ['a changed file', { scenario: otherTide }, /differs in tide\.csv\./],
    ['a flipped bit', { harm: edit('checkpoint.bin', flip(0.9)) }, /it is damaged/],
    ['a flipped bit in the head', { harm: edit('checkpoint.bin', flip(0.002)) }, /it is damaged/],
    ['a cut checkpoint', { harm: edit('checkpoint.bin', (bytes) => bytes.subarray(0, 9000)) }, /cut short/],
    ['an empty one', { harm: edit('checkpoint.bin', () => '') }, /not a checkpoint/],
    [
      'a later version',
      { harm: edit('checkpoint.bin', (bytes) => bytes.fill('2', 27, 28)) },
      /later release/,
    ],
    ['changed snapshots', { harm: edit('fields.nc', flip(0.9)) }, /first 7 snapshots .* missing or changed/],
    ['no snapshots', { harm: (out) => rmSync(at(out, 'fields.nc')) }, /missing or changed/],
    ["another scenario's results", { harm: finished, scenario: otherTide }, /results of another scenario/],
  ])('%s', async (out, { harm, set, scenario }, message) => {
    copyOfPaused(out);
    harm?.(out);
    const before = contentsOf(out);
    const error = await here(out, { resume: true, set }, scenario).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(contentsOf(out)).toEqual(before);
  });
});

test('a finished run is left alone, in whatever order its scenario is written', async () => {
  const before = contentsOf('unbroken');
  const reordered = project(Object.fromEntries(Object.entries(SCENARIO).reverse()), FILES).path;
  await here('unbroken', { resume: true }, reordered);
  expect(printed()).toMatch(/already complete/);
  expect(contentsOf('unbroken')).toEqual(before);
});

test('an unfinished run is replaced only when asked', async () => {
  await expect(here(copyOfPaused('replaced'))).rejects.toThrow(/unfinished run. Add --resume/);
  afterSnapshots(() => expect(existsSync(at('replaced', 'checkpoint.bin'))).toBe(false));
  await here('replaced', { overwrite: true, set: ['duration=6'] });
  expect(resultsIn('replaced').summary).toMatchObject({ status: 'completed', simulatedSeconds: 6 });
});

test('a spectral run that never started begins, and is then complete', async () => {
  const options = { resume: true, model: 'spectral' };
  await here('steady', options);
  expect(printed()).toMatch(/starts from the beginning.*tide is ignored/s);
  expect(printed()).toMatch(/Run completed/);
  await here('steady', options);
  expect(printed()).toMatch(/already complete/);
});

describe('the checkpoint of another build', () => {
  const levelsOf = ({ gauges }) =>
    gauges
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',')[1]));
  const fieldsOf = ({ fields }) => new NetCDFReader(Buffer.from(fields, 'base64'));

  test('restarts from its portable part, with a warning, and stays close to an unbroken run', async () => {
    const file = at(copyOfPaused('other'), 'checkpoint.bin');
    const saved = await readCheckpoint(file);
    await writeCheckpoint(file, {
      ...saved,
      run: { ...saved.run, image: { fingerprint: 'other', buffers: [] } },
    });
    // Its own checkpoints are exact again, and the warning is given once.
    afterSnapshots((count) => count === 9 && process.emit('SIGINT'));
    await here('other', { resume: true });
    await here('other', { resume: true });

    const results = resultsIn('other');
    const { summary } = results;
    expect(summary.warnings).toEqual([
      ...unbroken.summary.warnings,
      expect.stringMatching(/restarted at 15 s/),
    ]);
    const [levels, expected] = [results, unbroken].map(levelsOf);
    expect(levels).toHaveLength(expected.length);
    within('levels, m', maxAbs(levels.map((level, row) => level - expected[row])), 0.003);
    for (const [name, value] of Object.entries({
      'run-up': ({ maxRunup }) => maxRunup,
      overtopping: ({ overtopping }) => overtopping.shore.volume,
      profile: ({ gauges }) => gauges['at 8'].profile[5].rmsU,
      drift: ({ volumeDrift }) => volumeDrift,
    }))
      within(name, value(summary) / value(unbroken.summary) - 1, 0.02);
    expect(summary.steps - unbroken.summary.steps).toSatisfy((more) => more > 0 && more < 20);
    for (const name of ['time', 'hm0', 'max_level']) {
      const [values, wanted] = [results, unbroken].map((each) => fieldsOf(each).getDataVariable(name));
      within(name, maxAbs(values.map((value, n) => value - wanted[n])), 0.01);
    }
  });

  // These files are never rewritten: they stand for what users of version 1 have on their disks. The run had
  // absorbers and a NetCDF header of other lengths, and another default for the gauges' interval.
  test('opens in version 1 of the format', async () => {
    const unpack = (name) => gunzipSync(readFileSync(`tests/cli/data/version-1/${name}.gz`));
    const old = project(`${readFileSync('tests/cli/data/version-1/scenario.json')}`);
    mkdirSync(at('old'));
    for (const name of ['checkpoint.bin', 'fields.nc.part']) writeFileSync(at('old', name), unpack(name));
    await here('old', { resume: true }, old.path);
    const results = resultsIn('old');
    expect(results.summary).toMatchObject({
      status: 'completed',
      scenario: { output: { gaugeInterval: 0.125 } },
    });
    expect(results.summary.warnings).toEqual([expect.stringMatching(/restarted at 30 s/)]);
    within('height', results.summary.gauges.middle.waveHeight / 0.1 - 1, 0.03);
    within('Hm0 map', fieldsOf(results).getDataVariable('hm0')[10] / (0.1 * Math.SQRT2) - 1, 0.03);
    expect(fieldsOf(results).getDataVariable('time')).toEqual([0, 10, 20, 30, 40]);
    expect(fieldsOf(results).getDataVariable('eta').slice(0, 3)).toEqual(
      new NetCDFReader(unpack('fields.nc.part')).getDataVariable('eta').slice(0, 3),
    );
  });
});
