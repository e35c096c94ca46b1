import { color, mix, smoothstep, vec3 } from 'three/tsl';
import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping, type Node } from 'three/webgpu';

export const SUN = vec3(-0.45, 0.75, -0.48).normalize();

export function skyColour(direction: Node<'vec3'>): Node<'vec3'> {
  return mix(color('#dcebf2'), color('#5f9bd1'), smoothstep(0, 0.6, direction.y));
}

/** Sun and sky on a matt surface with the given slopes east and north. */
export function daylight(slope: Node<'vec2'>): Node<'float'> {
  return normalOf(slope).dot(SUN).max(0).mul(0.85).add(0.35);
}

export function normalOf(slope: Node<'vec2'>): Node<'vec3'> {
  return vec3(slope.x.negate(), 1, slope.y).normalize();
}

/** A small tile of smooth noise in each channel: far cheaper than computing it for every pixel. */
export function noiseTile(): DataTexture {
  const size = 128;
  const hash = (n: number) => Math.abs(Math.sin(n * 12.9898) * 43758.5453) % 1;
  const octave = (x: number, y: number, channel: number, period: number) => {
    const [u, v] = [(x * period) / size, (y * period) / size];
    const [s, t] = [u % 1, v % 1].map((f) => f * f * (3 - 2 * f));
    const corner = (i: number, j: number) =>
      hash(((Math.floor(u) + i) % period) + 71 * ((Math.floor(v) + j) % period) + 977 * channel + period);
    return (
      (corner(0, 0) * (1 - s) + corner(1, 0) * s) * (1 - t) + (corner(0, 1) * (1 - s) + corner(1, 1) * s) * t
    );
  };
  const data = new Uint8Array(4 * size * size).map((_, n) => {
    const at = (period: number) => octave((n >> 2) % size, Math.floor((n >> 2) / size), n & 3, period);
    return 255 * (0.35 * at(8) + 0.3 * at(16) + 0.2 * at(32) + 0.15 * at(64));
  });
  const tile = new DataTexture(data, size, size);
  return Object.assign(tile, {
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}
