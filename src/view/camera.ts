import { mat4, vec3 } from 'gl-matrix';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { PerspectiveCamera } from 'three/webgpu';
import { radians } from '../math.js';
import type { Stage } from './stage.js';

const FIELD_OF_VIEW = 35;
const ELEVATION = radians(27);

/** A camera that orbits the block, and starts offshore and to one side, with all of it in sight. */
export function orbitingCamera(stage: Stage, canvas: HTMLCanvasElement): OrbitControls<PerspectiveCamera> {
  const { sea, grid } = stage.plan;
  const aspect = canvas.clientWidth / canvas.clientHeight || 1;
  const bearing = radians(grid.ny > 1 ? (sea?.direction ?? 0) + 235 : 255);
  const level = Math.cos(ELEVATION);
  const away = vec3.fromValues(level * Math.cos(bearing), Math.sin(ELEVATION), -level * Math.sin(bearing));

  const toCamera = mat4.lookAt(mat4.create(), [0, 0, 0], vec3.negate(vec3.create(), away), [0, 1, 0]);
  const spread = Math.tan(radians(FIELD_OF_VIEW / 2));
  const distances = [-0.5, 0.5].flatMap((east) =>
    [-0.5, 0.5].map((north) => {
      const [x, y, z] = vec3.transformMat4(
        vec3.create(),
        [east * stage.size[0], 0, north * stage.size[1]],
        toCamera,
      );
      return z + Math.max(Math.abs(x) / aspect, Math.abs(y)) / spread;
    }),
  );

  const camera = new PerspectiveCamera(FIELD_OF_VIEW, aspect, 0.01, 20);
  camera.position.fromArray(vec3.scale(away, away, 1.04 * Math.max(...distances)));
  const controls = new OrbitControls(camera, canvas);
  return Object.assign(controls, {
    maxPolarAngle: radians(88),
    minDistance: 0.05,
    maxDistance: 8,
    zoomToCursor: true,
  });
}
