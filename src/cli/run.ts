import { join } from 'node:path';
import { Engine } from '../engine.js';
import { brief, InputError, messageOf } from '../errors.js';
import { gaugesCsv } from '../io/csv.js';
import { geotiffBytes } from '../io/geotiff-out.js';
import { SpectralEngine } from '../models/spectral/engine.js';
import { openDevice } from '../node/adapter.js';
import { fieldsFile, fieldsFileSize } from '../results/fields-file.js';
import { spectralMaps, timeMaps, type Maps } from '../results/maps.js';
import type { Summary } from '../results/summary.js';
import { isSpectral, planScenario } from '../scenario/models.js';
import { snapshotTimes } from '../scenario/output.js';
import type { Plan } from '../scenario/plan.js';
import type { SpectralPlan } from '../scenario/spectral.js';
import { adapterLine } from './doctor.js';
import { checkRoom, FieldsStream } from './fields-stream.js';
import { loadInput, printWarnings, type Overrides } from './input.js';
import { progressBar } from './progress.js';
import { geotiffName, prepareFolder, spectrumNames, STREAMED, writeResults, type Files } from './results.js';

type Options = Overrides & { out: string; overwrite?: boolean; geotiff?: boolean };

export async function run(path: string, options: Options): Promise<void> {
  const { scenario, readFile } = await loadInput(path, options);
  const plan = await planScenario(scenario, readFile);
  await (isSpectral(plan) ? runMarch(plan, options) : runInTime(plan, options));
}

/** Claims the folder, opens a device, and from then on turns Ctrl-C into the signal. */
async function begin(warnings: string[], { out, overwrite = false }: Options, files?: string[]) {
  await prepareFolder(out, overwrite, files);
  printWarnings(warnings);
  const device = await openDevice();
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort());
  console.error(adapterLine(device));
  return { device, signal: interrupt.signal };
}

async function finish(folder: string, summary: Pick<Summary, 'status'>, files: Files, report: string) {
  await writeResults(folder, summary, files);
  console.log(`Run ${summary.status}: ${report} Results are in ${folder}.`);
  if (summary.status !== 'completed') process.exitCode = 1;
}

function geotiffs({ grid, placement }: Plan | SpectralPlan, maps: Maps, { geotiff }: Options): Files {
  const entries = geotiff ? Object.entries(maps) : [];
  return Object.fromEntries(
    entries.map(([name, values]) => [geotiffName(name), () => geotiffBytes(values, grid, placement)]),
  );
}

async function runInTime(plan: Plan, options: Options): Promise<void> {
  const { duration, output } = plan.scenario;
  if (duration === undefined) throw new InputError('duration: is required for a run. Give it in seconds.');
  const times = snapshotTimes(output, duration);
  await checkRoom(options.out, fieldsFileSize(plan.grid, times.length));
  const { device, signal } = await begin(plan.warnings, options);
  const engine = await Engine.start(plan, device, true);
  const stream = await FieldsStream.open(join(options.out, 'fields.nc'), plan);
  const bar = progressBar(duration, (time) => `${time.toFixed(1)} of ${brief(duration)} s`);
  const advanceTo = (time: number) =>
    engine.advance(Math.max(0, time - engine.time), { signal, onProgress: bar.update });
  const faults: unknown[] = [];
  try {
    for (const time of times) {
      await advanceTo(time);
      if (signal.aborted) break;
      await stream.append(time, await engine.fields());
    }
    await advanceTo(duration);
    if (signal.aborted && !output.snapshotInterval && stream.isEmpty) {
      await stream.append(engine.time, await engine.fields());
    }
  } catch (error) {
    faults.push(error);
  }
  bar.clear();

  const summary = await engine.summary();
  // What the statistics hold after a divergence is not physical.
  const hasMaps = summary.status !== 'failed' && engine.time > output.statisticsFrom;
  const fields = hasMaps ? await engine.fields() : undefined;
  const maps = timeMaps(plan, fields);
  await stream.close(maps).catch((error) => faults.push(error));
  if (faults.length > 0) Object.assign(summary, { status: 'failed', error: messageOf(faults[0]) });
  const gauges = engine.gauges();
  const names = output.gauges.map(({ name }) => name);
  engine.destroy();
  const files: Files = {
    'gauges.csv': gaugesCsv(gauges, names),
    'fields.nc': STREAMED,
    'report.html': async () => (await import('../report/time.js')).timeReport(plan, summary, gauges, fields),
    ...(fields && geotiffs(plan, maps, options)),
  };
  await finish(options.out, summary, files, report(summary));
  if (faults.length > 0) throw faults[0];
}

function report({ status, simulatedSeconds, steppingSeconds, steps, maxRunup }: Summary): string {
  const speed = brief(simulatedSeconds / Math.max(steppingSeconds, 1e-3));
  const runup = status === 'failed' ? '' : ` Highest run-up ${brief(maxRunup)} m.`;
  return `${brief(simulatedSeconds)} s in ${steps} steps, at ${speed} times real time.${runup}`;
}

async function runMarch(plan: SpectralPlan, options: Options): Promise<void> {
  const names = spectrumNames(plan.scenario.output.gauges.map(({ name }) => name));
  const { device, signal } = await begin(plan.warnings, options, [...names.values()]);
  const engine = await SpectralEngine.start(plan, device, true);
  const bar = progressBar(1, (share) => `${Math.floor(100 * share)} %`);
  try {
    await engine.solve({ signal, onProgress: bar.update });
  } finally {
    bar.clear();
    const summary = await engine.summary();
    const files: Files = Object.fromEntries([...names.values()].map((file) => [file, undefined]));
    if (summary.status === 'completed') {
      const maps = spectralMaps(plan, await engine.fields());
      const spectra = new Map(Object.entries(await engine.spectra()));
      files['fields.nc'] = fieldsFile(plan, maps);
      files['report.html'] = async () =>
        (await import('../report/spectral.js')).spectralReport(plan, summary, maps, spectra);
      Object.assign(files, geotiffs(plan, maps, options));
      for (const [gauge, file] of names) {
        const text = spectra.get(gauge);
        if (text === undefined) continue;
        files[file] = text;
        Object.assign(summary.gauges[gauge], { spectrumFile: file });
      }
    }
    const pace = `${summary.steps} columns in ${brief(summary.steppingSeconds)} s.`;
    await finish(options.out, summary, files, pace);
    engine.destroy();
  }
}
