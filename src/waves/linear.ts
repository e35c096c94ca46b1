import type { Theory } from './theory.js';

export const GRAVITY = 9.81;

/** A wave of permanent form as cosine series in the phase; index 0 is the mean. */
export interface Harmonics {
  wavenumber: number;
  elevation: number[];
  /** The model's own velocity, along the direction of travel. */
  velocity: number[];
  /** Volume flux along the direction of travel. */
  flux: number[];
  /** The potential whose gradient gives that velocity its rate of change. */
  head: number[];
  /** For each harmonic, the mild-slope model's vertical modes. These are sine series. */
  modes: number[][];
}

export function airyWavenumber(omega: number, depth: number): number {
  const deep = (omega ** 2 * depth) / GRAVITY;
  let kh = deep / Math.sqrt(Math.tanh(deep));
  for (let i = 0; i < 6; i++) {
    const tanh = Math.tanh(kh);
    kh -= (kh * tanh - deep) / (tanh + kh * (1 - tanh * tanh));
  }
  return kh / depth;
}

/** The wavenumber that the model itself gives to a frequency. */
export function modelWavenumber(omega: number, depth: number, theory: Theory): number {
  const wanted = (omega ** 2 * depth) / GRAVITY;
  // ω² is a concave function of (kh)², so Newton's method climbs steadily from the long-wave limit.
  const at = (x: number) => x * theory.small(Math.sqrt(x)).response;
  let x = wanted;
  for (let i = 0; i < 30; i++) {
    const value = at(x);
    if (!(Math.abs(wanted - value) > 1e-13 * wanted)) break;
    x += (1e-6 * x * (wanted - value)) / (at(x * (1 + 1e-6)) - value);
  }
  return Math.sqrt(x) / depth;
}

export function groupSpeed(omega: number, depth: number, theory: Theory): number {
  const k = modelWavenumber(omega, depth, theory);
  const at = (factor: number) => modelFrequency(k * factor, depth, theory);
  return (at(1 + 1e-4) - at(1 - 1e-4)) / (2e-4 * k);
}

/** The model's small-amplitude wave. */
export function sineWave(amplitude: number, omega: number, depth: number, theory: Theory): Harmonics {
  const k = modelWavenumber(omega, depth, theory);
  const small = theory.small(k * depth);
  const head = GRAVITY * amplitude * small.head;
  const velocity = (head * k) / omega;
  return {
    wavenumber: k,
    elevation: [0, amplitude],
    velocity: [0, velocity],
    flux: [0, (amplitude * omega) / k],
    head: [0, head],
    modes: [[], small.modes.map((size) => size * velocity * depth)],
  };
}

/** The model's dispersion relation. */
export function modelFrequency(wavenumber: number, depth: number, theory: Theory): number {
  return wavenumber * Math.sqrt(GRAVITY * depth * theory.small(wavenumber * depth).response);
}
