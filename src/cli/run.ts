import { Engine } from '../engine.js';
import { brief, InputError } from '../errors.js';
import { gaugesCsv } from '../io/csv.js';
import { SpectralEngine } from '../models/spectral/engine.js';
import { mapsFile } from '../models/spectral/maps-file.js';
import { openDevice } from '../node/adapter.js';
import type { Summary } from '../results/summary.js';
import { isSpectral, planScenario } from '../scenario/models.js';
import type { Plan } from '../scenario/plan.js';
import type { SpectralPlan } from '../scenario/spectral.js';
import { adapterLine } from './doctor.js';
import { loadInput, printWarnings, type Overrides } from './input.js';
import { progressBar } from './progress.js';
import { prepareFolder, spectrumNames, writeResults, type Files } from './results.js';

type Options = Overrides & { out: string; overwrite?: boolean };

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

async function runInTime(plan: Plan, options: Options): Promise<void> {
  const { duration, output } = plan.scenario;
  if (duration === undefined) throw new InputError('duration: is required for a run. Give it in seconds.');
  const { device, signal } = await begin(plan.warnings, options);
  const engine = await Engine.start(plan, device, true);
  const bar = progressBar(duration, (time) => `${time.toFixed(1)} of ${brief(duration)} s`);
  try {
    await engine.advance(duration, { signal, onProgress: bar.update });
  } finally {
    bar.clear();
    const summary = await engine.summary();
    const names = output.gauges.map(({ name }) => name);
    await finish(options.out, summary, { 'gauges.csv': gaugesCsv(engine.gauges(), names) }, report(summary));
    engine.destroy();
  }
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
      files['fields.nc'] = mapsFile(plan.scenario, await engine.fields());
      const spectra = new Map(Object.entries(await engine.spectra()));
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
