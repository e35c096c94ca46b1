import {
  cameraPosition,
  color,
  exp,
  max,
  mix,
  positionGeometry,
  positionWorld,
  reflect,
  select,
  smoothstep,
  texture,
  time,
  vec2,
  vec4,
} from 'three/tsl';
import { MeshBasicNodeMaterial, type Texture } from 'three/webgpu';
import { daylight, normalOf, skyColour, SUN } from './light.js';
import type { Stage } from './stage.js';

/** Water that deepens in colour, reflects the sky, and turns white where the model's turbulence is strong. */
export function waterMaterial(stage: Stage, noise: Texture): MeshBasicNodeMaterial {
  const { waveHeight, maxDepth } = stage.plan;
  const place = positionGeometry.xy;
  const hem = positionGeometry.z;
  const field = stage.sample(place);
  const depth = field.w.max(0);
  const tile = place.mul(vec2(...stage.size));
  const ripples = texture(noise, tile.mul(11).add(time.mul(vec2(0.021, 0.013)))).toVar();
  const lace = texture(noise, tile.mul(6).sub(time.mul(0.004))).z;

  const swell = stage
    .slope(place, 'x')
    .mul(smoothstep(0, 0.15 * waveHeight, depth))
    .toVar();
  const normal = normalOf(swell.add(ripples.xy.sub(0.5).mul(0.16))).toVar();
  const gaze = positionWorld.sub(cameraPosition).normalize().toVar();
  const mirrored = reflect(gaze, normal).toVar();
  const fresnel = normal.dot(gaze).add(1).saturate().pow(4).mul(0.8).add(0.03).toVar();
  const glint = mirrored.dot(SUN).max(0).pow(200).mul(0.6);

  const murk = exp(depth.mul(-3 / Math.max(maxDepth, 2 * waveHeight)))
    .oneMinus()
    .toVar();
  const body = mix(color('#35b8ad'), color('#0a4470'), murk.pow(1.5)).mul(daylight(swell.mul(2)));
  const water = mix(body, skyColour(mirrored), fresnel).add(glint);
  const foam = smoothstep(0, 0.35, field.z.mul(3).add(ripples.w.add(lace).mul(0.9)).sub(1.45))
    .mul(smoothstep(0, 0.05, field.z))
    .toVar();
  const cover = max(foam, mix(fresnel.add(0.25), 1, murk.sqrt()).saturate()).mul(
    smoothstep(0, 0.02 * waveHeight, depth),
  );

  const material = new MeshBasicNodeMaterial({ transparent: true });
  material.positionNode = stage.position(place, mix(field.x, field.y, hem));
  material.colorNode = select(
    hem.greaterThan(0),
    vec4(mix(color('#1d8c9c'), color('#0a3a5e'), hem), 0.9),
    vec4(mix(water, color('#f6fbfc').mul(daylight(swell).min(1)), foam), cover),
  );
  return material;
}
