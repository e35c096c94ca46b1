/** Watches a device from outside, so that the benchmark needs no list of the engine's passes or buffers. */

export interface Bound {
  buffer: GPUBuffer;
  writable: boolean;
}

/** A dispatch, with all that is needed to make it again. */
export interface Call {
  pipeline: GPUComputePipeline;
  groups: GPUBindGroup[];
  counts: [number, number?, number?];
  bound: Bound[];
}

export interface Recording {
  calls: Call[];
  /** For each submit, how many earlier ones were still being read back. */
  submits: number[];
  /** The kinds of lasting object that were made. */
  created: string[];
}

/** The target with some members replaced. WebGPU's own methods must be called on the real object. */
export function overlay<T extends object>(target: T, members: Partial<T>): T {
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = key in members ? members[key as keyof T] : target[key as keyof T];
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

/** An object that is passed to WebGPU cannot be a proxy, so its method is shadowed in place. */
function afterCall<T extends object>(target: T, name: keyof T, notice: (result: unknown) => void): void {
  const own = target[name] as (...args: unknown[]) => unknown;
  const value = (...args: unknown[]) => {
    const result = own.apply(target, args);
    notice(result);
    return result;
  };
  Object.defineProperty(target, name, { value });
}

const LASTING = [
  'createTexture',
  'createShaderModule',
  'createComputePipeline',
  'createComputePipelineAsync',
];

export class Probe {
  /** The device to give to the engine. */
  readonly device: GPUDevice;
  /** Those that have been made and not destroyed. */
  readonly buffers = new Set<GPUBuffer>();
  private readonly writable = new WeakMap<GPUBindGroupLayout, number[]>();
  private readonly bound = new WeakMap<GPUBindGroup, Bound[]>();
  private recording?: Recording;
  private onFirstSubmit?: () => void;
  private mapping = 0;

  constructor(readonly real: GPUDevice) {
    const noted = LASTING.map((name) => [
      name,
      (descriptor: never) => (this.recording?.created.push(name), real[name as 'createTexture'](descriptor)),
    ]);
    this.device = overlay(real, {
      ...(Object.fromEntries(noted) as Partial<GPUDevice>),
      queue: overlay(real.queue, { submit: (commands) => this.submit(commands) }),
      createBuffer: (descriptor) => this.createBuffer(descriptor),
      createBindGroupLayout: (descriptor) => this.createLayout(descriptor),
      createBindGroup: (descriptor) => this.createGroup(descriptor),
      createCommandEncoder: (descriptor) => this.createEncoder(descriptor),
    });
  }

  /** Notes all that `work` asks of the device. `onFirstSubmit` is called just ahead of its first submit. */
  async record(work: () => Promise<unknown>, onFirstSubmit?: () => void): Promise<Recording> {
    const recording = (this.recording = { calls: [], submits: [], created: [] });
    this.onFirstSubmit = onFirstSubmit;
    await work().finally(() => (this.recording = undefined));
    return recording;
  }

  private submit(commands: Iterable<GPUCommandBuffer>): undefined {
    if (this.recording?.submits.push(this.mapping) === 1) this.onFirstSubmit?.();
    return this.real.queue.submit(commands);
  }

  private createBuffer(descriptor: GPUBufferDescriptor): GPUBuffer {
    const buffer = this.real.createBuffer(descriptor);
    this.recording?.created.push('createBuffer');
    this.buffers.add(buffer);
    afterCall(buffer, 'destroy', () => this.buffers.delete(buffer));
    afterCall(buffer, 'mapAsync', (mapped) => {
      const ended = () => this.mapping--;
      this.mapping++;
      (mapped as Promise<void>).then(ended, ended);
    });
    return buffer;
  }

  private createLayout(descriptor: GPUBindGroupLayoutDescriptor): GPUBindGroupLayout {
    const layout = this.real.createBindGroupLayout(descriptor);
    const written = [...descriptor.entries].filter(({ buffer }) => buffer?.type === 'storage');
    this.writable.set(
      layout,
      written.map(({ binding }) => binding),
    );
    return layout;
  }

  private createGroup(descriptor: GPUBindGroupDescriptor): GPUBindGroup {
    const group = this.real.createBindGroup(descriptor);
    const written = this.writable.get(descriptor.layout);
    const bound = [...descriptor.entries].flatMap(({ binding, resource }) =>
      'buffer' in resource ? [{ buffer: resource.buffer, writable: written?.includes(binding) ?? true }] : [],
    );
    this.recording?.created.push('createBindGroup');
    this.bound.set(group, bound);
    return group;
  }

  /** Outside a recording the engine gets the real encoder, so that timed runs pay nothing for the probe. */
  private createEncoder(descriptor?: GPUCommandEncoderDescriptor): GPUCommandEncoder {
    const encoder = this.real.createCommandEncoder(descriptor);
    const calls = this.recording?.calls;
    if (!calls) return encoder;
    return overlay(encoder, {
      beginComputePass: (options) => this.watch(encoder.beginComputePass(options), calls),
    });
  }

  private watch(pass: GPUComputePassEncoder, calls: Call[]): GPUComputePassEncoder {
    let pipeline: GPUComputePipeline;
    let groups: GPUBindGroup[] = [];
    return overlay(pass, {
      setPipeline: (next) => pass.setPipeline((pipeline = next)),
      setBindGroup: (index: number, group: GPUBindGroup) => {
        groups = Object.assign([...groups], { [index]: group });
        return pass.setBindGroup(index, group);
      },
      dispatchWorkgroups: (...counts) => {
        calls.push({ pipeline, groups, counts, bound: groups.flatMap((each) => this.bound.get(each) ?? []) });
        return pass.dispatchWorkgroups(...counts);
      },
    });
  }
}
