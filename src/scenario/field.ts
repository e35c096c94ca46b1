import { brief, InputError } from '../errors.js';
import type { Placement } from '../io/placement.js';
import { parseRaster, type Raster } from '../io/raster.js';
import { readText, type ReadFile } from '../io/text.js';
import { clamp, interpolate } from '../math.js';
import type { Grid } from './grid.js';
import type { FieldArray, FieldFunction, FieldSource, FieldSpec } from './schema.js';
import { withShapes } from './shapes.js';

/** An elevation, positive up, that can be sampled anywhere. */
export interface Field {
  /** The scenario key that it came from, for messages. */
  key: string;
  at: FieldFunction;
  /** The extent and spacing of the data, where it has them. */
  x?: [number, number];
  y?: [number, number];
  dx?: number;
  dy?: number;
  placement?: Placement;
}

export async function loadField(source: FieldSource, key: string, readFile: ReadFile): Promise<Field> {
  if (typeof source === 'function') return { key, at: source };
  if ('values' in source) return rasterField(arrayRaster(source, key), key, {});
  const field = await specifiedField(source, key, readFile);
  return source.shapes ? { ...field, at: withShapes(field.at, source.shapes) } : field;
}

async function specifiedField(spec: FieldSpec, key: string, readFile: ReadFile): Promise<Field> {
  if (spec.profile && spec.file) throw new InputError(`${key}: give "profile" or "file", not both.`);
  if (spec.profile) return profileField(spec.profile, key, spec.positive === 'down' ? -1 : 1);
  if (!spec.file) {
    throw new InputError(`${key}: give a "file"${key === 'bathymetry' ? ' or a "profile"' : ''}.`);
  }
  const text = await readText(readFile, spec.file, `${key}.file`);
  return rasterField(parseRaster(text, spec.file, spec, key), key, spec);
}

function profileField(profile: [number, number][], key: string, sign: number): Field {
  const points = profile[0][0] > profile[profile.length - 1][0] ? profile.toReversed() : profile;
  const xs = points.map(([x]) => x);
  const zs = points.map(([, z]) => sign * z);
  const turn = xs.findIndex((x, i) => i > 0 && x < xs[i - 1]);
  if (turn > 0) {
    throw new InputError(`${key}.profile: x turns back between ${xs[turn - 1]} and ${xs[turn]}. Sort it.`);
  }
  const x: [number, number] = [xs[0], xs[xs.length - 1]];
  if (x[0] === x[1]) throw new InputError(`${key}.profile: every point has the same x.`);
  return { key, x, at: (position) => interpolate(xs, zs, position) };
}

function arrayRaster({ values, columns, dx, dy = dx, origin = [0, 0] }: FieldArray, key: string): Raster {
  const rows = values?.length / columns;
  if (!(Number.isInteger(columns) && Number.isInteger(rows) && rows > 0 && dx > 0 && dy > 0)) {
    throw new InputError(`${key}: "values" needs whole rows of "columns" entries, and a positive "dx".`);
  }
  return { values, columns, rows, dx, dy, x0: origin[0], y0: origin[1] };
}

function rasterField(raster: Raster, key: string, { positive, fill = NaN }: FieldSpec): Field {
  const { columns, rows, x0, y0, dx, dy, values } = raster;
  const sign = positive === 'down' ? -1 : 1;
  const node = (i: number, j: number) => {
    const value = values[j * columns + i];
    return Number.isNaN(value) ? fill : sign * value;
  };
  // Snapping keeps a no-data neighbour out of a sample that falls on a cell centre.
  const locate = (position: number, count: number) => {
    const place = clamp(Math.round((position - 0.5) * 1e6) / 1e6, 0, count - 1);
    return [Math.floor(place), Math.ceil(place), place % 1];
  };
  const at = (x: number, y: number) => {
    const [i0, i1, s] = locate((x - x0) / dx, columns);
    const [j0, j1, t] = locate((y - y0) / dy, rows);
    const row = (j: number) => node(i0, j) + s * (node(i1, j) - node(i0, j));
    return row(j0) + t * (row(j1) - row(j0));
  };
  const plan: Partial<Field> = rows > 1 ? { y: [y0, y0 + rows * dy], dy } : {};
  return { key, at, x: [x0, x0 + columns * dx], dx, ...plan };
}

/** The field in each cell of a grid, averaged over the cell where the data are finer. */
export function sampleField(field: Field, grid: Grid): Float64Array {
  const parts = (cell: number, data = cell) => clamp(Math.round(cell / data), 1, 8);
  const [across, up] = [parts(grid.dx, field.dx), grid.ny > 1 ? parts(grid.dy, field.dy) : 1];
  const values = new Float64Array(grid.nx * grid.ny);
  for (let j = 0; j < grid.ny * up; j++) {
    for (let i = 0; i < grid.nx * across; i++) {
      const x = grid.x0 + ((i + 0.5) * grid.dx) / across;
      const y = grid.y0 + ((j + 0.5) * grid.dy) / up;
      const value = field.at(x, y);
      if (!(Math.abs(value) < 2e4)) {
        throw new InputError(
          `${field.key}: no usable value at x = ${brief(x)} m, y = ${brief(y)} m (got ${value}). ` +
            `Crop "grid" to the data, or set ${field.key}.fill to the elevation of no-data cells.`,
        );
      }
      values[Math.floor(j / up) * grid.nx + Math.floor(i / across)] += value / (across * up);
    }
  }
  return values;
}
