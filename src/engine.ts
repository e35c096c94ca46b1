import { brief, DivergenceError, messageOf } from './errors.js';
import { describeAdapter, type AdapterInfo } from './gpu/device.js';
import { Resources } from './gpu/resources.js';
import { boussinesqModel } from './models/boussinesq/model.js';
import { Clock } from './models/shared/clock.js';
import type { Context, Model } from './models/shared/context.js';
import { centreOf, domainConstants, makeDomain, workgroups } from './models/shared/domain.js';
import { Driver } from './models/shared/driver.js';
import * as shaders from './models/shared/shaders.js';
import { startingState, volumeOf } from './models/shared/state.js';
import { decodeFields, type Fields } from './results/fields.js';
import { gaugeSeries, gaugeSummaries, type GaugeSeries } from './results/gauges.js';
import { SUMMARY_VERSION, type Summary } from './results/summary.js';
import type { Plan, ResolvedScenario } from './scenario/plan.js';
import type { AdvanceOptions, Simulation } from './simulation.js';

/** A texture of the scenario's cells: surface, bed, churn (about √(k / gD)) and depth. `update` redraws it. */
export interface Picture {
  texture: GPUTexture;
  update(): void;
}

/** The `Simulation`, with the extra members that the view and the command line use. */
export class Engine implements Simulation {
  readonly adapter: AdapterInfo;
  private readonly driver: Driver;
  private failure?: Error;
  private advancing = false;
  private target = 0;

  private constructor(
    private readonly context: Context,
    private readonly model: Model,
    private readonly startVolume: number,
    private readonly ownsDevice: boolean,
  ) {
    this.adapter = describeAdapter(this.device.adapterInfo);
    this.driver = new Driver(context, model);
  }

  static async start(plan: Plan, device: GPUDevice, ownsDevice = false): Promise<Engine> {
    const resources = new Resources(device);
    try {
      return await resources.checked(async () => {
        const domain = makeDomain(plan);
        const { software } = describeAdapter(device.adapterInfo);
        const lineForm = plan.scenario.numerics.lineSolver ?? (software ? 'serial' : 'partitioned');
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
        const engine = new Engine(
          context,
          await boussinesqModel(context, state),
          volumeOf(domain, state),
          ownsDevice,
        );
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
    if (this.advancing) return;
    const { clock, plan } = this.context;
    const { ticks } = this.driver.reading;
    const lead = clock.ticksIn(Math.max(16 * seconds, 8 * plan.timeStep));
    this.target = Math.min(Math.max(this.target, ticks) + clock.ticksIn(seconds), ticks + lead);
    // A step is cut short to land on its target, so a forced one waits until the whole of it is due.
    const unit = clock.ticksIn(plan.scenario.numerics.timeStep ?? clock.tick);
    this.driver.push(this.target - (this.target % unit));
  }

  async picture(): Promise<Picture> {
    const { resources, plan, domain, clock, constants } = this.context;
    const texture = resources.texture('picture', [plan.grid.nx, plan.grid.ny], 'rgba16float');
    const kernel = await resources.kernel('picture', constants, [shaders.prelude, shaders.picture]);
    const draw = kernel.bind(
      { ...clock.buffers, ...this.model.buffers, picture: texture.createView() },
      workgroups(domain),
    );
    return { texture, update: () => resources.submit('picture', [draw]) };
  }

  gauges(): GaugeSeries {
    return gaugeSeries(this.plan, this.driver.log);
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

  private async read(...names: (keyof Model['buffers'])[]): Promise<Float32Array[]> {
    if (!this.advancing) await this.guard(this.driver.drain());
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
