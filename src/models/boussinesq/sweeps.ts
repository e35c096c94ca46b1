import sweepSource from '../../../shaders/models/boussinesq/sweep.wgsl?raw';
import { Layout } from '../../gpu/layout.js';
import { lineSolver } from '../../gpu/line-solver.js';
import type { Bindings, Dispatch } from '../../gpu/resources.js';
import { maxOf, minOf } from '../../math.js';
import type { Plan } from '../../scenario/plan.js';
import { REFERENCE_LEVEL } from '../../waves/linear.js';
import type { Context } from '../shared/context.js';
import * as shared from '../shared/shaders.js';

const layout = new Layout<'shift' | 'next'>(sweepSource, 'Sweep');

/** Linear analysis: the time stepping is stable if a solve leaves at most this share of its first error. */
const MAX_ERROR = 0.2;

/**
 * The shifts r of the alternating-direction sweeps: a geometric series down to ½, as few as will do.
 * The last makes the solve exact for a wave along either axis, so a flume needs no other.
 */
function sweepShifts({ grid, bed, waveHeight }: Plan): number[] {
  if (grid.ny === 1) return [0.5];
  // The equation is stiffest under the highest crest, which a wall can double.
  const depth = Math.max(0, -minOf(bed));
  const crest = Math.min(2 * waveHeight, 1.2 * depth);
  const inertia = ((depth + crest) ** 2 - ((1 + REFERENCE_LEVEL) * depth) ** 2) / 2;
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
    if (worst(ratios[0]) * worst(ratios[1]) <= MAX_ERROR) return shifts;
  }
}

/** The line solves that turn `system` into the head. */
export async function headSweeps(context: Context, buffers: Bindings): Promise<Dispatch[]> {
  const { resources, plan, domain, constants, lineForm } = context;
  if (!plan.scenario.physics.dispersion) return [];
  const axes = ([0, 1] as const).filter((axis) => domain.size[axis] > 1);
  const solves = sweepShifts(plan).flatMap((shift) => axes.map((axis) => ({ shift, axis })));
  const compile = (axis: 0 | 1, first: boolean) =>
    lineSolver(
      resources,
      { size: domain.size, axis, cyclic: domain.periodic[axis], form: lineForm },
      { ...constants, IS_FIRST: first },
      [shared.prelude, sweepSource],
    );
  const later: ReturnType<typeof compile>[] = [];
  return Promise.all(
    solves.map(async ({ shift, axis }, index) => {
      const solver = await (index === 0 ? compile(axis, true) : (later[axis] ??= compile(axis, false)));
      const values = { shift, next: solves.at(index + 1)?.shift ?? 0 };
      return solver({ ...buffers, sweep: resources.buffer(`sweep ${index}`, layout.create(values)) });
    }),
  );
}
