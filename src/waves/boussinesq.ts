/**
 * The Boussinesq equations on a flat bed. In a frame moving at the wave speed C, with D = 1 + η:
 *
 *     flux = D [u + (z_a²/2 + z_a + 1/3 − η/3 − η²/6) u″]
 *     head = η − ½ [D² − (1 + z_a)²] (u − C) u″ + ½ D² u′²
 */
import type { Theory } from './theory.js';

/** The velocity is taken at z = REFERENCE_LEVEL · h, which keeps phase speeds within 1 % of Airy's up to kh = 3.8. */
export const REFERENCE_LEVEL = -0.5215;

/** ω² = g h k² (1 + FLUX_DISPERSION (kh)²) / (1 + INERTIA_DISPERSION (kh)²). */
const INERTIA_DISPERSION = -(REFERENCE_LEVEL ** 2 / 2 + REFERENCE_LEVEL);
const FLUX_DISPERSION = INERTIA_DISPERSION - 1 / 3;

export const BOUSSINESQ: Theory = {
  name: 'Boussinesq equations',
  validKh: 3,
  maxKh: 8,
  small(kh) {
    const head = 1 / (1 + INERTIA_DISPERSION * kh * kh);
    return { response: (1 + FLUX_DISPERSION * kh * kh) * head, head, modes: [] };
  },
  steady: {
    modes: 0,
    at({ level: [e], velocity: [u, u1, u2], speed }) {
      const d = 1 + e;
      const height = (1 + REFERENCE_LEVEL) ** 2;
      const head = e - 0.5 * (d * d - height) * (u - speed) * u2 + 0.5 * (d * u1) ** 2;
      const flux = d * (u + (height / 2 - (d * d) / 6) * u2);
      return { flux, head, energy: head + 0.5 * u * u - speed * u, residuals: [] };
    },
  },
};
