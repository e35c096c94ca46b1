export const GRAVITY = 9.81;

/** The velocity is taken at z = REFERENCE_LEVEL · h, which keeps phase speeds within 1 % of Airy's up to kh = 3.8. */
export const REFERENCE_LEVEL = -0.5215;

/** ω² = g h k² (1 + FLUX_DISPERSION (kh)²) / (1 + INERTIA_DISPERSION (kh)²). */
export const INERTIA_DISPERSION = -(REFERENCE_LEVEL ** 2 / 2 + REFERENCE_LEVEL);
export const FLUX_DISPERSION = INERTIA_DISPERSION - 1 / 3;

/** A wave of permanent form as cosine series in the phase; index 0 is the mean. */
export interface Harmonics {
  wavenumber: number;
  elevation: number[];
  /** At the reference level, along the direction of travel. */
  velocity: number[];
  /** Volume flux along the direction of travel. */
  flux: number[];
  /** The potential whose gradient accelerates the water: gη less the non-hydrostatic part. */
  head: number[];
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
export function modelWavenumber(omega: number, depth: number, dispersion: boolean): number {
  const w = (omega ** 2 * depth) / GRAVITY;
  if (!dispersion) return Math.sqrt(w) / depth;
  const b = 1 - INERTIA_DISPERSION * w;
  return Math.sqrt((2 * w) / (b + Math.sqrt(b * b + 4 * FLUX_DISPERSION * w))) / depth;
}

export function groupSpeed(omega: number, depth: number, dispersion: boolean): number {
  const k = (factor: number) => modelWavenumber(omega * factor, depth, dispersion);
  return (2e-4 * omega) / (k(1 + 1e-4) - k(1 - 1e-4));
}

/** The model's small-amplitude wave. */
export function sineWave(amplitude: number, omega: number, depth: number, dispersion: boolean): Harmonics {
  const k = modelWavenumber(omega, depth, dispersion);
  const head = (GRAVITY * amplitude) / (1 + (dispersion ? INERTIA_DISPERSION * (k * depth) ** 2 : 0));
  return {
    wavenumber: k,
    elevation: [0, amplitude],
    velocity: [0, (head * k) / omega],
    flux: [0, (amplitude * omega) / k],
    head: [0, head],
  };
}

/** The model's dispersion relation. */
export function modelFrequency(wavenumber: number, depth: number, dispersion: boolean): number {
  const kh2 = dispersion ? (wavenumber * depth) ** 2 : 0;
  return (
    wavenumber * Math.sqrt((GRAVITY * depth * (1 + FLUX_DISPERSION * kh2)) / (1 + INERTIA_DISPERSION * kh2))
  );
}
