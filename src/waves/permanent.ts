/**
 * Waves of permanent form of the Boussinesq equations themselves, so that they travel over a flat bed
 * without shedding harmonics. In a frame moving at the wave speed C, with g = h = 1 and D = 1 + η:
 *
 *     D [u + (z_a²/2 + z_a + 1/3 − η/3 − η²/6) u″] = C η     (no net transport of water)
 *     head + u²/2 − C u = constant
 *     head = η − ½ [D² − (1 + z_a)²] (u − C) u″ + ½ D² u′²
 *
 * These are collocated on half a wavelength and solved by Newton's method, raising the height in steps.
 */
import { GRAVITY, modelWavenumber, REFERENCE_LEVEL, type Harmonics } from './linear.js';
import { newton } from './newton.js';

/** Above this Ursell number, H L² / h³, a periodic wave is a train of solitary waves. */
export const MAX_URSELL = 400;

/** Unknowns: η at n + 1 points from crest to trough, n + 1 coefficients of u, k, C and the constant. */
function collocation(n: number) {
  const table = (f: (x: number) => number) =>
    Array.from({ length: n + 1 }, (_, j) =>
      Array.from({ length: n + 1 }, (_, m) => f((Math.PI * j * m) / n)),
    );
  const [cos, sin] = [table(Math.cos), table(Math.sin)];
  const halved = (j: number) => (j === 0 || j === n ? 0.5 : 1);
  const coefficient = (values: number[], m: number) =>
    (values.reduce((total, value, j) => total + halved(j) * value * cos[j][m], 0) * 2 * halved(m)) / n;

  const evaluate = (x: number[]) => {
    const [k, speed, constant] = x.slice(2 * n + 2);
    const eta = x.slice(0, n + 1);
    const head: number[] = [];
    const residuals: number[] = [];
    eta.forEach((e, j) => {
      let [u, u1, u2] = [0, 0, 0];
      for (let m = 0; m <= n; m++) {
        const a = x[n + 1 + m];
        u += a * cos[j][m];
        u1 -= a * m * k * sin[j][m];
        u2 -= a * (m * k) ** 2 * cos[j][m];
      }
      const d = 1 + e;
      const level = (1 + REFERENCE_LEVEL) ** 2;
      head.push(e - 0.5 * (d * d - level) * (u - speed) * u2 + 0.5 * (d * u1) ** 2);
      residuals.push(d * (u + (level / 2 - (d * d) / 6) * u2) - speed * e);
      residuals.push(head[j] + 0.5 * u * u - speed * u - constant);
    });
    return { k, speed, eta, head, residuals };
  };

  const harmonics = (x: number[], depth: number): Harmonics => {
    const { k, speed, eta, head } = evaluate(x);
    const unit = Math.sqrt(GRAVITY * depth);
    const elevation = eta.map((_, m) => coefficient(eta, m) * depth);
    return {
      wavenumber: k / depth,
      elevation,
      velocity: x.slice(n + 1, 2 * n + 2).map((a) => a * unit),
      flux: elevation.map((a) => a * speed * unit),
      head: head.map((_, m) => coefficient(head, m) * unit ** 2),
    };
  };
  return { evaluate, harmonics, coefficient };
}

/** Undefined when no wave of this height and period exists in this depth. */
export function permanentWave(height: number, period: number, depth: number): Harmonics | undefined {
  const omega = ((2 * Math.PI) / period) * Math.sqrt(depth / GRAVITY);
  const k = modelWavenumber((2 * Math.PI) / period, depth, true) * depth;
  const ursell = (height / depth) * ((2 * Math.PI) / k) ** 2;
  if (ursell > MAX_URSELL) return undefined;
  const n = ursell > 60 ? 32 : 16;
  const { evaluate, harmonics, coefficient } = collocation(n);

  const stages = 12;
  const heightAt = (stage: number) => (height / depth) * (stage / stages) ** 2;
  const a = heightAt(1) / 2;
  let x: number[] | undefined = [
    ...Array.from({ length: n + 1 }, (_, j) => a * Math.cos((Math.PI * j) / n)),
    ...Array.from({ length: n + 1 }, (_, m) => (m === 1 ? (a * omega) / k : 0)),
    ...[k, omega / k, 0],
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
export function solitaryWave(height: number, depth: number, dispersion: boolean): SolitaryWave {
  const classical: SolitaryWave = (distance) => {
    const elevation = height / Math.cosh(solitaryDecay(height, depth) * distance) ** 2;
    return { elevation, velocity: (Math.sqrt(GRAVITY * (depth + height)) * elevation) / (depth + elevation) };
  };
  const wave = dispersion ? longWave(height, depth, classical) : undefined;
  if (!wave) return classical;
  return (distance) => {
    const phase = wave.wavenumber * distance;
    const series = (terms: number[]) =>
      Math.abs(phase) < Math.PI ? terms.reduce((total, a, m) => total + a * Math.cos(m * phase), 0) : 0;
    return { elevation: series(wave.elevation), velocity: series(wave.velocity) };
  };
}

/** A periodic wave so long that its trough is still water. */
function longWave(height: number, depth: number, guess: SolitaryWave): Harmonics | undefined {
  const n = 64;
  const { evaluate, harmonics, coefficient } = collocation(n);
  const halfLength = 9 / solitaryDecay(height, depth);
  const k = (Math.PI * depth) / halfLength;
  const points = Array.from({ length: n + 1 }, (_, j) => guess((halfLength * j) / n));
  const u = points.map(({ velocity }) => velocity / Math.sqrt(GRAVITY * depth));
  const start = [
    ...points.map(({ elevation }) => elevation / depth),
    ...u.map((_, m) => coefficient(u, m)),
    ...[k, Math.sqrt(1 + height / depth), 0],
  ];
  const x = newton(start, height / depth, (trial) => {
    const wave = evaluate(trial);
    return [...wave.residuals, wave.eta[n], wave.eta[0] - height / depth, wave.k - k];
  });
  return x && harmonics(x, depth);
}
