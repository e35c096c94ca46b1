import { defineCase } from '../case.js';
import { HANSEN_SVENDSEN } from '../sources.js';
import { HANSEN_SVENDSEN_FLUME, scoreSurf, SURF_METHOD, SURF_TARGETS } from '../surf.js';

export default defineCase({
  name: 'hansen-svendsen',
  title: 'Plunging breakers on a 1:34.26 slope, test 031041',
  method: `Waves of 3.33 s in 0.36 m of water, and 0.040 m high, as the gauges within 1 m of the toe measure them. ${SURF_METHOD}`,
  data: HANSEN_SVENDSEN,
  quick: true,
  targets: SURF_TARGETS,
  run: async (lab) =>
    scoreSurf(lab, HANSEN_SVENDSEN_FLUME, await lab.table('test_031041.csv'), 'x_from_toe_m'),
});
