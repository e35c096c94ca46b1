export { DivergenceError, InputError } from './errors.js';
export type { Fields } from './results/fields.js';
export type { GaugeSeries, GaugeSummary } from './results/gauges.js';
export type { Summary } from './results/summary.js';
export type { Scenario } from './scenario/schema.js';
export {
  createSimulation,
  type AdvanceOptions,
  type Simulation,
  type SimulationOptions,
} from './simulation.js';
