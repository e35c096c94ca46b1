/** What the host must know about a model's equations to make waves that suit them. Units have g = h = 1. */
export interface Theory {
  /** How a message names the equations. */
  name: string;
  /** The kh up to which the speed of its waves can be trusted, and the highest at which any are made. */
  validKh: number;
  maxKh: number;
  /** A small wave of unit amplitude. */
  small(kh: number): SmallWave;
  /** The equations of a wave of permanent form. There are none without dispersion. */
  steady?: SteadyEquations;
}

export interface SmallWave {
  /** The square of its speed. */
  response: number;
  head: number;
  /** The vertical modes of the potential, over the amplitude of the velocity. They go as the sine of the phase. */
  modes: number[];
}

/** A value, and its first and second derivatives along the way that the wave travels. */
export type Jet = [number, number, number];

export interface SteadyEquations {
  modes: number;
  at(point: { level: Jet; velocity: Jet; modes: Jet[]; speed: number }): {
    flux: number;
    head: number;
    /** Bernoulli's sum in the frame of the wave, which is the same everywhere. */
    energy: number;
    /** What is left of the equation of each vertical mode. */
    residuals: number[];
  };
}

export const SHALLOW_WATER: Theory = {
  name: 'equations without dispersion',
  validKh: 0.35,
  maxKh: Infinity,
  small: () => ({ response: 1, head: 1, modes: [] }),
};
