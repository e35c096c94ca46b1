/** The scene's coordinates: x east, y up, z south, with the grid's middle at the origin and its long side 1. */
import { texture, vec2, vec3 } from 'three/tsl';
import { BufferAttribute, BufferGeometry, ExternalTexture, LinearFilter, type Node } from 'three/webgpu';
import { clamp, maxOf } from '../math.js';
import type { Plan } from '../scenario/plan.js';

export class Stage {
  /** Scene units to the metre, across and up. */
  readonly scale: number;
  readonly lift: number;
  /** Extent east and north, in scene units. */
  readonly size: [number, number];
  /** The level of the underside of the block, in metres. */
  readonly floor: number;
  readonly picture: ExternalTexture;

  constructor(
    readonly plan: Plan,
    picture: GPUTexture,
    exaggeration?: number,
  ) {
    const { nx, ny, dx, dy } = plan.grid;
    const [length, width] = [nx * dx, ny > 1 ? ny * dy : (nx * dx) / 8];
    const relief = plan.maxDepth + Math.max(0, maxOf(plan.bed));
    this.scale = 1 / Math.max(length, width);
    this.lift = this.scale * (exaggeration ?? clamp(Math.round(0.06 / (relief * this.scale)), 1, 50));
    this.size = [length * this.scale, width * this.scale];
    this.floor = -maxOf(plan.bed.map((z) => -z)) - 0.012 / this.lift;
    this.picture = new ExternalTexture(picture);
    this.picture.minFilter = LinearFilter;
    this.picture.generateMipmaps = false;
  }

  /** The surface, bed, churn and depth at a place given as a share of the grid. */
  sample(place: Node<'vec2'>): Node<'vec4'> {
    return texture(this.picture, place, 0);
  }

  position(place: Node<'vec2'>, level: Node<'float'>): Node<'vec3'> {
    return vec3(
      place.x.sub(0.5).mul(this.size[0]),
      level.mul(this.lift),
      place.y.sub(0.5).mul(-this.size[1]),
    );
  }

  /** The slopes east and north, as drawn, of the surface (`x`) or the bed (`y`). */
  slope(place: Node<'vec2'>, channel: 'x' | 'y'): Node<'vec2'> {
    const { nx, ny } = this.plan.grid;
    const rise = (east: number, north: number) =>
      this.sample(place.add(vec2(east, north)))[channel].sub(
        this.sample(place.sub(vec2(east, north)))[channel],
      );
    return vec2(rise(0.75 / nx, 0).mul(nx / this.size[0]), rise(0, 0.75 / ny).mul(ny / this.size[1])).mul(
      this.lift / 1.5,
    );
  }

  /**
   * A sheet over the grid with a skirt round it. A vertex's x and y are its place, and its z is 1 on the hem
   * of the skirt and 0 elsewhere.
   */
  sheet(maxSegments: number): BufferGeometry {
    const { nx, ny } = this.plan.grid;
    const [xs, ys] = [nx, ny].map((cells) => {
      const count = Math.min(cells, maxSegments);
      return [0, 0, ...Array.from({ length: count }, (_, i) => (i + 0.5) / count), 1, 1];
    });
    const positions = new Float32Array(3 * xs.length * ys.length);
    const indices = new Uint32Array(6 * (xs.length - 1) * (ys.length - 1));
    ys.forEach((y, j) =>
      xs.forEach((x, i) => {
        const n = j * xs.length + i;
        const [lastColumn, lastRow] = [i === xs.length - 1, j === ys.length - 1];
        positions.set([x, y, Number(i === 0 || j === 0 || lastColumn || lastRow)], 3 * n);
        if (lastColumn || lastRow) return;
        indices.set([n, n + 1, n + xs.length, n + 1, n + xs.length + 1, n + xs.length], 6 * (n - j));
      }),
    );
    return new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setIndex(new BufferAttribute(indices, 1));
  }
}
