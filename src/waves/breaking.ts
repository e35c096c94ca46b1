import { airyWavenumber, GRAVITY } from './linear.js';

/** Goda's chart ends at 1:10. */
const MAX_SLOPE = 0.1;

/**
 * The surface velocity at which a wave breaks, over √(gh): Watanabe's u/C index, which is Goda's breaker height put
 * through linear theory, times 1.2 for a nonlinear model. Without a period, the long-wave limit.
 */
export function breakingIndex(depth: number, slope: number, period = 1e4): number {
  const h = Math.max(depth, 1e-4);
  const omega = (2 * Math.PI) / period;
  const deepLength = (GRAVITY * period ** 2) / (2 * Math.PI);
  const steepening = 1 + 15 * Math.min(slope, MAX_SLOPE) ** (4 / 3);
  const height = -0.17 * deepLength * Math.expm1(-1.5 * Math.PI * (h / deepLength) * steepening);
  return (1.2 * omega * height) / 2 / Math.tanh(airyWavenumber(omega, h) * h) / Math.sqrt(GRAVITY * h);
}
