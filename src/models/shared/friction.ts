import { f32, type Constants } from '../../gpu/wgsl.js';
import type { Plan } from '../../scenario/plan.js';
import { GRAVITY } from '../../waves/linear.js';

/** The constants that friction.wgsl needs. */
export function frictionConstants({ scenario }: Plan): Constants {
  const { friction } = scenario.physics;
  return {
    MANNING: f32(friction && 'manning' in friction ? friction.manning : 0),
    CHEZY_FACTOR: f32(friction && 'chezy' in friction ? GRAVITY / friction.chezy ** 2 : 0),
  };
}
