import { color, mix, screenUV } from 'three/tsl';
import { Mesh, Scene, WebGPURenderer } from 'three/webgpu';
import { Engine } from '../engine.js';
import type { Simulation } from '../simulation.js';
import { orbitingCamera } from './camera.js';
import { noiseTile } from './light.js';
import { Stage } from './stage.js';
import { terrainMaterial } from './terrain.js';
import { waterMaterial } from './water.js';

export interface ViewOptions {
  /** How many times heights are stretched. By default, enough to show the relief. */
  exaggeration?: number;
  /** Called once if the run diverges or the device is lost. Drawing then stops. */
  onError?: (error: unknown) => void;
}

export interface View {
  /** Simulated seconds to a real second, as far as the adapter can keep up. 0 pauses. Starts at 1. */
  speed: number;
  readonly exaggeration: number;
  /** Stops drawing and frees the view's own GPU objects. The simulation is left as it is. */
  destroy(): void;
}

/** After a hidden tab or a stall, no more than this is caught up. */
const MAX_FRAME_SECONDS = 0.5;
/** What a software adapter can draw at a usable rate. */
const SOFTWARE = { pixels: 400_000, segments: 160 };

/** Runs a simulation in real time and draws it in 3D, on the simulation's own device. */
export async function createView(
  canvas: HTMLCanvasElement,
  simulation: Simulation,
  { exaggeration, onError = reportError }: ViewOptions = {},
): Promise<View> {
  if (!(simulation instanceof Engine))
    throw new TypeError('createView needs a simulation from createSimulation.');
  const { device, adapter } = simulation;
  const picture = await simulation.picture();
  const renderer = await new WebGPURenderer({ canvas, device, antialias: !adapter.software }).init();
  const stage = new Stage(simulation.plan, picture.texture, exaggeration);
  const controls = orbitingCamera(stage, canvas);
  const camera = controls.object;

  const noise = noiseTile();
  const sheet = stage.sheet(adapter.software ? SOFTWARE.segments : 1024);
  const materials = [terrainMaterial(stage, noise), waterMaterial(stage, noise)];
  const scene = new Scene().add(
    ...materials.map((material) => Object.assign(new Mesh(sheet, material), { frustumCulled: false })),
  );
  scene.backgroundNode = mix(color('#9cc3e0'), color('#eef3f3'), screenUV.y);

  const fitCanvas = () => {
    const { clientWidth, clientHeight } = canvas;
    if (clientWidth * clientHeight === 0) return;
    const ratio = adapter.software
      ? Math.min(1, Math.sqrt(SOFTWARE.pixels / (clientWidth * clientHeight)))
      : Math.min(2, devicePixelRatio);
    renderer.setDrawingBufferSize(clientWidth, clientHeight, ratio);
    camera.aspect = clientWidth / clientHeight;
    camera.updateProjectionMatrix();
  };
  const observer = new ResizeObserver(fitCanvas);
  observer.observe(canvas);
  fitCanvas();

  let stopped = false;
  const fail = (error: unknown) => {
    if (!stopped) onError(error);
    stopped = true;
  };
  renderer.onDeviceLost = ({ message }) => fail(new Error(`The GPU device was lost: ${message}`));

  const view: View = {
    speed: 1,
    exaggeration: Number((stage.lift / stage.scale).toPrecision(6)),
    destroy() {
      stopped = true;
      observer.disconnect();
      for (const part of [controls, noise, sheet, ...materials]) part.dispose();
      void renderer.dispose();
    },
  };

  let last = performance.now();
  let queued = 0;
  await renderer.setAnimationLoop(() => {
    // A software adapter shares its cores with the solver, so frames must not pile up behind it.
    if (stopped || (adapter.software && queued > 0)) return;
    const now = performance.now();
    const elapsed = Math.min((now - last) / 1000, MAX_FRAME_SECONDS);
    last = now;
    try {
      simulation.nudge(view.speed * elapsed);
      picture.update();
      controls.update();
      renderer.render(scene, camera);
      queued++;
      device.queue.onSubmittedWorkDone().then(() => queued--, fail);
    } catch (error) {
      fail(error);
    }
  });
  return view;
}
