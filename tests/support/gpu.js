import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { createSimulation } from '../../src/index.js';
import { openDevice } from '../../src/node/index.js';

// With no adapter this throws, and every test in the file fails.
export const device = await openDevice();
const live = [];

beforeEach(() => device.pushErrorScope('validation'));
afterEach(async () => {
  live.splice(0).forEach((simulation) => simulation.destroy());
  expect((await device.popErrorScope())?.message).toBeUndefined();
});
afterAll(() => device.destroy());

export async function start(scenario, files = {}) {
  const simulation = await createSimulation(scenario, {
    device,
    readFile: async (path) => Buffer.from(files[path]),
  });
  live.push(simulation);
  return simulation;
}

export async function run(scenario, files) {
  const simulation = await start(scenario, files);
  await simulation.advance(scenario.duration);
  return {
    summary: await simulation.summary(),
    fields: await simulation.fields(),
    series: simulation.gauges(),
  };
}
