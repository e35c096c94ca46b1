/** Trees, houses and the frame of a tank, as one mesh that the shader stands on the ground. */
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  Color,
  CylinderGeometry,
  IcosahedronGeometry,
} from 'three/webgpu';
import { hash } from './noise.js';
import type { Point, Scenery, Stage } from './stage.js';

const ROOFS = ['#47566b', '#5d6772', '#39424d', '#6f6457', '#557383'];
const WALLS = ['#f1ebdd', '#e3dccb', '#d9dee0', '#efe3c8'];
const LEAVES = ['#2f5a2b', '#3e6b2e', '#28502f', '#56772f'];
/** The height of a tree, in metres. */
const TREE = 6;
const EMPTY_LOTS = 0.14;

interface Part {
  shape: BufferGeometry;
  at: Point;
  size: [number, number, number];
  /** The height of its middle, and whether that is above the ground or above still water. */
  rise: number;
  afloat?: boolean;
  colour: string;
  house?: boolean;
}

const BOX = new BoxGeometry().toNonIndexed();
const CROWN = new IcosahedronGeometry(0.5);
const GABLES = [0, Math.PI / 2].map((turn) => {
  const prism = new CylinderGeometry(0.58, 0.58, 1, 3)
    .rotateX(-Math.PI / 2)
    .rotateY(turn)
    .toNonIndexed();
  prism.computeVertexNormals();
  return prism;
});
const pick = <T>(list: T[], n: number, salt: number) => list[Math.floor(hash(n, salt) * list.length)];

/** Where the houses of a town stand, in the scenario's coordinates. */
export function houseSites({ town }: Scenery): Point[] {
  if (!town) return [];
  const [columns, rows] = [town.x, town.y].map(([low, high]) => Math.floor((high - low) / town.lot));
  return Array.from({ length: columns * rows }, (_, n): Point => [
    town.x[0] + ((n % columns) + 0.5) * town.lot,
    town.y[0] + (Math.floor(n / columns) + 0.5) * town.lot,
  ]).filter((_, n) => hash(n, 9) > EMPTY_LOTS);
}

function houses(stage: Stage): Part[] {
  const lot = (stage.scenery.town?.lot ?? 0) * stage.scale;
  return houseSites(stage.scenery).flatMap((site, n): Part[] => {
    const at = stage.toPlan(site);
    const [wide, deep] = [1, 2].map((salt) => lot * (0.36 + 0.2 * hash(n, salt)));
    const tall = lot * (hash(n, 3) > 0.75 ? 0.42 : 0.24);
    const roof: Part['size'] = [1.15 * wide, 0.18 * lot, 1.15 * deep];
    return [
      {
        shape: BOX,
        at,
        size: [wide, 1.2 * tall, deep],
        rise: 0.4 * tall,
        colour: pick(WALLS, n, 4),
        house: true,
      },
      {
        shape: GABLES[Number(wide > deep)],
        at,
        size: roof,
        rise: tall + 0.05 * lot,
        colour: pick(ROOFS, n, 5),
        house: true,
      },
    ];
  });
}

function trees(stage: Stage, tries: number): Part[] {
  const { town } = stage.scenery;
  const [low, high] = town ? [0, 1].map((end) => stage.toPlan([town.x[end], town.y[end]])) : [];
  const height = Math.min(TREE * stage.scale, 0.016);
  if (height < 0.003) return [];
  return Array.from({ length: tries }, (_, n): Part[] => {
    // They grow in clumps, most of them near the grid.
    const clump = Math.floor(n / 7);
    const spread = (salt: number) => 2.4 * (hash(clump, salt) - 0.5) + 4 * height * (hash(n, salt + 2) - 0.5);
    const at: Point = [spread(1), spread(2)];
    const inTown =
      town && at.every((value, axis) => value > low[axis] - height && value < high[axis] + height);
    if (inTown || stage.bedAt(at) < stage.grassFrom + 0.3 * stage.waveHeight) return [];
    const size = height * (0.6 + 0.6 * hash(n, 5));
    return [
      { shape: CROWN, at, size: [size, 1.15 * size, size], rise: 0.42 * size, colour: pick(LEAVES, n, 6) },
    ];
  }).flat();
}

/** Posts and rails round a glass tank. */
function frame({ extent: [long, wide], depth, lift, waveHeight }: Stage): Part[] {
  const [bottom, top] = [-depth * lift - 0.02, 2.2 * waveHeight * lift];
  const bar = (at: Point, size: Part['size'], rise: number): Part => ({
    shape: BOX,
    at,
    size,
    rise,
    afloat: true,
    colour: '#7d8b98',
  });
  const gauge = 0.002;
  return [-1, 1].flatMap((side) => [
    bar([0, side * wide], [2 * long, gauge, gauge], top),
    bar([side * long, 0], [gauge, gauge, 2 * wide], top),
    ...Array.from({ length: 7 }, (_, n) =>
      bar([long * (n / 3 - 1), side * wide], [gauge, top - bottom, gauge], (top + bottom) / 2),
    ),
  ]);
}

export function propGeometry(stage: Stage, fine: boolean): BufferGeometry {
  const parts = stage.indoors ? frame(stage) : [...houses(stage), ...trees(stage, fine ? 4200 : 900)];
  const lists = {
    position: [] as number[],
    normal: [] as number[],
    anchor: [] as number[],
    paint: [] as number[],
  };
  for (const { shape, at, size, rise, afloat, colour, house } of parts) {
    const { position, normal } = shape.attributes;
    const paint = new Color(colour).toArray();
    for (let n = 0; n < position.count; n++) {
      lists.position.push(
        size[0] * position.getX(n),
        size[1] * position.getY(n) + rise,
        size[2] * position.getZ(n),
      );
      lists.normal.push(normal.getX(n), normal.getY(n), normal.getZ(n));
      lists.anchor.push(...at, Number(!afloat));
      lists.paint.push(...paint, Number(house ?? false));
    }
  }
  const geometry = new BufferGeometry();
  for (const [name, list] of Object.entries(lists)) {
    geometry.setAttribute(name, new BufferAttribute(new Float32Array(list), name === 'paint' ? 4 : 3));
  }
  return geometry;
}
