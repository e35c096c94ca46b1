import type { Grid } from '../scenario/grid.js';
import type { Shape } from '../scenario/schema.js';
import { withShapes } from '../scenario/shapes.js';
import type { Site } from './stage.js';

/** For each cell, 1 where a breakwater is on top, −1 where a reef is, and otherwise 0. */
export function bedMaterials({ grid, bed, waterLevel, waveHeight }: Site, shapes: Shape[]): Float32Array {
  const materials = new Float32Array(bed.length);
  for (const shape of shapes) {
    if (shape.type !== 'breakwater' && shape.type !== 'reef') continue;
    const top = withShapes(() => -Infinity, [shape]);
    // A submerged breakwater is an artificial reef.
    const material = shape.type === 'breakwater' && shape.crest > waterLevel ? 1 : -1;
    overCells(grid, (x, y, index) => {
      if (top(x, y) - waterLevel >= bed[index] - 0.05 * waveHeight) materials[index] = material;
    });
  }
  return materials;
}

export function overCells(
  { nx, ny, x0, y0, dx, dy }: Grid,
  visit: (x: number, y: number, index: number) => void,
): void {
  for (let index = 0; index < nx * ny; index++) {
    visit(x0 + ((index % nx) + 0.5) * dx, y0 + (Math.floor(index / nx) + 0.5) * dy, index);
  }
}
