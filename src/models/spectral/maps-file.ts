import { netcdfBytes, type Variable } from '../../io/netcdf.js';
import type { SpectralScenario } from '../../scenario/spectral.js';
import type { SpectralFields } from './results.js';

const VERSION = 1;
/** NetCDF's own default for a missing float. */
const FILL = 9.969209968386869e36;

/** The maps as CF NetCDF. As in the other result files, the bed is above the bathymetry's datum. */
export function mapsFile({ name, waterLevel }: SpectralScenario, fields: SpectralFields): Uint8Array {
  const { grid, bed, hm0, period, direction, breaking } = fields;
  const axis = (dimension: 'x' | 'y', length: number, start: number, step: number): Variable => ({
    dimensions: [dimension],
    attributes: {
      standard_name: `projection_${dimension}_coordinate`,
      units: 'm',
      axis: dimension.toUpperCase(),
    },
    values: Float64Array.from({ length }, (_, i) => start + (i + 0.5) * step),
  });
  const map = (values: Float32Array, units: string, title: string, more = {}): Variable => ({
    dimensions: ['y', 'x'],
    attributes: { long_name: title, units, _FillValue: Float32Array.of(FILL), ...more },
    values,
  });
  const inWater = (values: Float32Array) => values.map((value, cell) => (bed[cell] < 0 ? value : FILL));
  const inWaves = (values: Float32Array) => values.map((value, cell) => (hm0[cell] > 0 ? value : FILL));
  return netcdfBytes({
    dimensions: { y: grid.ny, x: grid.nx },
    attributes: {
      Conventions: 'CF-1.8',
      ...(name && { title: name }),
      source: 'Isonami, spectral model',
      isonami_format_version: Int32Array.of(VERSION),
      water_level: Float64Array.of(waterLevel),
    },
    variables: {
      x: axis('x', grid.nx, grid.x0, grid.dx),
      y: axis('y', grid.ny, grid.y0, grid.dy),
      bed: map(
        bed.map((z) => z + waterLevel),
        'm',
        'bed elevation above the datum',
      ),
      hm0: map(inWater(hm0), 'm', 'significant wave height', {
        standard_name: 'sea_surface_wave_significant_height',
      }),
      period: map(inWaves(period), 's', 'significant wave period'),
      direction: map(inWaves(direction), 'degree', 'mean direction of travel, counter-clockwise from +x'),
      breaking: map(inWater(breaking), '1', 'share of the waves that are breaking'),
    },
  });
}
