/**
 * Waves of permanent form of a model's own equations, so that they travel over a flat bed without shedding
 * harmonics. They carry no net water: the flux is C η, with C the wave's speed. The equations are collocated
 * on half a wavelength, with g = h = 1, and solved by Newton's method, raising the height in steps.
 */
import { GRAVITY, modelWavenumber, type Harmonics } from './linear.js';
import { newton } from './newton.js';
import type { Jet, SteadyEquations, Theory } from './theory.js';

/** Above this Ursell number, H L² / h³, a periodic wave is a train of solitary waves. */
export const MAX_URSELL = 400;

/**
 * Unknowns: η at n + 1 points from crest to trough, n + 1 coefficients of u, k, C, Bernoulli's constant, and
 * n − 1 coefficients of each vertical mode.
 */
function collocation(n: number, equations: SteadyEquations) {
  const table = (f: (x: number) => number) =>
    Array.from({ length: n + 1 }, (_, j) =>
      Array.from({ length: n + 1 }, (_, m) => f((Math.PI * j * m) / n)),
    );
  const [cos, sin] = [table(Math.cos), table(Math.sin)];
  const halved = (j: number) => (j === 0 || j === n ? 0.5 : 1);
  const coefficient = (values: number[], m: number) =>
    (values.reduce((total, value, j) => total + halved(j) * value * cos[j][m], 0) * 2 * halved(m)) / n;
  const modesOf = (x: number[]) =>
    Array.from({ length: equations.modes }, (_, mode) => {
      const first = 2 * n + 5 + mode * (n - 1);
      return [0, ...x.slice(first, first + n - 1), 0];
    });

  const evaluate = (x: number[]) => {
    const [k, speed, constant] = x.slice(2 * n + 2);
    const [eta, velocity, modes] = [x.slice(0, n + 1), x.slice(n + 1, 2 * n + 2), modesOf(x)];
    const elevation = eta.map((_, m) => coefficient(eta, m));
    const jet = (series: number[], own: number[], other: number[], sign: number): Jet => {
      let [value, slope, bend] = [0, 0, 0];
      for (let m = 0; m <= n; m++) {
        value += series[m] * own[m];
        slope += series[m] * m * other[m];
        bend += series[m] * m * m * own[m];
      }
      return [value, sign * k * slope, -k * k * bend];
    };
    const head: number[] = [];
    const residuals: number[] = [];
    eta.forEach((e, j) => {
      const point = equations.at({
        level: jet(elevation, cos[j], sin[j], -1),
        velocity: jet(velocity, cos[j], sin[j], -1),
        modes: modes.map((series) => jet(series, sin[j], cos[j], 1)),
        speed,
      });
      head.push(point.head);
      residuals.push(point.flux - speed * e, point.energy - constant);
      if (j > 0 && j < n) residuals.push(...point.residuals);
    });
    return { k, speed, eta, elevation, velocity, modes, head, residuals };
  };

  const harmonics = (x: number[], depth: number): Harmonics => {
    const { k, speed, elevation, velocity, modes, head } = evaluate(x);
    const unit = Math.sqrt(GRAVITY * depth);
    return {
      wavenumber: k / depth,
      elevation: elevation.map((a) => a * depth),
      velocity: velocity.map((a) => a * unit),
      flux: elevation.map((a) => a * depth * speed * unit),
      head: head.map((_, m) => coefficient(head, m) * unit ** 2),
      modes: head.map((_, m) => modes.map((series) => series[m] * unit * depth)),
    };
  };
  const stillModes = new Array<number>(equations.modes * (n - 1)).fill(0);
  return { evaluate, harmonics, coefficient, stillModes };
}

/** Undefined when no wave of this height and period exists in this depth. */
export function permanentWave(
  height: number,
  period: number,
  depth: number,
  theory: Theory,
): Harmonics | undefined {
  const omega = ((2 * Math.PI) / period) * Math.sqrt(depth / GRAVITY);
  const k = modelWavenumber((2 * Math.PI) / period, depth, theory) * depth;
  const ursell = (height / depth) * ((2 * Math.PI) / k) ** 2;
  if (ursell > MAX_URSELL || !theory.steady) return undefined;
  const n = ursell > 60 ? 32 : 16;
  const { evaluate, harmonics, coefficient, stillModes } = collocation(n, theory.steady);

  const stages = 12;
  const heightAt = (stage: number) => (height / depth) * (stage / stages) ** 2;
  const a = heightAt(1) / 2;
  let x: number[] | undefined = [
    ...Array.from({ length: n + 1 }, (_, j) => a * Math.cos((Math.PI * j) / n)),
    ...Array.from({ length: n + 1 }, (_, m) => (m === 1 ? (a * theory.small(k).head * k) / omega : 0)),
    ...[k, omega / k, 0],
    ...stillModes,
  ];
  for (let stage = 1; x && stage <= stages; stage++) {
    x = newton(x, heightAt(stage), (trial) => {
      const { k, speed, eta, residuals } = evaluate(trial);
      return [...residuals, coefficient(eta, 0), eta[0] - eta[n] - heightAt(stage), k * speed - omega];
    });
  }
  const singleCrested = x?.slice(1, n + 1).every((e, j) => e <= x[j] + 1e-3 * heightAt(stages));
  return x && singleCrested ? harmonics(x, depth) : undefined;
}

/** Elevation and velocity at a distance from the crest of a solitary wave. */
export type SolitaryWave = (distance: number) => { elevation: number; velocity: number };

/** The inverse half-width γ of η = H sech²(γx). */
export function solitaryDecay(height: number, depth: number): number {
  return Math.sqrt((3 * height) / (4 * depth ** 3));
}

/** The model's own solitary wave; without dispersion, or where it has none, the classical sech² wave. */
export function solitaryWave(height: number, depth: number, { steady }: Theory): SolitaryWave {
  const classical: SolitaryWave = (distance) => {
    const elevation = height / Math.cosh(solitaryDecay(height, depth) * distance) ** 2;
    return { elevation, velocity: (Math.sqrt(GRAVITY * (depth + height)) * elevation) / (depth + elevation) };
  };
  const wave = steady && longWave(height, depth, classical, steady);
  if (!wave) return classical;
  return (distance) => {
    const phase = wave.wavenumber * distance;
    const series = (terms: number[]) =>
      Math.abs(phase) < Math.PI ? terms.reduce((total, a, m) => total + a * Math.cos(m * phase), 0) : 0;
    return { elevation: series(wave.elevation), velocity: series(wave.velocity) };
  };
}

/** A periodic wave so long that its trough is still water. */
function longWave(
  height: number,
  depth: number,
  guess: SolitaryWave,
  equations: SteadyEquations,
): Harmonics | undefined {
  const n = 64;
  const { evaluate, harmonics, coefficient, stillModes } = collocation(n, equations);
  const halfLength = 9 / solitaryDecay(height, depth);
  const k = (Math.PI * depth) / halfLength;
  const points = Array.from({ length: n + 1 }, (_, j) => guess((halfLength * j) / n));
  const u = points.map(({ velocity }) => velocity / Math.sqrt(GRAVITY * depth));
  const start = [
    ...points.map(({ elevation }) => elevation / depth),
    ...u.map((_, m) => coefficient(u, m)),
    ...[k, Math.sqrt(1 + height / depth), 0],
    ...stillModes,
  ];
  const x = newton(start, height / depth, (trial) => {
    const wave = evaluate(trial);
    return [...wave.residuals, wave.eta[n], wave.eta[0] - height / depth, wave.k - k];
  });
  return x && harmonics(x, depth);
}
