import { gzipSync } from 'node:zlib';
import { expect, test as base } from '@playwright/test';
import { PNG } from 'pngjs';
import { project, serve } from '../support/cli.js';
import { range } from '../support/measure.js';

/** `open` serves a scenario and visits it. No test may log an error or call another host. */
const test = base.extend({
  open: async ({ page }, use) => {
    const [servers, faults] = [[], []];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /error|warning/.test(message.type()) && faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(servers[0].url) || faults.push(request.url()));
    await use(async (...args) => {
      servers.push(await serve(...args));
      await page.goto(servers[0].url);
    });
    servers.forEach(({ stop }) => stop());
    expect(faults).toEqual([]);
  },
});

const timeOf = async (page) =>
  Number(/t = ([\d.]+)/.exec(await page.locator('#status').textContent())?.[1] ?? 0);

/** The middle of the canvas, as [r, g, b] pixels. */
async function pixelsOf(page) {
  const { data } = PNG.sync.read(
    await page.screenshot({ clip: { x: 200, y: 170, width: 400, height: 180 } }),
  );
  return range(data.length / 4, (n) => [...data.subarray(4 * n, 4 * n + 3)]);
}

const shareOf = (pixels, matches) => pixels.filter(matches).length / pixels.length;
const changed = (before, after) =>
  shareOf(after, (pixel, n) => pixel.some((value, c) => Math.abs(value - before[n][c]) > 20));
const isWater = ([r, g, b]) => b > r + 40 && g > r + 20 && r < 130;
const isSand = ([r, g, b]) => r > b + 25 && r > g;
// Whiter than any part of the sky.
const isFoam = ([r, , b]) => r > 240 && b > 240;

test('the built-in beach shows land, moving water and foam, and can be paused and orbited', async ({
  page,
  open,
}) => {
  await open();
  await expect(page.locator('#name')).toHaveText('Surf beach');
  await expect(page.getByRole('alert')).toBeHidden();
  await expect.poll(async () => shareOf(await pixelsOf(page), isWater)).toBeGreaterThan(0.2);
  const first = await pixelsOf(page);
  expect(shareOf(first, isSand)).toBeGreaterThan(0.02);
  await expect.poll(async () => changed(first, await pixelsOf(page))).toBeGreaterThan(0.1);
  await expect.poll(async () => shareOf(await pixelsOf(page), isFoam)).toBeGreaterThan(0.005);

  await page.getByRole('button', { name: 'Pause' }).click();
  const standsStill = async () => {
    const before = await timeOf(page);
    await page.waitForTimeout(2000);
    return before === (await timeOf(page));
  };
  await expect.poll(standsStill).toBe(true);
  const [paused, time] = [await pixelsOf(page), await timeOf(page)];
  await page.mouse.move(400, 250);
  await page.mouse.down();
  await page.mouse.move(560, 280);
  await page.mouse.up();
  await expect.poll(async () => changed(paused, await pixelsOf(page))).toBeGreaterThan(0.4);
  expect(await timeOf(page)).toBe(time);
  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(() => timeOf(page)).toBeGreaterThan(time);
});

const SURVEY = {
  name: '<b>My</b> beach',
  bathymetry: { file: 'my bed.txt.gz', dx: 2 },
  grid: { dx: 2 },
  waves: { type: 'regular', height: 0.05, period: 8 },
};
const BED = { 'my bed.txt.gz': gzipSync(range(20, () => range(50, (i) => i / 8 - 4).join(' ')).join('\n')) };

test('a served scenario runs on its own files, with no foam on low waves', async ({ page, open }) => {
  await open(project(SURVEY, BED).path);
  await expect(page.locator('#name')).toHaveText('<b>My</b> beach');
  await expect.poll(() => timeOf(page)).toBeGreaterThan(2);
  const pixels = await pixelsOf(page);
  expect(shareOf(pixels, isWater)).toBeGreaterThan(0.2);
  expect(shareOf(pixels, isFoam)).toBe(0);
});

test('a run that diverges says so', async ({ page, open }) => {
  await open(
    project({ ...SURVEY, numerics: { timeStep: 2 }, initial: { solitary: { height: 1, x: 20 } } }, BED).path,
  );
  await expect(page.getByRole('alert')).toContainText('diverged at t =');
});

test('without WebGPU the page says what to do', async ({ page, open }) => {
  await page.addInitScript(() => delete Navigator.prototype.gpu);
  await open();
  await expect(page.getByRole('alert')).toContainText('This browser has no WebGPU');
});
