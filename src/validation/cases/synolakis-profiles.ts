import { defineCase, atMost, within } from '../case.js';
import { pairPanels, pooledError, type Pair } from '../comparison.js';
import { mean } from '../metrics.js';
import { alongFlume } from '../readings.js';
import { solitaryScenario, timeUnit } from '../solitary.js';
import { SYNOLAKIS } from '../sources.js';

const WAVES = [
  { ratio: 0.0185, depth: 0.3, limit: 0.006 },
  { ratio: 0.3, depth: 0.15, limit: 0.019 },
];

export default WAVES.map(({ ratio, depth, limit }) =>
  defineCase({
    name: `synolakis-${ratio}`,
    title: `A solitary wave of H/d = ${ratio} on a 1:19.85 beach`,
    method:
      `d is ${depth} m. The profile error covers every measured point, with no time shift. The measured ` +
      'run-up is the mean of the runs within 3 % of this height.',
    data: SYNOLAKIS,
    quick: true,
    targets: { boussinesq: { 'run-up error': within(0.05), 'profile RMS error': atMost(limit, 'd') } },
    async run(lab) {
      const runs = (await lab.table('runup.csv')).where(
        'H_over_d',
        (h) => Math.abs(Number(h) / ratio - 1) < 0.03,
      );
      const profiles = (await lab.table(`profiles_H${ratio}.csv`)).groups('t_sqrt_g_over_d');
      const scenario = solitaryScenario(ratio, depth);
      const simulation = await lab.start(scenario);
      const pairs: Pair[] = [];
      for (const [time, profile] of profiles.toSorted(([a], [b]) => a - b)) {
        await simulation.advance(time * timeUnit(depth) - simulation.time);
        const fields = await simulation.fields();
        const { x, y } = alongFlume(fields, fields.eta);
        pairs.push({
          title: `t √(g/d) = ${time}`,
          model: { x: x.map((value) => value / depth), y: y.map((value) => value / depth) },
          measured: { x: profile.column('x_over_d').map((value) => -value), y: profile.column('eta_over_d') },
        });
      }
      await simulation.advance(Math.max(0, scenario.duration - simulation.time));
      const { maxRunup } = await simulation.summary();
      return {
        scores: {
          'run-up error': maxRunup / depth / mean(runs.column('R_over_d')) - 1,
          'profile RMS error': pooledError(pairs),
        },
        figures: [
          { caption: 'The surface, or the bed where it is dry.', panels: pairPanels(pairs, 'x/d', 'η/d') },
        ],
      };
    },
  }),
);
