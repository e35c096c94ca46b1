import type { ReadFile } from '../io/text.js';
import { isRecord } from './parse.js';
import { makePlan, type Plan } from './plan.js';
import { makeSpectralPlan, type SpectralPlan } from './spectral.js';

/** Plans a scenario for whichever model it names. */
export function planScenario(input: unknown, readFile?: ReadFile): Promise<Plan | SpectralPlan> {
  return (isRecord(input) && input.model === 'spectral' ? makeSpectralPlan : makePlan)(input, readFile);
}

export function isSpectral(plan: Plan | SpectralPlan): plan is SpectralPlan {
  return plan.scenario.model === 'spectral';
}
