import { attribute, normalGeometry, positionGeometry, positionWorld, varying } from 'three/tsl';
import {
  BackSide,
  BufferGeometry,
  DoubleSide,
  FrontSide,
  IcosahedronGeometry,
  Mesh,
  NodeMaterial,
  type Node,
  type Side,
} from 'three/webgpu';
import type { Look } from './look.js';

export type Meshes = Record<'props' | 'curtain' | 'sheet' | 'sky', Mesh<BufferGeometry, NodeMaterial>>;

/** Everything that is drawn, nearest first, so that what is hidden is never shaded. */
export function makeMeshes(look: Look): Meshes {
  let renderOrder = 0;
  const mesh = (
    positionNode: Node<'vec3'>,
    fragmentNode: Node<'vec4'>,
    side: Side,
    geometry = new BufferGeometry(),
  ) => {
    const material = Object.assign(new NodeMaterial(), { positionNode, fragmentNode, side });
    return Object.assign(new Mesh(geometry, material), { frustumCulled: false, renderOrder: renderOrder++ });
  };
  const anchor = attribute('anchor', 'vec3');
  const paint = varying(look.call<'vec3'>('propPaint', attribute('paint', 'vec4'), normalGeometry, anchor));
  const plan = varying(look.call<'vec2'>('sheetPlan', positionGeometry));
  return {
    props: mesh(
      look.call('propPosition', positionGeometry, anchor),
      look.call('propColour', paint, positionWorld),
      FrontSide,
    ),
    curtain: mesh(
      look.call('curtainPosition', positionGeometry),
      look.call('curtainColour', positionGeometry, positionWorld),
      DoubleSide,
    ),
    sheet: mesh(
      look.call('sheetPosition', positionGeometry),
      look.call('sheetColour', plan, positionWorld),
      FrontSide,
    ),
    sky: mesh(
      look.call('skyPosition', positionGeometry),
      look.call('skyColour', positionWorld),
      BackSide,
      new IcosahedronGeometry(1, 1),
    ),
  };
}

/** Gives a mesh another geometry, or none, and frees the one that it had. */
export function reshape(mesh: Mesh, geometry = new BufferGeometry()): void {
  mesh.geometry.dispose();
  mesh.geometry = geometry;
  mesh.visible = geometry.attributes.position?.count > 0;
}
