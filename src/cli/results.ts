import { constants, existsSync } from 'node:fs';
import { access, mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { gaugesCsv } from '../io/csv.js';
import type { GaugeSeries } from '../results/gauges.js';
import type { Summary } from '../results/summary.js';

/** Finds out before the run, and not after it, whether the results can be written. */
export async function prepareFolder(folder: string, overwrite: boolean): Promise<void> {
  const earlier = ['summary.json', 'gauges.csv'].find((name) => existsSync(join(folder, name)));
  if (earlier && !overwrite) {
    throw new InputError(
      `--out: ${folder} already holds ${earlier}. Choose another folder, or add --overwrite.`,
    );
  }
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`--out: cannot write to ${folder}: ${messageOf(error)}`);
  }
}

/** Each file appears whole or not at all, and the summary comes last. */
export async function writeResults(folder: string, summary: Summary, series: GaugeSeries): Promise<void> {
  const names = summary.scenario.output.gauges.map(({ name }) => name);
  const files = {
    'gauges.csv': gaugesCsv(series, names),
    'summary.json': `${JSON.stringify(summary, null, 2)}\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    await writeFile(`${path}.part`, text);
    await rename(`${path}.part`, path);
  }
}
