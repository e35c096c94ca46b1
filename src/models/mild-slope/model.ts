import breaking from '../../../shaders/models/mild-slope/breaking.wgsl?raw';
import check from '../../../shaders/models/mild-slope/check.wgsl?raw';
import close from '../../../shaders/models/mild-slope/close.wgsl?raw';
import column from '../../../shaders/models/mild-slope/column.wgsl?raw';
import estimate from '../../../shaders/models/mild-slope/estimate.wgsl?raw';
import faces from '../../../shaders/models/mild-slope/faces.wgsl?raw';
import flow from '../../../shaders/models/mild-slope/flow.wgsl?raw';
import flux from '../../../shaders/models/mild-slope/flux.wgsl?raw';
import head from '../../../shaders/models/mild-slope/head.wgsl?raw';
import stored from '../../../shaders/models/mild-slope/modes.wgsl?raw';
import momentum from '../../../shaders/models/mild-slope/momentum.wgsl?raw';
import residual from '../../../shaders/models/mild-slope/residual.wgsl?raw';
import solve from '../../../shaders/models/mild-slope/solve.wgsl?raw';
import { f32, u32, vecF, type Constants } from '../../gpu/wgsl.js';
import { GRAVITY } from '../../waves/linear.js';
import { verticalModes, type Mode } from '../../waves/mild-slope.js';
import type { Context, Model } from '../shared/context.js';
import { emptyField, sharedBuffers, sharedConstants } from '../shared/fields.js';
import { Kernels } from '../shared/kernels.js';
import * as shared from '../shared/shaders.js';
import { deepestColumn, sweeps } from '../shared/sweeps.js';
import { waveMaker } from '../shared/wave-maker.js';
import { lagrangianShoreline } from './shoreline.js';

/**
 * In short waves the modes cancel nearly all of U, so an error in them is a far larger one in the flux.
 * A solve leaves at most this share of its first error.
 */
const MAX_ERROR = 0.02;
/** The starting modes are found from nothing, by this many solves. */
const FIRST_SOLVES = 12;
/** With no sea, breaking has the period of a wave this many of the greatest depths long. */
const LONE_WAVE_LENGTH = 20;

/** The bytes that each of the model's own fields takes in a cell. */
export function mildSlopeBytes(terms: number) {
  const modes = terms - 1;
  return { modes: 4 * (2 * modes + 1), system: 16 * modes, scratch: 16 * modes, heads: 8, surf: 56 };
}

export async function mildSlopeModel(context: Context, state: Float32Array, terms: number): Promise<Model> {
  const { plan } = context;
  const modes = verticalModes(terms);
  const bytes = mildSlopeBytes(terms);
  const zeroed = (name: keyof typeof bytes) => emptyField(context, name, bytes[name]);
  const { incident, dispatches: makeWaves } = await waveMaker(context);
  const heads = zeroed('heads');
  const buffers = {
    ...sharedBuffers(context, state),
    incident,
    heads,
    estimate: heads,
    modes: zeroed('modes'),
    system: zeroed('system'),
    scratch: zeroed('scratch'),
    surf: zeroed('surf'),
  };
  const kernels = new Kernels(
    context,
    { ...sharedConstants(context), ...modelConstants(context, modes) },
    buffers,
  );
  const { total } = deepestColumn(plan);
  const equations = modes.map(({ inertia }) => ({ inertia: inertia * total ** 2, maxError: MAX_ERROR }));
  const [steps, solves, shoreline, setUp, survey, measure] = await Promise.all([
    kernels.shared({
      momentum: [momentum],
      estimate: [shared.blend, column, stored, head, estimate],
      close: [column, head, breaking, close],
      flow: [column, stored, flow],
    }),
    sweeps(context, kernels, equations, [solve]),
    lagrangianShoreline(context, kernels),
    kernels.stencil('residual', [shared.system, column, stored, faces, residual]),
    kernels.stencil('flux', [shared.reach, column, stored, faces, head, flux]),
    kernels.make('check', [shared.system, shared.change, check]),
  ]);
  const correctModes = [setUp, ...solves];
  const closing = [steps.settle, steps.gauges];
  return {
    prime: [...Array.from({ length: FIRST_SOLVES }, () => correctModes).flat(), survey, ...closing],
    pass: [
      ...[steps.begin, steps.force, steps.update, ...shoreline, ...makeWaves],
      ...[...correctModes, measure, survey, steps.judge, ...closing],
    ],
    buffers,
    lasting: [incident, buffers.modes, buffers.notes, buffers.surf],
    flow: steps.flow,
  };
}

function modelConstants({ plan, clock }: Context, modes: Mode[]): Constants {
  const padded = (values: number[] = []) => vecF([0, 1, 2].map((n) => values[n] ?? 0));
  const period = plan.sea?.period ?? LONE_WAVE_LENGTH * Math.sqrt(plan.maxDepth / GRAVITY);
  return {
    MODES: u32(modes.length),
    USED_MODES: padded(modes.map(() => 1)),
    SHAPES: `mat3x3f(${[0, 1, 2].map((n) => padded(modes.at(n)?.shape)).join(', ')})`,
    MODE_MEANS: padded(modes.map(({ mean }) => mean)),
    MODE_INERTIAS: padded(modes.map(({ inertia }) => inertia)),
    PERIOD: f32(period),
    PERIOD_TICKS: u32(Math.min(2 ** 32 - 1, clock.ticksIn(period))),
  };
}
