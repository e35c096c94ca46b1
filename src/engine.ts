import { brief, DivergenceError, messageOf } from './errors.js';
import { describeAdapter, type AdapterInfo } from './gpu/device.js';
import { Resources } from './gpu/resources.js';
import { tune } from './gpu/tuning.js';
import { bracket } from './math.js';
import { buildModel } from './models/choose.js';
import { Clock } from './models/shared/clock.js';
import type { Context, Model } from './models/shared/context.js';
import { centreOf, domainConstants, makeDomain } from './models/shared/domain.js';
import { Driver } from './models/shared/driver.js';
import type { GaugeLog } from './models/shared/gauges.js';
import { handover } from './models/shared/handover.js';
import { startingState, volumeOf } from './models/shared/state.js';
import { decodeFields, type Fields } from './results/fields.js';
import { gaugeSeries, gaugeSummaries, type GaugeSeries } from './results/gauges.js';
import { SUMMARY_VERSION, type Summary } from './results/summary.js';
import { RAMP_PERIODS } from './scenario/output.js';
import type { Plan, ResolvedScenario } from './scenario/plan.js';
import type { AdvanceOptions, Simulation } from './simulation.js';

export interface StartOptions {
  /** Where the clock starts, in seconds. */
  time?: number;
  /** A run to carry on from: its clock, water and statistics are handed over. It is left as it was. */
  from?: Engine;
  /** Statistics fade over this many seconds, so that they follow changes. By default they never fade. */
  memory?: number;
}

/** A sea that changes during a run is eased in over this many periods. */
const CHANGE_PERIODS = 0.75;

/** The `Simulation`, with the extra members that the view and the command line use. */
export class Engine implements Simulation {
  readonly adapter: AdapterInfo;
  private readonly driver: Driver;
  private failure?: Error;
  private advancing = false;
  private settling = 0;
  private target = 0;

  private constructor(
    readonly context: Context,
    readonly model: Model,
    private readonly startVolume: number,
    private readonly ownsDevice: boolean,
  ) {
    this.adapter = describeAdapter(this.device.adapterInfo);
    this.driver = new Driver(context, model);
  }

  static async start(
    plan: Plan,
    device: GPUDevice,
    ownsDevice = false,
    { time = 0, from, memory = Infinity }: StartOptions = {},
  ): Promise<Engine> {
    const resources = new Resources(device);
    try {
      return await resources.checked(async () => {
        const domain = makeDomain(plan);
        const tuning = await tune(device, domain.size);
        domain.group = tuning.group;
        const lineForm = plan.scenario.numerics.lineSolver ?? tuning.form;
        const clock = new Clock(resources, plan);
        const context = {
          resources,
          plan,
          domain,
          clock,
          lineForm,
          constants: domainConstants(plan, domain),
        };
        const state = startingState(plan, domain);
        const model = await buildModel(context, state);
        const period = plan.sea?.period ?? 1;
        const setting = {
          seconds: time,
          seaFrom: time,
          rampSeconds: RAMP_PERIODS * period,
          forgetting: 1 / memory,
        };
        if (from) {
          const { sameSea, carry } = await handover(from, { context, model });
          await from.settle();
          from.throwIfFailed();
          carry();
          const eased = { seaFrom: from.time, rampSeconds: CHANGE_PERIODS * period };
          Object.assign(setting, sameSea ? from.context.clock.setting : eased, { seconds: from.time });
        }
        clock.set(setting);
        const engine = new Engine(context, model, volumeOf(domain, state), ownsDevice);
        await engine.driver.prime();
        return engine;
      });
    } catch (error) {
      resources.destroy();
      if (ownsDevice) device.destroy();
      throw error;
    }
  }

  get device(): GPUDevice {
    return this.context.resources.device;
  }

  get plan(): Plan {
    return this.context.plan;
  }

  get scenario(): ResolvedScenario {
    return this.plan.scenario;
  }

  get warnings(): string[] {
    return this.plan.warnings;
  }

  get time(): number {
    return this.context.clock.secondsIn(this.driver.reading.ticks);
  }

  async advance(seconds: number, { signal, onProgress }: AdvanceOptions = {}): Promise<void> {
    if (!(seconds >= 0 && seconds < Infinity)) throw new RangeError(`Cannot advance by ${seconds} seconds.`);
    if (this.advancing) throw new Error('The simulation is already advancing. Await the last call first.');
    this.throwIfFailed();
    const target = this.context.clock.ticksIn(this.time + seconds);
    this.advancing = true;
    try {
      do {
        onProgress?.(this.time);
        this.driver.push(signal?.aborted ? 0 : target);
      } while (await this.guard(this.driver.wait()));
    } finally {
      this.advancing = false;
    }
    this.throwIfFailed();
  }

  /** Asks for `seconds` more without waiting. What the adapter cannot keep up with is dropped. */
  nudge(seconds: number): void {
    this.throwIfFailed();
    if (this.advancing || this.settling > 0) return;
    const { clock, plan } = this.context;
    const { ticks } = this.driver.reading;
    const lead = seconds > 0 ? clock.ticksIn(Math.max(16 * seconds, 8 * plan.timeStep)) : 0;
    this.target = Math.min(Math.max(this.target, ticks) + clock.ticksIn(seconds), ticks + lead);
    // A step is cut short to land on its target, so a forced one waits until the whole of it is due.
    const unit = clock.ticksIn(plan.scenario.numerics.timeStep ?? clock.tick);
    this.driver.push(this.target - (this.target % unit));
  }

  /** Asks to be run up to `time`, without waiting. */
  chase(time: number): void {
    this.throwIfFailed();
    if (!this.advancing && this.settling === 0) this.driver.push(this.context.clock.ticksIn(time));
  }

  /** Keeps the adapter at what has been asked for, until that is done or `seconds` of real time are up. */
  async work(seconds: number): Promise<void> {
    const deadline = performance.now() + 1000 * seconds;
    while (await this.guard(this.driver.wait())) {
      if (performance.now() < deadline && !this.advancing && this.settling === 0) this.driver.resume();
    }
  }

  /** With `since`, only the latest part: from a few steps before that time. */
  gauges(since?: number): GaugeSeries {
    const { log } = this.driver;
    if (since === undefined) return gaugeSeries(this.plan, log);
    const first = Math.max(0, bracket(log.times, since) - 2);
    const traces = log.traces.map(({ level, u, v, wet }) => ({
      level: level.slice(first),
      u: u.slice(first),
      v: v.slice(first),
      wet: wet.slice(first),
    }));
    return gaugeSeries(this.plan, { times: log.times.slice(first), traces } as GaugeLog);
  }

  async fields(): Promise<Fields> {
    const { plan, domain } = this.context;
    const [state, statistics, both] = await this.read('state', 'statistics', 'turbulence');
    const turbulence = both.subarray((this.driver.reading.steps % 2) * 2 * domain.cells);
    return decodeFields(plan, domain, { state, statistics, turbulence });
  }

  async summary(): Promise<Summary> {
    const { plan, domain, clock } = this.context;
    // After a lost device there is nothing to read, but the gauges that the host holds still stand.
    const [state, profiles] = await this.read('state', 'profiles').catch(() => []);
    const failure = this.findFailure();
    const { steps, passes, ticks, runup } = this.driver.reading;
    const finished = ticks >= clock.ticksIn(plan.scenario.duration ?? 0);
    return {
      version: SUMMARY_VERSION,
      status: failure ? 'failed' : finished ? 'completed' : 'interrupted',
      ...(failure && { error: failure.message }),
      model: plan.scenario.model,
      adapter: this.adapter.name,
      cells: plan.grid.nx * plan.grid.ny,
      steps,
      correctorPasses: steps > 0 ? passes / steps - 1 : 0,
      simulatedSeconds: this.driver.log.times.at(-1) ?? 0,
      steppingSeconds: this.driver.busySeconds,
      volumeDrift: failure ? null : volumeOf(domain, state) / this.startVolume - 1,
      maxRunup: runup,
      warnings: plan.warnings,
      scenario: plan.scenario,
      gauges: gaugeSummaries(plan, this.driver.log, profiles),
    };
  }

  destroy(): void {
    this.failure ??= new Error('The simulation has been destroyed.');
    this.context.resources.destroy();
    if (this.ownsDevice) this.device.destroy();
  }

  /** Finishes the work in hand and stops at the end of a step. Live requests are ignored meanwhile. */
  async settle(): Promise<void> {
    this.settling++;
    try {
      await this.guard(this.driver.drain());
      this.target = 0;
    } finally {
      this.settling--;
    }
  }

  private async read(...names: (keyof Model['buffers'])[]): Promise<Float32Array[]> {
    if (!this.advancing) await this.settle();
    const copies = names.map((name) => this.context.resources.read(this.model.buffers[name]));
    return (await this.guard(Promise.all(copies))).map((bytes) => new Float32Array(bytes));
  }

  /** A readback fails only when the device is gone. */
  private async guard<T>(readback: Promise<T>): Promise<T> {
    try {
      return await readback;
    } catch (error) {
      throw (this.failure ??= new Error(
        `The GPU device was lost at t = ${brief(this.time)} s: ${messageOf(error)}`,
      ));
    }
  }

  private findFailure(): Error | undefined {
    const { failedCell } = this.driver.reading;
    if (this.failure || failedCell === undefined) return this.failure;
    const { plan, domain } = this.context;
    const advice = plan.scenario.numerics.timeStep
      ? 'Remove numerics.timeStep, and a stable step will be chosen.'
      : `Look at the bed there for a spike or a pit. Steep, overtopped structures need cells of over a sixth of the depth.`;
    return (this.failure = new DivergenceError(this.time, ...centreOf(plan, domain, failedCell), advice));
  }

  private throwIfFailed(): void {
    const failure = this.findFailure();
    if (failure) throw failure;
  }
}
