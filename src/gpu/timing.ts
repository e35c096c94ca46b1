/** Timing by the wall clock, because a GPU's own timestamps may be rounded or zero. */
import type { Dispatch, Resources } from './resources.js';

/** The seconds that `work` takes, from an empty queue to an empty queue. */
export async function timeOnQueue({ queue }: GPUDevice, work: () => unknown): Promise<number> {
  await queue.onSubmittedWorkDone();
  const started = performance.now();
  await work();
  await queue.onSubmittedWorkDone();
  return (performance.now() - started) / 1000;
}

const MAX_REPEATS = 2000;

/**
 * Makes a function that gives the seconds that the dispatches take. It repeats them for at least `least`
 * seconds, so that the wait for the queue counts for little. A driver may compile a kernel when it first runs.
 */
export function stopwatch(
  resources: Resources,
  dispatches: Dispatch[],
  least: number,
): () => Promise<number> {
  const run = (count: number) => resources.submit('timing', Array<Dispatch[]>(count).fill(dispatches).flat());
  let repeats = 1;
  run(1);
  return async () => {
    for (;;) {
      const seconds = await timeOnQueue(resources.device, () => run(repeats));
      if (seconds >= least || repeats === MAX_REPEATS) return seconds / repeats;
      repeats = Math.min(MAX_REPEATS, Math.ceil((1.2 * repeats * least) / Math.max(seconds, least / 16)));
    }
  };
}
