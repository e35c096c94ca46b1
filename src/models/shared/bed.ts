/** Works out what bed.wgsl holds: which faces are linked, the smoothed slopes, and the breaking index. */
import { packHalves } from '../../gpu/wgsl.js';
import { clamp } from '../../math.js';
import { breakingIndex } from '../../waves/breaking.js';
import { pair, type Domain } from './domain.js';

/** A face steeper than this, with under a quarter of the depth on one side, is a cliff. */
const CLIFF_SLOPE = 1;
/** The equations assume a mild slope, and are unstable on a steep one. Their slope terms see at most this. */
const MAX_SLOPE = 0.6;
/** Slopes are averaged over this many depths each way; waves do not feel shorter features. */
const SMOOTHING = 0.5;

const WALL = 0;
const CLIFF = 1;
const LINKED = 2;

/** `period` is that of the incident waves, and absent for a solitary wave or a starting surface. */
export function bedTable(domain: Domain, period?: number): Uint32Array {
  const { size, cells, depth, spacing } = domain;
  const faces = pair((axis) => classifyFaces(domain, axis));
  const slopes = pair((axis) => smoothedSlope(domain, axis, faces[axis]));
  const table = new Uint32Array(4 * cells);

  for (let index = 0; index < cells; index++) {
    const faceAt = (axis: 0 | 1, offset: number) => faces[axis][shifted(size, index, axis, offset)];
    const curvature = (of: 0 | 1, axis: 0 | 1) => {
      const [behind, ahead] = [-1, 1].map((offset) =>
        faceAt(axis, Math.min(offset, 0)) === LINKED
          ? slopes[of][shifted(size, index, axis, offset)]
          : slopes[of][index],
      );
      return clamp((depth[index] * (ahead - behind)) / (2 * spacing[axis]), -1, 1);
    };
    const flags = (axis: 0 | 1) =>
      [-2, -1, 0, 1, 2].reduce(
        (bits, offset, bit) => bits | (Number(faceAt(axis, offset) === LINKED) << bit),
        0,
      ) |
      (Number(faceAt(axis, -1) === WALL) << 5) |
      (Number(faceAt(axis, 0) === WALL) << 6);
    const [slopeX, slopeY] = [slopes[0][index], slopes[1][index]];
    const onset = breakingIndex(depth[index], Math.hypot(slopeX, slopeY), period);
    table[4 * index] = packHalves(slopeX, slopeY);
    table[4 * index + 1] = packHalves(curvature(0, 0), curvature(1, 1));
    table[4 * index + 2] = packHalves((curvature(0, 1) + curvature(1, 0)) / 2, onset);
    table[4 * index + 3] = flags(0) | (flags(1) << 8);
  }
  return table;
}

/** The index of the cell `offset` along an axis, wrapping round. */
export function shifted([nx, ny]: readonly number[], index: number, axis: 0 | 1, offset: number): number {
  const i = index % nx;
  return axis === 0 ? index - i + ((i + offset + 2 * nx) % nx) : (index + (offset + 2 * ny) * nx) % (nx * ny);
}

/** The kind of the face ahead of each cell. */
function classifyFaces({ size, cells, depth, spacing, periodic }: Domain, axis: 0 | 1): Uint8Array {
  return new Uint8Array(cells).map((_, index) => {
    const next = shifted(size, index, axis, 1);
    if (next <= index && !periodic[axis]) return WALL;
    const [shallow, deep] = [Math.min(depth[index], depth[next]), Math.max(depth[index], depth[next])];
    return deep - shallow > CLIFF_SLOPE * spacing[axis] && shallow < 0.25 * deep ? CLIFF : LINKED;
  });
}

/** The mean slope of the linked faces near each cell. It is zero across an absorber, whose bed is level. */
function smoothedSlope(domain: Domain, axis: 0 | 1, faces: Uint8Array): Float32Array {
  const { size, cells, depth, spacing, low, high } = domain;
  return new Float32Array(cells).map((_, index) => {
    const position = axis === 0 ? index % size[0] : Math.floor(index / size[0]);
    if (position < low[axis] || position >= high[axis]) return 0;
    const reach = clamp((SMOOTHING * depth[index]) / spacing[axis], 1, 32);
    let rise = 0;
    for (const way of [-1, 1]) {
      let cell = index;
      for (let step = 0; step < reach; step++) {
        const next = shifted(size, cell, axis, way);
        if (faces[way > 0 ? cell : next] !== LINKED) break;
        const slope = (way * (depth[next] - depth[cell])) / spacing[axis];
        rise += Math.min(1, reach - step) * clamp(slope, -MAX_SLOPE, MAX_SLOPE);
        cell = next;
      }
    }
    return rise / (2 * reach);
  });
}
