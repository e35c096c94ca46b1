import { color, float, mix, positionGeometry, select, smoothstep, texture, vec2 } from 'three/tsl';
import { MeshBasicNodeMaterial, type Texture } from 'three/webgpu';
import { daylight } from './light.js';
import type { Stage } from './stage.js';

/** Sand, which is damp near the water and gives way to grass above the reach of the waves. */
export function terrainMaterial(stage: Stage, noise: Texture): MeshBasicNodeMaterial {
  const place = positionGeometry.xy;
  const hem = positionGeometry.z;
  const bed = stage.sample(place).y;
  const slope = stage.slope(place, 'y').toVar();
  const grain = texture(noise, place.mul(vec2(...stage.size)).mul(7));
  const height = bed.div(stage.plan.waveHeight).toVar();

  const sand = mix(color('#b9a273'), color('#e4d2a4'), smoothstep(0.1, 0.7, height));
  const grass = mix(color('#56753b'), color('#8d9c58'), grain.y);
  const soil = mix(sand, grass, smoothstep(1.4, 1.8, height.add(grain.x.sub(0.5).mul(1.2))));
  const ground = mix(
    soil,
    color('#8a8782'),
    smoothstep(0.7, 1.2, slope.length().mul(stage.scale / stage.lift)),
  );
  const top = ground.mul(grain.z.mul(0.16).add(0.92)).mul(daylight(slope));

  const material = new MeshBasicNodeMaterial();
  material.positionNode = stage.position(place, mix(bed, float(stage.floor), hem));
  material.colorNode = select(hem.greaterThan(0), mix(color('#8c7550'), color('#57472f'), hem), top);
  return material;
}
