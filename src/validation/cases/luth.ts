import { atMost, defineCase } from '../case.js';
import { pairPanels, pooledError } from '../comparison.js';
import { LAMINAR_BED } from '../lab.js';
import { bestShift } from '../metrics.js';
import { gaugesAt, seriesOf } from '../readings.js';
import { LUTH } from '../sources.js';

const PERIOD = 2.02;
const SETTLED = 36;

export default defineCase({
  name: 'luth-a',
  title: 'Regular waves over a submerged bar, case A',
  method: 'Waves of 0.02 m and 2.02 s. One time shift is fitted at the first gauge.',
  data: LUTH,
  quick: true,
  targets: { boussinesq: { 'gauge RMS error': atMost(2.4e-3, 'mm') } },
  async run(lab) {
    const gauges = (await lab.table('case_A.csv')).groups('gauge_x_m').sort(([a], [b]) => a - b);
    const measured = gauges.map(([, gauge]) => ({ x: gauge.column('t_s'), y: gauge.column('eta_m') }));
    const simulation = await lab.run({
      bathymetry: {
        profile: [
          [0, -0.4],
          [6, -0.4],
          [12, -0.1],
          [14, -0.1],
          [17, -0.4],
          [23, -0.4],
        ],
      },
      grid: { dx: 0.025 },
      waves: { type: 'regular', height: 0.02, period: PERIOD },
      boundaries: { west: 'waves', east: 'open' },
      physics: LAMINAR_BED,
      duration: SETTLED + 4 * PERIOD,
      output: { gauges: gaugesAt(gauges.map(([x]) => x)), gaugeInterval: 0.02 },
    });
    const shift = bestShift(seriesOf(simulation)[0], measured[0], SETTLED, SETTLED + PERIOD);
    const pairs = seriesOf(simulation, -shift).map((model, n) => ({
      title: `x = ${gauges[n][0]} m`,
      model,
      measured: measured[n],
    }));
    return {
      scores: { 'gauge RMS error': pooledError(pairs) },
      figures: [{ caption: 'The crest of the bar runs from x = 12 to 14 m.', panels: pairPanels(pairs) }],
    };
  },
});
