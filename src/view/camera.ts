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

  // The near corner looms largest, so the camera aims below the water to centre the block.
  const target = vec3.fromValues(0, -0.09 * Math.min(...stage.size), 0);
  const toCamera = mat4.lookAt(mat4.create(), target, vec3.subtract(vec3.create(), target, away), [0, 1, 0]);
  const spread = Math.tan(radians(FIELD_OF_VIEW / 2));
  const distances = [0, 1, 2, 3].map((corner) => {
    const [east, north] = [(corner & 1) - 0.5, (corner >> 1) - 0.5];
    const point = vec3.fromValues(east * stage.size[0], stage.floor * stage.lift, north * stage.size[1]);
    const [x, y, z] = vec3.transformMat4(point, point, toCamera);
    return z + Math.max(Math.abs(x) / aspect, Math.abs(y)) / spread;
  });

  const camera = new PerspectiveCamera(FIELD_OF_VIEW, aspect, 0.01, 20);
  camera.position.fromArray(vec3.scaleAndAdd(away, target, away, 1.04 * Math.max(...distances)));
  const controls = new OrbitControls(camera, canvas);
  controls.target.fromArray(target);
  return Object.assign(controls, {
    maxPolarAngle: radians(88),
    minDistance: 0.05,
    maxDistance: 8,
    zoomToCursor: true,
  });
}
