import { Layout } from '../../gpu/layout.js';
import { lineSolver } from '../../gpu/line-solver.js';
import type { Dispatch } from '../../gpu/resources.js';
import { maxOf, minOf } from '../../math.js';
import type { Grid } from '../../scenario/grid.js';
import type { Plan } from '../../scenario/plan.js';
import type { Context } from './context.js';
import type { Kernels } from './kernels.js';
import * as shaders from './shaders.js';

const layout = new Layout<'shift' | 'next'>(shaders.sweep, 'Sweep');

/** δ − c ∇²δ = f, by its greatest c and the share of its first error that a solve may leave. */
export interface Equation {
  inertia: number;
  maxError: number;
}

/** The equations are stiffest under the highest crest, which a wall can double. */
export function deepestColumn({ bed, waveHeight }: Plan): { still: number; total: number } {
  const still = Math.max(0, -minOf(bed));
  return { still, total: still + Math.min(2 * waveHeight, 1.2 * still) };
}

/**
 * The shifts r of the alternating-direction sweeps: a geometric series down to ½, as few as will do.
 * The last makes the solve exact for a wave along either axis, so a flume needs no other.
 */
function sweepShifts(grid: Grid, { inertia, maxError }: Equation): number[] {
  if (grid.ny === 1) return [0.5];
  const ratios = [grid.dx, grid.dy].map((spacing) => 1 + (8 * inertia) / spacing ** 2);
  for (let count = 1; ; count++) {
    const shifts = Array.from(
      { length: count },
      (_, j) => 0.5 * Math.min(...ratios) ** ((count - 1 - j) / (count - 0.5)),
    );
    const left = (eigenvalue: number) =>
      shifts.reduce((error, r) => error * Math.abs((r - eigenvalue) / (r + eigenvalue)), 1);
    const worst = (ratio: number) =>
      maxOf(Array.from({ length: 101 }, (_, i) => left(0.5 * ratio ** (i / 100))));
    if (worst(ratios[0]) * worst(ratios[1]) <= maxError) return shifts;
  }
}

/** The line solves for the layers of `system`, stiffest first. `sources` are the model's part in sweep.wgsl. */
export async function sweeps(
  { resources, plan, domain, lineForm }: Context,
  { constants, buffers }: Kernels,
  equations: Equation[],
  sources: string[],
): Promise<Dispatch[]> {
  const axes = ([0, 1] as const).filter((axis) => domain.size[axis] > 1);
  const layers = equations.map((equation) =>
    sweepShifts(plan.grid, equation).flatMap((r) => axes.map(() => r)),
  );
  const compile = (axis: 0 | 1, first: boolean) =>
    lineSolver(
      resources,
      { size: domain.size, axis, cyclic: domain.periodic[axis], form: lineForm },
      { ...constants, IS_FIRST: first },
      [shaders.prelude, shaders.system, shaders.sweep, ...sources],
    );
  const later: ReturnType<typeof compile>[] = [];
  const shiftsAt = (index: number) => layers.map((shifts) => shifts.at(index) ?? 0);
  const solves = (layers.at(0) ?? []).map(async (_, index) => {
    const axis = axes[index % axes.length];
    const values = { shift: shiftsAt(index), next: shiftsAt(index + 1) };
    const sweep = resources.buffer(`sweep ${index}`, layout.create(values));
    const solver = await (index === 0 ? compile(axis, true) : (later[axis] ??= compile(axis, false)));
    return solver({ ...buffers, sweep }, values.shift.filter(Boolean).length);
  });
  return Promise.all(solves);
}
