import { u32, type Constants } from '../../gpu/wgsl.js';
import type { Plan } from '../../scenario/plan.js';
import type { Context } from './context.js';

/** Steps that the GPU's ring of samples holds. A batch must be shorter. */
export const RING = 256;
export const PROFILE_LEVELS = 11;
/** A run with no duration keeps between one and two times this many of its latest steps. */
const ENDLESS_STEPS = 100_000;

/** With no gauges, one is still sampled: it gives the times of the steps. */
const siteCount = ({ scenario }: Plan) => Math.max(1, scenario.output.gauges.length);

export function gaugeConstants(plan: Plan): Constants {
  return { GAUGES: u32(siteCount(plan)), RING: u32(RING), PROFILE_LEVELS: u32(PROFILE_LEVELS) };
}

export function gaugeBuffers({ resources, plan, domain }: Context) {
  const { x0, y0, dx, dy } = plan.grid;
  const sites = plan.scenario.output.gauges.flatMap(({ x, y }) => [
    domain.low[0] + (x - x0) / dx,
    domain.low[1] + (y - y0) / dy,
  ]);
  return {
    sites: resources.buffer('gauge sites', new Float32Array(sites)),
    samples: resources.buffer('gauge samples', 16 * RING * siteCount(plan)),
    profiles: resources.buffer('gauge profiles', 16 * PROFILE_LEVELS * siteCount(plan)),
  };
}

/** One gauge at every step. While it is dry, its level is the ground. Levels are above still water. */
export interface Trace {
  level: number[];
  u: number[];
  v: number[];
  wet: boolean[];
}

/** Collects the GPU's ring of samples into whole traces. */
export class GaugeLog {
  readonly times: number[] = [];
  readonly traces: Trace[];
  private nextStep = 0;
  private ticks = 0;

  constructor(
    private readonly plan: Plan,
    private readonly secondsIn: (ticks: number) => number,
  ) {
    this.traces = plan.scenario.output.gauges.map(() => ({ level: [], u: [], v: [], wet: [] }));
  }

  /** Takes the steps up to `lastStep` from a copy of the ring. */
  collect(ring: Float32Array, lastStep: number): void {
    for (; this.nextStep <= lastStep; this.nextStep++) {
      const row = ring.subarray(4 * (this.nextStep % RING) * siteCount(this.plan));
      if (this.nextStep > 0) this.ticks += Math.abs(row[3]);
      this.times.push(this.secondsIn(this.ticks));
      this.traces.forEach(({ level, u, v, wet }, gauge) => {
        level.push(row[4 * gauge]);
        u.push(row[4 * gauge + 1]);
        v.push(row[4 * gauge + 2]);
        wet.push(row[4 * gauge + 3] > 0);
      });
    }
    const endless = this.secondsIn(this.ticks) > (this.plan.scenario.duration ?? 0);
    if (endless && this.times.length > 2 * ENDLESS_STEPS) {
      const lists = this.traces.flatMap(({ level, u, v, wet }) => [level, u, v, wet]);
      for (const list of [this.times, ...lists]) list.splice(0, list.length - ENDLESS_STEPS);
    }
  }
}
