import column from '../../../shaders/models/boussinesq/column.wgsl?raw';
import flow from '../../../shaders/models/boussinesq/flow.wgsl?raw';
import flux from '../../../shaders/models/boussinesq/flux.wgsl?raw';
import force from '../../../shaders/models/boussinesq/force.wgsl?raw';
import head from '../../../shaders/models/boussinesq/head.wgsl?raw';
import settle from '../../../shaders/models/boussinesq/settle.wgsl?raw';
import turbulence from '../../../shaders/models/boussinesq/turbulence.wgsl?raw';
import update from '../../../shaders/models/boussinesq/update.wgsl?raw';
import { f32, vecF, type Constants } from '../../gpu/wgsl.js';
import { maxOf } from '../../math.js';
import { GRAVITY, REFERENCE_LEVEL } from '../../waves/linear.js';
import { bedTable } from '../shared/bed.js';
import type { Context, Model } from '../shared/context.js';
import { workgroups } from '../shared/domain.js';
import { frictionConstants } from '../shared/friction.js';
import { gaugeBuffers, gaugeConstants } from '../shared/gauges.js';
import { overtoppingCounter } from '../shared/overtopping.js';
import * as shared from '../shared/shaders.js';
import { NEVER_WET } from '../shared/state.js';
import { waveMaker } from '../shared/wave-maker.js';
import { headSweeps } from './sweeps.js';

/** The bytes that each field takes in a cell. */
export const CELL_BYTES = {
  state: 16,
  beds: 16,
  estimate: 8,
  turbulence: 16,
  work: 16,
  stress: 16,
  system: 16,
  flux: 16,
  history: 56,
  notes: 16,
  statistics: 20,
};

export async function boussinesqModel(context: Context, state: Float32Array): Promise<Model> {
  const { resources, plan, domain, clock } = context;
  const constants = { ...context.constants, ...modelConstants(context), ...gaugeConstants(plan) };
  const { incident, dispatches: makeWaves } = await waveMaker(context);
  const buffers = { ...clock.buffers, ...fieldBuffers(context, state), ...gaugeBuffers(context), incident };
  const kernel = async (label: string, sources: string[], groups = workgroups(domain)) =>
    (await resources.kernel(label, constants, [shared.prelude, ...sources])).bind(buffers, groups);

  const stencil = [shared.crossing, shared.neighbours, shared.bed, column];
  const stepping = [shared.absorber, shared.history, shared.face];
  const gaugeGroups = Math.ceil(Math.max(1, plan.scenario.output.gauges.length) / 32);
  const [{ begin, judge }, solve, push, move, ...survey] = await Promise.all([
    clock.stepper(),
    headSweeps(context, buffers),
    kernel('force', [...stencil, ...stepping, shared.advection, shared.friction, force]),
    kernel('update', [shared.crossing, ...stepping, shared.continuity, update]),
    kernel('head', [...stencil, head]),
    kernel('flux', [...stencil, flux]),
    kernel('settle', [shared.bed, column, flow, turbulence, shared.statistics, settle]),
    kernel('gauges', [shared.bed, column, flow, shared.gauges], [gaugeGroups, 1]),
  ]);
  const count = await overtoppingCounter(context, buffers);
  const pass = [begin, push, ...solve, move, judge, ...count, ...makeWaves, ...survey];
  return { prime: survey, pass, buffers, flow: { constants, sources: [shared.bed, column, flow] } };
}

function fieldBuffers({ resources, plan, domain }: Context, state: Float32Array) {
  const { cells } = domain;
  // A struct's size is rounded up to a whole vector.
  const bytes = (name: keyof typeof CELL_BYTES) => 16 * Math.ceil((CELL_BYTES[name] * cells) / 16);
  const zeroed = (name: keyof typeof CELL_BYTES) => resources.buffer(name, bytes(name));
  // Each of these serves two fields that are never needed at the same time.
  const [work, flux] = [zeroed('work'), zeroed('flux')];
  const heads = new Float32Array(2 * cells).map((_, index) => GRAVITY * state[4 * (index >> 1)]);
  return {
    history: zeroed('history'),
    divergence: work,
    scratch: flux,
    proposal: work,
    state: resources.buffer('state', state),
    beds: resources.buffer('beds', bedTable(domain, plan.sea?.period)),
    estimate: resources.buffer('estimate', heads),
    turbulence: zeroed('turbulence'),
    stress: zeroed('stress'),
    system: zeroed('system'),
    flux,
    notes: zeroed('notes'),
    statistics: resources.buffer(
      'statistics',
      new Float32Array(bytes('statistics') / 4).fill(NEVER_WET, 4 * cells),
    ),
  };
}

function modelConstants({ plan, domain }: Context): Constants {
  const { physics, numerics } = plan.scenario;
  // No water can be deeper or faster than a few times what the case's whole fall would make it.
  const fall =
    maxOf(plan.start.surface.filter((level, index) => level > plan.bed[index])) +
    maxOf(domain.depth) +
    maxOf(plan.tide?.levels ?? [0]) +
    2 * plan.waveHeight;
  const speed = 5 * Math.sqrt(GRAVITY * fall);
  return {
    DISPERSION: physics.dispersion,
    BREAKING: physics.breaking,
    ...frictionConstants(plan),
    REFERENCE_LEVEL: f32(REFERENCE_LEVEL),
    TOLERANCE: f32(numerics.tolerance * plan.waveHeight),
    MAX_CHANGE: f32(Math.min(1e4, 2 ** 31 / domain.cells)),
    BOUNDS: vecF([5 * fall, speed, speed, 1000 / plan.timeStep]),
  };
}
