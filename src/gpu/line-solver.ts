import solverSource from '../../shaders/gpu/line-solver.wgsl?raw';
import type { Bindings, Dispatch, Resources } from './resources.js';
import { u32, type Constants } from './wgsl.js';

/**
 * `serial` gives a line to one invocation and has no barriers, which suits a software adapter.
 * `partitioned` shares a line among a workgroup, which keeps a GPU busy.
 */
export type LineForm = 'serial' | 'partitioned';

export interface Lines {
  size: readonly [number, number];
  /** The lines run along x (0) or y (1). */
  axis: 0 | 1;
  cyclic: boolean;
  form: LineForm;
}

const SERIAL_GROUP = 32;
const PARTITIONED_GROUP = 128;
const MIN_RUN = 4;
/** Columns go side by side in a workgroup, so that it reads whole cache lines. */
const MAX_PARTS = [128, 32];

/**
 * Compiles a solver for the system that `sources` define (see line-solver.wgsl). Binding it needs the
 * system's own buffers and `scratch`, of 16 bytes a cell in each layer.
 */
export async function lineSolver(
  resources: Resources,
  { size, axis, cyclic, form }: Lines,
  constants: Constants,
  sources: string[],
): Promise<(bindings: Bindings, layers?: number) => Dispatch> {
  const [length, lines] = [size[axis], size[1 - axis]];
  const parts =
    form === 'serial'
      ? 1
      : Math.min(MAX_PARTS[axis], 2 ** Math.floor(Math.log2(Math.max(1, length / MIN_RUN))));
  const groupLines = Math.min(lines, form === 'serial' ? SERIAL_GROUP : PARTITIONED_GROUP / parts);
  const kernel = await resources.kernel(
    `${form} lines along ${'xy'[axis]}`,
    {
      ...constants,
      AXIS: u32(axis),
      LENGTH: u32(length),
      LINES: u32(lines),
      STRIDE: u32(axis === 0 ? 1 : size[0]),
      LINE_STRIDE: u32(axis === 0 ? size[0] : 1),
      CYCLIC: cyclic,
      PARTS: u32(parts),
      GROUP_LINES: u32(groupLines),
    },
    [solverSource, ...sources],
  );
  return (bindings, layers) => kernel.bind(bindings, [Math.ceil(lines / groupLines), layers]);
}
