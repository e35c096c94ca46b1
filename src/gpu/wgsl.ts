/** Writes host values as WGSL constants, so that the compiler can fold the grid and options away. */

export type Constants = Record<string, string | boolean>;

export const f32 = (value: number): string => `${Math.fround(value).toExponential(8)}f`;
export const u32 = (value: number): string => `${value}u`;
export const vecF = (values: readonly number[]): string =>
  `vec${values.length}f(${values.map(f32).join(', ')})`;
export const vecI = (values: readonly number[]): string => `vec${values.length}i(${values.join(', ')})`;
export const vecU = (values: readonly number[]): string => `vec${values.length}u(${values.join(', ')})`;
export const vecB = (values: readonly boolean[]): string => `vec${values.length}<bool>(${values.join(', ')})`;

export function declare(constants: Constants): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name} = ${value};`)
    .join('\n');
}

const floatBits = new DataView(new ArrayBuffer(4));

function halfBits(value: number): number {
  const size = Math.min(Math.abs(value), 65504);
  floatBits.setFloat32(0, size);
  const bits =
    size < 2 ** -14 ? Math.round(size * 2 ** 24) : ((floatBits.getUint32(0) + 0x1000) >>> 13) - (112 << 10);
  return bits | (value < 0 ? 0x8000 : 0);
}

/** The host's side of WGSL's `unpack2x16float`. */
export function packHalves(low: number, high: number): number {
  return (halfBits(low) | (halfBits(high) << 16)) >>> 0;
}
