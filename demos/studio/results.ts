/** What is on show, as the files that `isonami run` writes. This is loaded only when one is asked for. */
import { spectralReport } from '../../src/report/spectral.js';
import { timeReport } from '../../src/report/time.js';
import { fieldsFile, snapshotBytes } from '../../src/results/fields-file.js';
import { spectralMaps, timeMaps } from '../../src/results/maps.js';
import type { Showing } from '../shared/showing.js';

const LIVE =
  'This is a live run from the studio. Under a steady sea its means and Hm0 forget the past over six periods, ' +
  'and its gauges start at the last edit. For figures to rely on, save the scenario and use "isonami run".';

function running({ engine }: Showing) {
  if (!engine) throw new Error('Nothing is running.');
  return engine;
}

export async function netcdfOf(showing: Showing): Promise<BlobPart[]> {
  const { steady } = showing;
  if (steady) return [fieldsFile(steady.plan, spectralMaps(steady.plan, steady.fields))] as BlobPart[];
  const engine = running(showing);
  await engine.settle();
  const { plan, time } = engine;
  const fields = await engine.fields();
  return [fieldsFile(plan, timeMaps(plan, fields), 1), snapshotBytes(plan, time, fields)] as BlobPart[];
}

export async function reportOf(showing: Showing): Promise<string> {
  if (showing.steady) {
    const { plan, summary, fields, spectra } = showing.steady;
    const maps = spectralMaps(plan, fields);
    return spectralReport(
      plan,
      { ...summary, warnings: showing.warnings },
      maps,
      new Map(Object.entries(spectra)),
    );
  }
  const engine = running(showing);
  const [summary, fields] = await Promise.all([engine.summary(), engine.fields()]);
  return timeReport(
    engine.plan,
    { ...summary, warnings: [LIVE, ...summary.warnings] },
    engine.gauges(),
    fields,
  );
}
