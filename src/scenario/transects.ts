import type { Plan } from './plan.js';
import { GEOMETRY } from './sides.js';

/** A line of cells along the waves' path, on which the waterline is followed. */
export interface Transect {
  /** The last cell under still water before the first shore. Absent if the line meets no land. */
  shore?: [column: number, row: number];
}

/** At most the invocations in a workgroup of gauges.wgsl. */
const MAX_TRANSECTS = 16;

/** The step from a cell to the next one shoreward. */
export function shoreward({ sea }: Plan): [number, number] {
  const { axis, inward } = GEOMETRY[sea?.side ?? 'west'];
  return axis === 0 ? [inward, 0] : [0, inward];
}

export function transectCount({ sea, grid }: Plan): number {
  return sea ? Math.min(MAX_TRANSECTS, GEOMETRY[sea.side].axis === 0 ? grid.ny : grid.nx) : 0;
}

/** They are spread evenly along the side where the waves enter. */
export function transectsOf(plan: Plan): Transect[] {
  const { nx, ny } = plan.grid;
  const [east, north] = shoreward(plan);
  const [length, width] = east === 0 ? [ny, nx] : [nx, ny];
  const count = transectCount(plan);
  return Array.from({ length: count }, (_, n) => {
    const line = Math.floor(((n + 0.5) * width) / count);
    const cellAt = (step: number): [number, number] => {
      const place = east + north > 0 ? step : length - 1 - step;
      return east === 0 ? [line, place] : [place, line];
    };
    const isSea = ([column, row]: [number, number]) => plan.bed[row * nx + column] < 0;
    for (let step = 0; step + 1 < length; step++) {
      if (isSea(cellAt(step)) && !isSea(cellAt(step + 1))) return { shore: cellAt(step) };
    }
    return {};
  });
}
