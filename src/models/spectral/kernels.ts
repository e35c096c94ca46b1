import across from '../../../shaders/models/spectral/across.wgsl?raw';
import around from '../../../shaders/models/spectral/around.wgsl?raw';
import balance from '../../../shaders/models/spectral/balance.wgsl?raw';
import breaking from '../../../shaders/models/spectral/breaking.wgsl?raw';
import close from '../../../shaders/models/spectral/close.wgsl?raw';
import column from '../../../shaders/models/spectral/column.wgsl?raw';
import dispersion from '../../../shaders/models/spectral/dispersion.wgsl?raw';
import gauges from '../../../shaders/models/spectral/gauges.wgsl?raw';
import judge from '../../../shaders/models/spectral/judge.wgsl?raw';
import prepare from '../../../shaders/models/spectral/prepare.wgsl?raw';
import { describeAdapter } from '../../gpu/device.js';
import { lineSolver } from '../../gpu/line-solver.js';
import type { Bindings, Dispatch, Resources } from '../../gpu/resources.js';
import { vecB } from '../../gpu/wgsl.js';
import type { SpectralPlan } from '../../scenario/spectral.js';
import type { Frame } from './frame.js';

/** Gives the dispatches of one pass: an iteration, and what follows it if the column has settled. */
type PassMaker = (buffers: Bindings, gaugeCount: number) => Dispatch[];

/** The bed and the sea are not compiled in, so a redrawn coast reuses the device's last kernels. */
const compiled = new WeakMap<GPUDevice, { key: string; makePass: PassMaker }>();

export async function compileMarch(
  resources: Resources,
  { scenario, bins }: SpectralPlan,
  { rows, sides }: Frame,
): Promise<PassMaker> {
  const [bands, directions] = [bins.frequencies.length, bins.angles.length];
  const components = bands * directions;
  const kinds = sides.map((side) => scenario.boundaries[side]);
  const periodic = kinds[0] === 'periodic';
  const { software } = describeAdapter(resources.device.adapterInfo);
  const form = scenario.numerics?.lineSolver ?? (software ? 'serial' : 'partitioned');
  const constants = {
    ROWS: `${rows}i`,
    BANDS: `${bands}i`,
    BINS: `${directions}i`,
    PERIODIC: periodic,
    OPEN: vecB(kinds.map((kind) => kind === 'open' || kind === 'waves')),
    QUICK: scenario.spectral.scheme === 'quick',
    BREAKING: scenario.physics.breaking,
    IRREGULAR: scenario.waves.type !== 'regular',
    TAKAYAMA: scenario.spectral.breaking === 'takayama',
  };
  const key = JSON.stringify([constants, form]);
  const last = compiled.get(resources.device);
  if (last?.key === key) return last.makePass;

  const kernel = (name: string, ...sources: string[]) =>
    resources.kernel(`spectral ${name}`, constants, [column, ...sources]);
  const lines = (size: [number, number], axis: 0 | 1, cyclic: boolean, source: string) =>
    lineSolver(resources, { size, axis, cyclic, form }, constants, [column, source]);
  const [preparing, balancing, alongY, alongTheta, judging, closing, sampling] = await Promise.all([
    kernel('prepare', dispersion, prepare),
    kernel('balance', balance),
    lines([components, rows], 1, periodic, across),
    lines([directions, bands * rows], 0, false, around),
    kernel('judge', judge),
    kernel('close', dispersion, breaking, close),
    kernel('gauges', gauges),
  ]);
  const makePass: PassMaker = (buffers, gaugeCount) => [
    preparing.bind(buffers, [Math.ceil(rows / 64), bands]),
    balancing.bind(buffers, [Math.ceil(components / 64), rows]),
    // A line of one cell would only divide by the diagonal and multiply by it again.
    ...(rows > 1 ? [alongY(buffers)] : []),
    alongTheta(buffers),
    judging.bind(buffers, [1]),
    closing.bind(buffers, [Math.ceil(rows / 16)]),
    ...(gaugeCount > 0 ? [sampling.bind(buffers, [Math.ceil(components / 64), gaugeCount])] : []),
  ];
  compiled.set(resources.device, { key, makePass });
  return makePass;
}
