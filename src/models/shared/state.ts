import type { Plan } from '../../scenario/plan.js';
import { shifted } from './bed.js';
import { centreOf, cropped, padded, type Domain } from './domain.js';

/** The starting (η, u, v, h) of every cell. */
export function startingState(plan: Plan, domain: Domain): Float32Array {
  const { size, cells, depth, spacing, periodic, low, high } = domain;
  const surface = padded(domain, plan.start.surface);
  const state = new Float32Array(4 * cells);
  for (let index = 0; index < cells; index++) {
    const [x, y] = centreOf(plan, domain, index);
    const faceSpeed = (axis: 0 | 1) => {
      const next = shifted(size, index, axis, 1);
      if ((next <= index && !periodic[axis]) || Math.min(depth[index], depth[next]) <= plan.dryDepth)
        return 0;
      return plan.start.velocity(x + ((1 - axis) * spacing[0]) / 2, y + (axis * spacing[1]) / 2)[axis];
    };
    // An absorber starts with the water beside it, easing to rest, so that its edge is not a dam.
    const outside = (axis: 0 | 1, position: number) =>
      Math.max(0, low[axis] - position, position + 1 - high[axis]) / domain.absorber[axis];
    const distance = Math.max(outside(0, index % size[0]), outside(1, Math.floor(index / size[0])));
    const share = Math.cos((Math.PI / 2) * Math.min(1, distance)) ** 2;
    const level = Math.max(-depth[index], share * surface[index]);
    state.set([level, share * faceSpeed(0), share * faceSpeed(1), depth[index]], 4 * index);
  }
  return state;
}

/** The volume of water on the scenario's own cells, over the area of a cell. */
export function volumeOf(domain: Domain, state: Float32Array): number {
  const depth = cropped(domain, state, 4, 3);
  return cropped(domain, state, 4, 0).reduce((total, level, index) => total + level + depth[index], 0);
}
