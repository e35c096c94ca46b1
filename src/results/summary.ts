import type { ResolvedScenario } from '../scenario/plan.js';
import type { GaugeSummary } from './gauges.js';

export const SUMMARY_VERSION = 1;

/** What summary.json holds. */
export interface Summary {
  version: typeof SUMMARY_VERSION;
  /** `interrupted` if the run is short of the scenario's duration. */
  status: 'completed' | 'failed' | 'interrupted';
  /** Why a run failed. */
  error?: string;
  model: string;
  adapter: string;
  /** The scenario's own cells, without absorbers. */
  cells: number;
  steps: number;
  /** The mean number of corrector passes in a step. */
  correctorPasses: number;
  simulatedSeconds: number;
  steppingSeconds: number;
  /** The relative change in the volume on the grid. Null after a failure. */
  volumeDrift: number | null;
  maxRunup: number;
  warnings: string[];
  scenario: ResolvedScenario;
  gauges: Record<string, GaugeSummary>;
}
