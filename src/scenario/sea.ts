import { brief, InputError } from '../errors.js';
import { parseRecord } from '../io/record.js';
import { readText, type ReadFile } from '../io/text.js';
import { clamp, radians } from '../math.js';
import { airyWavenumber, modelFrequency, modelWavenumber } from '../waves/linear.js';
import { permanentWave } from '../waves/permanent.js';
import { recordSpectrum, type RecordSpectrum } from '../waves/series.js';
import { seaComponents, type Component } from '../waves/spectrum.js';
import type { Grid } from './grid.js';
import type { Waves } from './schema.js';
import { GEOMETRY, obliquity, SIDES, type Boundaries, type Entry } from './sides.js';

/** The `waves` of a scenario with any file read, and the height and period that set its scales. */
export type Forcing = { height: number; period: number } & (
  Extract<Waves, { type: 'regular' | 'irregular' }> | { type: 'record'; file: string; record: RecordSpectrum }
);

/** The incident waves, ready for a wave maker. */
export type Sea = Entry & { height: number; period: number } & (
    | { type: 'regular' | 'irregular'; components: Component[]; permanent: boolean }
    | { type: 'record'; record: RecordSpectrum; maxOmega: number }
  );

export interface Setting {
  grid: Grid;
  entry: Entry;
  boundaries: Boundaries;
  dispersion: boolean;
}

const MIN_CELLS_PER_WAVE = 6;
const MAX_KH = 8;

export async function loadForcing(waves: Waves, readFile: ReadFile): Promise<Forcing> {
  switch (waves.type) {
    case 'regular':
      return waves;
    case 'irregular':
      if (waves.smax !== undefined && waves.spread !== undefined) {
        throw new InputError('waves: give "smax" or "spread", not both.');
      }
      return { ...waves, height: waves.hs, period: waves.tp };
    case 'record': {
      const record = recordSpectrum(
        parseRecord(await readText(readFile, waves.file, 'waves.file'), waves.file),
      );
      if (record.range === 0) throw new InputError(`waves.file: every elevation in ${waves.file} is zero.`);
      return { ...waves, record, height: record.range, period: record.period };
    }
    case 'spectrum':
      throw new InputError('waves.type: this release cannot read a "spectrum". Use "irregular" or "record".');
  }
}

/** Gives the sea, and the scenario's `waves` with every default filled in. */
export function resolveSea(
  forcing: Forcing,
  setting: Setting,
  warnings: string[],
): { sea: Sea; waves: Waves } {
  const { entry, grid, dispersion } = setting;
  const { height, period } = forcing;
  checkRange(forcing, setting, warnings);
  const common = { ...entry, height, period };
  const maxOmega = highestFrequency(
    entry.depth,
    grid.ny > 1 ? Math.max(grid.dx, grid.dy) : grid.dx,
    dispersion,
  );
  if (forcing.type === 'record') {
    const { type, file, record } = forcing;
    return { sea: { ...common, type, record, maxOmega }, waves: { type, file } };
  }

  const { direction } = entry;
  const angle = radians(obliquity(entry.side, direction));
  const lateral = SIDES.filter((side) => GEOMETRY[side].axis !== GEOMETRY[entry.side].axis);
  if (angle !== 0 && lateral.some((side) => setting.boundaries[side] === 'wall')) {
    warnings.push(
      `Oblique waves will reflect from a side wall. Make ${lateral.join(' and ')} "periodic" or "waves".`,
    );
  }
  const fit = (component: Component, wavenumber?: number) =>
    setting.boundaries[lateral[0]] === 'periodic' ? fitPeriodic(component, setting, wavenumber) : component;

  if (forcing.type === 'regular') {
    const { form = dispersion && !isLowAndLong(forcing, entry.depth) ? 'permanent' : 'sine' } = forcing;
    const wave = dispersion && form === 'permanent' ? permanentWave(height, period, entry.depth) : undefined;
    if (!wave && form === 'permanent') {
      warnings.push(
        'The model has no wave of permanent form for this height, period and depth; a sine is made.',
      );
    }
    const component = fit(
      { amplitude: height / 2, omega: (2 * Math.PI) / period, angle, phase: 0 },
      wave?.wavenumber,
    );
    const turn = ((component.angle - angle) * 180) / Math.PI;
    if (Math.abs(turn) > 0.1) {
      warnings.push(
        `waves.direction became ${brief(direction + turn)}° to fit whole waves between the periodic sides.`,
      );
    }
    return {
      sea: { ...common, type: 'regular', components: [component], permanent: wave !== undefined },
      waves: { ...forcing, direction, form: wave ? 'permanent' : 'sine' },
    };
  }

  const { type, hs, tp, spectrum = 'jonswap', gamma = 3.3, seed = 1, smax, spread } = forcing;
  const state = { hs, tp, spectrum, gamma, seed };
  if (grid.ny === 1 && (smax || spread)) warnings.push('Directional spreading is ignored in a flume.');
  const spreading = grid.ny > 1 ? { smax, spread } : {};
  const { components, keptShare } = seaComponents({ ...state, ...spreading }, entry.depth, angle, maxOmega);
  if (keptShare < 0.9) {
    warnings.push(
      `${Math.round(100 * (1 - keptShare))} % of the sea's energy is in waves too short for this grid and ` +
        'depth. It is given to the longer waves, so Hs is kept.',
    );
  }
  return {
    sea: { ...common, type, components: components.map((component) => fit(component)), permanent: false },
    waves: { type, ...state, ...spreading, direction },
  };
}

/**
 * A low wave with kh under 0.2 would need hundreds of depths to settle into its permanent form. It stands
 * for a tide, a seiche or a tsunami, which are given as sines.
 */
function isLowAndLong({ height, period }: Forcing, depth: number): boolean {
  return height < 0.05 * depth && airyWavenumber((2 * Math.PI) / period, depth) * depth < 0.2;
}

function checkRange(
  { type, height, period }: Forcing,
  { entry, grid, dispersion }: Setting,
  warnings: string[],
) {
  const { depth, side } = entry;
  const k = airyWavenumber((2 * Math.PI) / period, depth);
  const length = (2 * Math.PI) / k;
  const highest = 0.142 * length * Math.tanh(k * depth);
  if (type !== 'record' && height > highest) {
    throw new InputError(
      `waves.${type === 'regular' ? 'height' : 'hs'}: a ${period} s wave breaks at ${brief(highest)} m in the ` +
        `${brief(depth)} m of water on the ${side} side. Lower the height, or start the grid in deeper water.`,
    );
  }
  const cells = length / (GEOMETRY[side].axis === 0 ? grid.dx : grid.dy);
  if (cells < 15) {
    const message = `A wavelength of ${brief(length)} m has only ${brief(cells)} cells. Use a spacing of ${brief(length / 20)} m or less.`;
    if (cells < 4) throw new InputError(`grid.dx: ${message}`);
    warnings.push(message);
  }
  if (k * depth > (dispersion ? Math.PI : 0.35)) {
    const limit = dispersion
      ? 'Boussinesq equations hold up to about 3'
      : 'equations without dispersion hold up to about 0.3';
    warnings.push(`kh is ${brief(k * depth)} on the ${side} side; the ${limit}.`);
  }
}

/** The highest angular frequency that the grid and the equations can carry. */
function highestFrequency(depth: number, spacing: number, dispersion: boolean): number {
  const k = Math.min((2 * Math.PI) / (MIN_CELLS_PER_WAVE * spacing), dispersion ? MAX_KH / depth : Infinity);
  return modelFrequency(k, depth, dispersion);
}

/** Turns a component as little as it takes to fit whole waves between periodic sides. */
function fitPeriodic(
  component: Component,
  { entry, grid, dispersion }: Setting,
  wavenumber?: number,
): Component {
  const width = GEOMETRY[entry.side].axis === 0 ? grid.ny * grid.dy : grid.nx * grid.dx;
  const waves =
    ((wavenumber ?? modelWavenumber(component.omega, entry.depth, dispersion)) * width) / (2 * Math.PI);
  const most = Math.floor(0.99 * waves);
  return {
    ...component,
    angle: Math.asin(clamp(Math.round(waves * Math.sin(component.angle)), -most, most) / waves),
  };
}
