import { brief } from '../errors.js';
import { sum } from '../math.js';
import { CELL_BYTES } from '../models/boussinesq/model.js';
import { makeDomain } from '../models/shared/domain.js';
import { makePlan, type Plan } from '../scenario/plan.js';
import { airyWavenumber } from '../waves/linear.js';
import { loadInput, printWarnings, type Overrides } from './input.js';

export async function check(path: string, overrides: Overrides): Promise<void> {
  const { scenario, readFile } = await loadInput(path, overrides);
  const plan = await makePlan(scenario, readFile);
  for (const [name, text] of describePlan(plan)) console.log(`${name.padEnd(12)}${text}`);
  console.log('\nThe scenario, with every default filled in:');
  const lines = Object.entries(plan.scenario).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  console.log(`{\n${lines.join(',\n')}\n}`);
  printWarnings([
    ...plan.warnings,
    ...(scenario.duration ? [] : ['There is no duration, which "run" needs.']),
  ]);
}

function describePlan(plan: Plan): [string, string][] {
  const { scenario, grid, bed, start, sea, timeStep } = plan;
  const domain = makeDomain(plan);
  const wet = start.surface.filter((level, index) => level > bed[index]).length;
  const [lowest, highest] = [Math.min, Math.max].map((pick) => bed.reduce((a, b) => pick(a, b)));
  const steps = scenario.duration ? `; at least ${Math.ceil(scenario.duration / timeStep)} steps` : '';
  const rows: [string, string][] = [
    ['model', scenario.model],
    [
      'grid',
      grid.ny > 1
        ? `${grid.nx} × ${grid.ny} cells of ${brief(grid.dx)} × ${brief(grid.dy)} m`
        : `a flume of ${grid.nx} cells of ${brief(grid.dx)} m`,
    ],
    ['absorbers', `${domain.cells - bed.length} more cells, outside the grid`],
    ['bed', `${brief(lowest)} to ${brief(highest)} m above still water`],
    ['wet share', `${brief((100 * wet) / bed.length)} %; dry below a depth of ${brief(plan.dryDepth)} m`],
    [
      'time step',
      `${brief(timeStep)} s, ${scenario.numerics.timeStep ? 'forced' : 'adapted as it runs'}${steps}`,
    ],
    [
      'memory',
      `${brief((sum(Object.values(CELL_BYTES)) * domain.cells) / 2 ** 20)} MiB of fields on the GPU`,
    ],
  ];
  if (!sea) return rows;
  const k = airyWavenumber((2 * Math.PI) / sea.period, sea.depth);
  const waves = `from the ${sea.side} in ${brief(sea.depth)} m; ${brief((2 * Math.PI) / k)} m long; kh ${brief(k * sea.depth)}`;
  return [...rows, ['waves', waves]];
}
