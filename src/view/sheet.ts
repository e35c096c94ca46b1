/** The meshes that the shaders drape over the scene. Their vertices are points of the plan. */
import { BufferAttribute, BufferGeometry } from 'three/webgpu';
import type { Point, Stage } from './stage.js';

const HORIZON = 45;

/** Even steps over the grid, then steps that grow out to the horizon. */
function stations(half: number, count: number, growth: number): number[] {
  const inside = Array.from({ length: count + 1 }, (_, n) => half * ((2 * n) / count - 1));
  const outside: number[] = [];
  for (let [at, step] = [half, Math.max(0.006, (2 * half) / count)]; growth > 0 && at < HORIZON;) {
    step *= at < 5 ? growth : 2;
    outside.push((at += step));
  }
  return [...outside.map((at) => -at).reverse(), ...inside, ...outside];
}

function lattice(columns: number, rows: number, vertex: (i: number, j: number) => number[]): BufferGeometry {
  const positions = new Float32Array(3 * columns * rows);
  const indices = new Uint32Array(6 * (columns - 1) * (rows - 1));
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const n = j * columns + i;
      positions.set(vertex(i, j), 3 * n);
      if (i < columns - 1 && j < rows - 1)
        indices.set([n, n + 1, n + columns, n + 1, n + columns + 1, n + columns], 6 * (n - j));
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

/** Land and sea. A fine sheet has two segments to a cell, so that walls stand more nearly upright. */
export function sheetGeometry({ site, extent, indoors }: Stage, fine: boolean): BufferGeometry {
  const growth = indoors ? 0 : fine ? 1.06 : 1.25;
  const [xs, ys] = [site.grid.nx, site.grid.ny].map((cells, axis) =>
    stations(extent[axis], fine ? Math.min(2 * cells, 900) : Math.min(cells, 160), growth),
  );
  return lattice(xs.length, ys.length, (i, j) => [xs[i], ys[j], 0]);
}

/** A curtain along a path, from under the bed up to the surface. */
export function curtainGeometry(path: Point[]): BufferGeometry {
  const segments = 600;
  return lattice(segments * (path.length - 1) + 1, 2, (i, j) => {
    const leg = Math.min(Math.floor(i / segments), path.length - 2);
    const t = i / segments - leg;
    return [...[0, 1].map((axis) => path[leg][axis] + t * (path[leg + 1][axis] - path[leg][axis])), j];
  });
}
