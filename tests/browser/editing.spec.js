import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { isonami, project } from '../support/cli.js';
import { maxAbs, mean } from '../support/measure.js';
import {
  button,
  changed,
  download,
  drag,
  isWater,
  pixelsIn,
  pixelsOf,
  runFor,
  settled,
  shareOf,
  table,
  test,
  timeOf,
} from './page.js';

/** A channel with an open end, so that only the user's edits reflect. It has too few cells to be coarsened. */
const CHANNEL = {
  name: 'Channel',
  bathymetry: {
    profile: [
      [0, -4],
      [120, -4],
    ],
  },
  grid: { y: [0, 36], dx: 3 },
  waves: { type: 'regular', height: 0.4, period: 8, direction: 0 },
  boundaries: { east: 'open', south: 'periodic', north: 'periodic' },
};

/** Looks straight down, and gives a function from metres to the screen. */
async function planView(page) {
  await button(page, 'plan').click();
  const box = await page.locator('#view').boundingBox();
  const scale = box.width / (1.06 * 120);
  const onScreen = (x, y) => [
    box.x + box.width / 2 + (x - 60) * scale,
    box.y + box.height / 2 - (y - 18) * scale,
  ];
  const corner = onScreen(100, 10);
  await expect
    .poll(async () => {
      await page.mouse.move(corner[0] + 1, corner[1]);
      await page.mouse.move(...corner);
      const [x, y] = (await page.locator('#place').textContent()).match(/[\d.]+/g) ?? [];
      return Math.hypot(x - 100, y - 10);
    })
    .toBeLessThan(0.5);
  return onScreen;
}

/** The last 24 s at the gauge, after so many more seconds. */
async function gauge(page, seconds) {
  await runFor(page, seconds);
  const { time, 'gauge 1': all } = table(await download(page, 'Gauges'));
  const levels = all.filter((_, row) => time[row] > time.at(-1) - 24);
  const level = mean(levels);
  const crossings = levels.filter((value, n) => levels[n - 1] < level && value >= level).length;
  return { height: Math.max(...levels) - Math.min(...levels), level, crossings };
}

async function type(page, label, value) {
  await page.getByRole('spinbutton', { name: label }).fill(String(value));
  await page.keyboard.press('Enter');
  await settled(page);
}

const saved = async (page) => JSON.parse(await download(page, 'Save'));

test('edits change the running water, and the saved scenario repeats it', async ({ page, open }) => {
  await open({ file: project(CHANNEL).path });
  await settled(page);
  await page.getByLabel('Speed').selectOption('8 ×');
  await button(page, 'Gauge').click();
  await page.mouse.click(...(await planView(page))(90, 18));
  await expect(
    page.getByRole('figure', { name: 'Gauges' }).locator('path[aria-label="gauge 1"]'),
  ).toHaveCount(1);
  const at = await planView(page);
  expect((await gauge(page, 60)).height).toBeCloseTo(0.4, 1);

  await test.step('a breakwater lowers the gauge behind it, until it is undone', async () => {
    const before = await timeOf(page);
    await button(page, 'Wall').click();
    await drag(page, at(70, 38), at(70, -2));
    await settled(page);
    expect(await timeOf(page)).toBeGreaterThanOrEqual(before);
    expect((await gauge(page, 45)).height).toBeLessThan(0.08);
    await page.keyboard.press('Control+z');
    expect((await gauge(page, 70)).height).toBeCloseTo(0.4, 1);
  });

  await test.step('height, period and tide', async () => {
    await type(page, 'Height', 0.2);
    await type(page, 'Period', 12);
    await type(page, 'Tide', 0.5);
    const { height, level, crossings } = await gauge(page, 60);
    expect([height.toFixed(1), level.toFixed(1)]).toEqual(['0.2', '0.5']);
    expect(crossings).toBeLessThanOrEqual(2);
    await type(page, 'Height', 9);
    await expect(page.getByRole('alert')).toContainText('waves.height: a 12 s wave breaks at');
    await expect(page.getByRole('spinbutton', { name: 'Height' })).toHaveValue('0.2');
    await button(page, 'Dismiss').click();
  });

  await test.step('the brush, by pointer and by keyboard', async () => {
    await button(page, 'Raise').click();
    await type(page, 'Brush depth', 1);
    await drag(page, at(40, 6), at(40, 30));
    await settled(page);
    await page.mouse.move(...at(100, 18));
    for (const key of ['Tab', 'd', 'ArrowLeft', 'Enter', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter'])
      await page.keyboard.press(key);
    await settled(page);
    const { x, bed } = table(await download(page, 'Fields', 'CSV'));
    const near = (place) => bed.filter((_, n) => Math.abs(x[n] - place) < 6);
    expect(Math.max(...near(40))).toBeGreaterThan(-3.5);
    expect(Math.min(...near(97))).toBeLessThan(-5.2);
    expect(maxAbs(near(10).map((z) => z + 4.5))).toBe(0);
  });

  await test.step('isonami run gives the same gauge from the saved file', async () => {
    await button(page, 'Reset').click();
    await runFor(page, 50);
    const live = table(await download(page, 'Gauges'));
    const { path, out } = project(await saved(page));
    expect(await isonami('run', path, '--out', out)).toMatchObject({ status: 0 });
    const batch = table(readFileSync(join(out, 'gauges.csv')));
    const rows = live.time.filter((time) => time <= 50);
    expect(batch.time.slice(0, rows.length)).toEqual(rows);
    expect(maxAbs(rows.map((_, n) => live['gauge 1'][n] - 0.5))).toBeGreaterThan(0.07);
    expect(maxAbs(rows.map((_, n) => live['gauge 1'][n] - batch['gauge 1'][n]))).toBeLessThan(0.004);
  });

  await test.step('a reload keeps the work, and a link carries it', async () => {
    const { bathymetry, waves } = await saved(page);
    await button(page, 'Share').click();
    const link = await page.getByLabel('Link').inputValue();
    await page.reload();
    await settled(page);
    expect(await saved(page)).toMatchObject({ bathymetry, waves, waterLevel: 0.5 });
    await button(page, 'Undo').click();
    expect((await saved(page)).bathymetry).toEqual(CHANNEL.bathymetry);
    await page.goto(link.slice(0, -40));
    await expect(page.getByRole('alert')).toContainText('was it cut short?');
    await page.goto(link);
    await expect(page.getByRole('spinbutton', { name: 'Tide' })).toHaveValue('0.5');
    expect(await saved(page)).toMatchObject({ bathymetry, waves });
  });
});

const BEACH = {
  ...CHANNEL,
  bathymetry: {
    profile: [
      [0, -4],
      [20, -4],
      [120, 1.5],
    ],
  },
  waves: { type: 'regular', height: 1.2, period: 8, direction: 0 },
  boundaries: {},
};

test('sections, layers, direction, model, grid and the picture', async ({ page, open }) => {
  await open({ file: project(BEACH).path });
  await settled(page);
  await page.getByLabel('Speed').selectOption('8 ×');
  await button(page, 'Section').click();
  const at = await planView(page);
  await drag(page, at(15, 18), at(110, 18));
  await type(page, 'Direction', 25);
  await runFor(page, 40);
  const section = page.getByRole('figure', { name: 'Section' });
  for (const name of ['surface', 'crest', 'trough', 'velocity']) {
    await expect(section.locator(`:is(path, line)[aria-label="${name}"]`).first()).toBeAttached();
  }
  await button(page, 'Step').click();
  // Waves that came square-on would not move the water along this beach at all.
  expect(maxAbs(table(await download(page, 'Fields', 'CSV')).v)).toBeGreaterThan(0.05);

  for (const [name, legend] of [
    ['Elevation', 'Surface above still water, m'],
    ['Wave height', 'Wave height Hm0, m'],
    ['Currents', 'Mean current, m/s'],
    ['Turbulence', 'Turbulent energy, m²/s²'],
    ['Flooding', 'Greatest depth on land, m'],
  ]) {
    const before = await pixelsOf(page);
    await button(page, name).click();
    await expect(page.getByRole('figure', { name: 'Legend' })).toContainText(legend);
    await expect.poll(async () => changed(before, await pixelsOf(page))).toBeGreaterThan(0.3);
  }
  expect(shareOf(pixelsIn(await download(page, 'Picture')), isWater)).toBeGreaterThan(0.2);

  const time = await timeOf(page);
  await page.getByLabel('Grid', { exact: true }).selectOption('Fixed at 1.5 m');
  await page.getByRole('combobox', { name: 'Model' }).selectOption('Shallow water');
  await expect(page.locator('#grid')).toHaveText('80 × 24 cells of 1.5 m.');
  await expect(page.locator('#warnings')).toContainText('equations without dispersion');
  expect(await timeOf(page)).toBe(time);
  expect(await saved(page)).toMatchObject({ grid: { dx: 1.5 }, physics: { dispersion: false } });

  await page.getByRole('combobox', { name: 'Model' }).selectOption('Mild-slope');
  await expect(page.getByText('equations without dispersion')).toHaveCount(0);
  expect(await timeOf(page)).toBe(time);
  expect(await saved(page)).toMatchObject({ model: 'mild-slope', physics: { dispersion: true } });
});

test('the spectral model is a map that follows a breakwater as it is drawn', async ({ page, open }) => {
  const waves = { type: 'irregular', hs: 0.5, tp: 8, direction: 0, smax: 75 };
  await open({
    file: project({
      ...CHANNEL,
      model: 'spectral',
      waves,
      output: { gauges: [{ name: 'lee', x: 85, y: 18 }] },
    }).path,
  });
  await expect(page.locator('#clock')).toHaveText('steady sea');
  await expect(page.getByRole('figure', { name: 'Legend' })).toContainText('Wave height Hm0, m');
  const height = async () =>
    Number(await page.getByRole('row', { name: 'Hm0' }).getByRole('cell').textContent());
  expect(await height()).toBe(0.5);

  await button(page, 'Wall').click();
  const at = await planView(page);
  const before = await pixelsOf(page);
  await page.mouse.move(...at(70, 6));
  await page.mouse.down();
  await page.mouse.move(...at(70, 30));
  await expect.poll(height).toBeLessThan(0.25);
  await expect.poll(async () => changed(before, await pixelsOf(page))).toBeGreaterThan(0.15);
  await page.mouse.up();
  await button(page, 'Undo').click();
  await expect.poll(height).toBe(0.5);

  await page.getByRole('combobox', { name: 'Model' }).selectOption('Boussinesq');
  await runFor(page, 0.5);
  await page.getByRole('combobox', { name: 'Model' }).selectOption('Spectral');
  await expect(page.locator('#clock')).toHaveText('steady sea');
  expect(table(await download(page, 'Gauges')).hm0[0]).toBeCloseTo(0.5, 2);
});
