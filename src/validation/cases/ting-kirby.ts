import { defineCase } from '../case.js';
import { TING_KIRBY } from '../sources.js';
import { scoreSurf, SURF_METHOD, SURF_TARGETS, TING_KIRBY_FLUME } from '../surf.js';

export default defineCase({
  name: 'ting-kirby',
  title: 'Spilling breakers on a 1:35 slope',
  method: `Waves of 2 s in 0.4 m of water, and 0.123 m high, as the gauges within 1 m of the toe measure them. ${SURF_METHOD}`,
  data: TING_KIRBY,
  quick: true,
  targets: SURF_TARGETS,
  run: async (lab) => scoreSurf(lab, TING_KIRBY_FLUME, await lab.table('envelope.csv'), 'x_m'),
});
