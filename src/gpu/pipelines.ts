import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { declare, type Constants } from './wgsl.js';

export interface Compiled {
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
  declared: { name: string; entry: GPUBindGroupLayoutEntry }[];
}

/** Each device keeps this many of its latest pipelines, so that a live edit compiles only what it changes. */
const KEPT = 192;
const caches = new WeakMap<GPUDevice, Map<string, Compiled>>();

/** Compiles a compute shader under those of the constants that it names. */
export async function compile(
  device: GPUDevice,
  label: string,
  constants: Constants,
  source: string,
  entryPoint: string,
): Promise<Compiled> {
  const words = new Set(source.match(/\w+/g));
  const named = Object.fromEntries(Object.entries(constants).filter(([name]) => words.has(name)));
  const code = `${declare(named)}\n${source}`;
  const key = `${entryPoint} ${code}`;
  const cache = caches.get(device) ?? new Map<string, Compiled>();
  caches.set(device, cache);

  const compiled = cache.get(key) ?? (await compileAnew(device, label, code, entryPoint));
  cache.delete(key);
  cache.set(key, compiled);
  if (cache.size > KEPT) cache.delete(cache.keys().next().value as string);
  return compiled;
}

async function compileAnew(
  device: GPUDevice,
  label: string,
  code: string,
  entryPoint: string,
): Promise<Compiled> {
  const module = device.createShaderModule({ label, code });
  const faults = (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
  if (faults.length > 0) {
    const lines = code.split('\n');
    const detail = faults.map(({ message, lineNum }) => `${message}\n  ${lines[lineNum - 1]}`);
    throw new Error(`The ${label} shader does not compile: ${detail.join('\n')}`);
  }
  const declared = declaredBindings(code);
  const layout = device.createBindGroupLayout({ label, entries: declared.map(({ entry }) => entry) });
  const pipeline = await device.createComputePipelineAsync({
    label,
    layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }),
    compute: { module, entryPoint },
  });
  return { pipeline, layout, declared };
}

function declaredBindings(code: string): Compiled['declared'] {
  const COMPUTE = 4;
  // Only the declarations are reflected: parsing whole kernels would slow every start.
  const { uniforms, storage } = new WgslReflect(code.match(/^@group.*;/gm)?.join('\n'));
  return [...uniforms, ...storage].map((variable) => {
    const { name, binding, access, type } = variable;
    const buffer = uniforms.includes(variable)
      ? 'uniform'
      : access === 'read_write'
        ? 'storage'
        : 'read-only-storage';
    const kind: Partial<GPUBindGroupLayoutEntry> = type.name.startsWith('texture_storage')
      ? { storageTexture: { format: variable.format?.name as GPUTextureFormat } }
      : { buffer: { type: buffer } };
    return { name, entry: { binding, visibility: COMPUTE, ...kind } };
  });
}
