import { Engine } from './engine.js';
import { browserDevice, type AdapterInfo } from './gpu/device.js';
import type { ReadFile } from './io/text.js';
import type { Fields } from './results/fields.js';
import type { GaugeSeries } from './results/gauges.js';
import type { Summary } from './results/summary.js';
import { makePlan, type ResolvedScenario } from './scenario/plan.js';
import type { Scenario } from './scenario/schema.js';

export interface SimulationOptions {
  /** A device to borrow. In a browser, one is requested if this is absent. */
  device?: GPUDevice;
  /** Reads the files that the scenario names. */
  readFile?: ReadFile;
}

export interface AdvanceOptions {
  /** Ends the call early, on a whole step. */
  signal?: AbortSignal;
  /** Called with the simulated time, several times a second. */
  onProgress?: (time: number) => void;
}

export interface Simulation {
  /** The scenario with every default filled in. */
  readonly scenario: ResolvedScenario;
  readonly warnings: string[];
  readonly device: GPUDevice;
  readonly adapter: AdapterInfo;
  /** Simulated seconds so far. */
  readonly time: number;
  /** Runs on for exactly this many simulated seconds. Rejects with a `DivergenceError` if the run fails. */
  advance(seconds: number, options?: AdvanceOptions): Promise<void>;
  gauges(): GaugeSeries;
  fields(): Promise<Fields>;
  summary(): Promise<Summary>;
  /** Frees the GPU memory. A borrowed device is left open. */
  destroy(): void;
}

/** Rejects with an `InputError` if the scenario cannot be run. */
export async function createSimulation(
  scenario: Scenario,
  options: SimulationOptions = {},
): Promise<Simulation> {
  const plan = await makePlan(scenario, options.readFile);
  return Engine.start(plan, options.device ?? (await browserDevice()), !options.device);
}
