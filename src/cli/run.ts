import { Engine } from '../engine.js';
import { brief, InputError } from '../errors.js';
import { openDevice } from '../node/adapter.js';
import type { Summary } from '../results/summary.js';
import { makePlan } from '../scenario/plan.js';
import { adapterLine } from './doctor.js';
import { loadInput, printWarnings, type Overrides } from './input.js';
import { progressBar } from './progress.js';
import { prepareFolder, writeResults } from './results.js';

export async function run(
  path: string,
  options: Overrides & { out: string; overwrite?: boolean },
): Promise<void> {
  const { scenario, readFile } = await loadInput(path, options);
  const plan = await makePlan(scenario, readFile);
  const { duration } = plan.scenario;
  if (duration === undefined) throw new InputError('duration: is required for a run. Give it in seconds.');
  await prepareFolder(options.out, options.overwrite ?? false);
  printWarnings(plan.warnings);

  const device = await openDevice();
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort());
  console.error(adapterLine(device));
  const engine = await Engine.start(plan, device, true);
  const bar = progressBar(duration);
  try {
    await engine.advance(duration, { signal: interrupt.signal, onProgress: bar.update });
  } finally {
    bar.clear();
    const summary = await engine.summary();
    await writeResults(options.out, summary, engine.gauges());
    console.log(report(summary, options.out));
    if (summary.status !== 'completed') process.exitCode = 1;
    engine.destroy();
  }
}

function report(
  { status, simulatedSeconds, steppingSeconds, steps, maxRunup }: Summary,
  folder: string,
): string {
  const speed = brief(simulatedSeconds / Math.max(steppingSeconds, 1e-3));
  return (
    `Run ${status}: ${brief(simulatedSeconds)} s in ${steps} steps, at ${speed} times real time. ` +
    `${status === 'failed' ? '' : `Highest run-up ${brief(maxRunup)} m. `}Results are in ${folder}.`
  );
}
