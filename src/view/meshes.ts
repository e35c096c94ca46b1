import { attribute, normalGeometry, positionGeometry, positionWorld, varying } from 'three/tsl';
import {
  BackSide,
  BufferGeometry,
  DoubleSide,
  FrontSide,
  IcosahedronGeometry,
  Mesh,
  NodeMaterial,
  Scene,
  type Node,
  type Side,
} from 'three/webgpu';
import type { Constants } from '../gpu/wgsl.js';
import type { Call, Look } from './look.js';

/** What is drawn, nearest first, so that what is hidden is never shaded. */
const NAMES = ['props', 'curtain', 'sheet', 'sky'] as const;
type Name = (typeof NAMES)[number];

function materialFor(name: Name, call: Call): NodeMaterial {
  const material = (position: Node<'vec3'>, colour: Node<'vec4'>, side: Side = FrontSide) =>
    Object.assign(new NodeMaterial(), { positionNode: position, fragmentNode: colour, side });
  switch (name) {
    case 'props': {
      const anchor = attribute('anchor', 'vec3');
      const paint = varying(call<'vec3'>('propPaint', attribute('paint', 'vec4'), normalGeometry, anchor));
      return material(
        call('propPosition', positionGeometry, anchor),
        call('propColour', paint, positionWorld),
      );
    }
    case 'curtain':
      return material(
        call('curtainPosition', positionGeometry),
        call('curtainColour', positionGeometry, positionWorld),
        DoubleSide,
      );
    case 'sheet': {
      const plan = varying(call<'vec2'>('sheetPlan', positionGeometry));
      return material(call('sheetPosition', positionGeometry), call('sheetColour', plan, positionWorld));
    }
    case 'sky':
      return material(call('skyPosition', positionGeometry), call('skyColour', positionWorld), BackSide);
  }
}

/** The scene's meshes. Each variant of a material is compiled when it is first needed, and then kept. */
export class Meshes {
  readonly scene = new Scene().add(
    ...NAMES.map((name, renderOrder) =>
      Object.assign(new Mesh(), { name, renderOrder, frustumCulled: false, visible: false }),
    ),
  );
  private readonly materials = new Map<string, NodeMaterial>();

  constructor(private readonly look: Look) {
    this.reshape('sky', new IcosahedronGeometry(1, 1));
  }

  /** Gives a mesh another geometry, or none, and frees the one that it had. */
  reshape(name: Name, geometry = new BufferGeometry()): void {
    const mesh = this.mesh(name);
    mesh.geometry.dispose();
    mesh.geometry = geometry;
    mesh.visible = geometry.attributes.position?.count > 0;
  }

  /** Chooses the materials, by the constants of look.wgsl. */
  dress({ FINE, INDOORS, MAPPED }: Constants): void {
    for (const name of NAMES) {
      const constants = { INDOORS, FINE: name === 'sheet' && FINE, MAPPED: name === 'sheet' && MAPPED };
      const key = name + JSON.stringify(constants);
      const material = this.materials.get(key) ?? materialFor(name, this.look.caller(constants));
      this.materials.set(key, (this.mesh(name).material = material));
    }
  }

  dispose(): void {
    for (const name of NAMES) this.reshape(name);
    for (const material of this.materials.values()) material.dispose();
  }

  private mesh(name: Name): Mesh {
    return this.scene.getObjectByName(name) as Mesh;
  }
}
