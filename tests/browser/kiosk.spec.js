import { expect } from '@playwright/test';
import { isonami, project } from '../support/cli.js';
import {
  button,
  changed,
  isWater,
  pixelsOf,
  runFor,
  settled,
  shareOf,
  test,
  timeOf,
  watchGpu,
} from './page.js';

test.use({ viewport: { width: 640, height: 400 }, hasTouch: true });

const scene = (title, scenario = {}) => ({
  title: { en: title, ja: `${title}の海` },
  caption: { en: `<i>${title}</i> caption`, ja: '説明' },
  scenario: {
    name: title,
    bathymetry: {
      profile: [
        [0, -4],
        [35, -4],
        [65, 0],
        [80, 0.4],
        [110, 1.4],
      ],
    },
    grid: { y: [0, 30], dx: 2.5 },
    waves: { type: 'regular', height: 1, period: 7 },
    ...scenario,
  },
  tsunami: { height: 1.8, x: 18 },
  scenery: { town: { x: [72, 108], y: [0, 30], lot: 6 } },
});

const exhibit = (rest) =>
  project({
    version: 1,
    idleSeconds: 1e5,
    tourSeconds: 1e5,
    languages: ['en', 'ja'],
    scenes: [scene('Town'), scene('Cove', { grid: { y: [0, 40], dx: 2.5 } })],
    ...rest,
  }).path;

async function reach(page, kind) {
  const [metres, houses] = (await page.locator(`.reach .${kind}`).textContent()).match(/\d+/g).map(Number);
  return { metres, houses };
}

test('a visitor sends a tsunami, builds a wall and sees the difference; a lost device is replaced', async ({
  page,
  open,
}) => {
  await page.addInitScript(watchGpu);
  await open({ file: exhibit({ words: { en: { clear: 'Start over' } } }) });
  await expect(page.locator('header')).toContainText('<i>Town</i> caption');
  await settled(page);
  await page.touchscreen.tap(320, 200);
  await expect(page.getByRole('button')).toHaveCount(11);
  for (const box of await page
    .locator('button')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()))) {
    expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(48);
  }
  const refused = (type, init) =>
    page.evaluate(
      ([kind, rest]) =>
        !document.body.dispatchEvent(new KeyboardEvent(kind, { bubbles: true, cancelable: true, ...rest })),
      [type, init],
    );
  expect([
    await refused('contextmenu'),
    await refused('wheel'),
    await refused('keydown', { key: 'F5' }),
  ]).toEqual([true, true, true]);
  expect(await page.locator('a').count()).toBe(0);
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);

  await button(page, 'Tsunami').tap();
  await button(page, 'Build a wall').tap();
  await page.mouse.move(350, 170);
  await page.mouse.down();
  await page.mouse.move(350, 260, { steps: 2 });
  await page.mouse.up();
  await runFor(page, 14);
  await expect.poll(async () => (await reach(page, 'without')).metres).toBeGreaterThan(25);
  const [bare, walled] = [await reach(page, 'without'), await reach(page, 'with')];
  expect(walled.metres).toBeLessThan(0.6 * bare.metres);
  expect(walled.houses).toBeLessThan(bare.houses);

  await button(page, '日本語').tap();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Townの海');
  await button(page, 'あらし').tap();
  await button(page, 'English').tap();
  await button(page, 'Start over').tap();
  await expect(page.locator('.reach .without')).toHaveCount(0);
  await button(page, 'Build a reef').tap();
  await page.touchscreen.tap(280, 200);
  await expect(page.locator('.reach .without')).toHaveCount(1);

  await page.evaluate(() => window.gpu.devices[0].destroy());
  await page.waitForFunction(() => window.gpu.devices.length === 2);
  await runFor(page, 4);
  await expect.poll(async () => shareOf(await pixelsOf(page), isWater)).toBeGreaterThan(0.1);
  const before = await pixelsOf(page);
  await expect.poll(async () => changed(before, await pixelsOf(page))).toBeGreaterThan(0.05);
  await expect(button(page, 'Storm')).toHaveAttribute('aria-pressed', 'true');
});

test('200 changes of scene leave the count of GPU objects flat', async ({ page, open }) => {
  await page.setViewportSize({ width: 240, height: 160 });
  await page.addInitScript(watchGpu);
  await open({ file: exhibit() });
  await settled(page);
  await page.keyboard.press('Enter');
  const countAfter = async (changes) => {
    await page.evaluate(async (count) => {
      for (let n = 1; n <= count; n++) {
        document.querySelectorAll('nav button')[n % 2].click();
        do await new Promise((done) => setTimeout(done));
        while (document.getElementById('stage').ariaBusy === 'true');
      }
    }, changes);
    // No frame asks for more than a second, so by now the scene has been drawn.
    await runFor(page, 1.5);
    // A reading of the flood has a buffer of its own for a moment.
    return page.evaluate(() => ({
      objects: [...window.gpu.live].filter(({ label }) => label !== 'statistics readback').length,
      pipelines: window.gpu.pipelines,
    }));
  };
  const first = await countAfter(2);
  expect(first.objects).toBeGreaterThan(30);
  expect(await countAfter(200)).toEqual(first);
});

test('left alone it resets and tours, and it moves on from a run that diverges', async ({ page, open }) => {
  const unstable = scene('Unstable', {
    numerics: { timeStep: 2 },
    initial: { solitary: { height: 1, x: 20 } },
  });
  const restarts = [];
  page.on('console', (message) => restarts.push(message.text()));
  await open({ file: exhibit({ idleSeconds: 1, scenes: [unstable, scene('Cove')] }) });
  await expect(page.getByRole('heading', { name: 'Cove', exact: true })).toBeVisible();
  expect(restarts.join()).toContain('The run diverged');
  await runFor(page, 0.5);

  await open({ file: exhibit({ idleSeconds: 1, tourSeconds: 1 }) });
  await settled(page);
  // The visit is made within one task, so the idle time cannot run out in the middle of it.
  await page.evaluate(() => {
    const press = (text) =>
      [...document.querySelectorAll('button')].find((one) => one.textContent.trim() === text).click();
    document.body.click();
    ['Cove', 'Storm', '日本語'].forEach(press);
    window.shown = [];
    const note = () => {
      const state = [
        document.documentElement.lang,
        document.querySelector('h1').textContent,
        document.querySelectorAll('button').length > 0,
      ].join();
      if (state !== window.shown.at(-1)) window.shown.push(state);
    };
    note();
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await expect
    .poll(() => page.evaluate(() => window.shown.slice(0, 4)))
    .toEqual(['ja,Coveの海,true', 'en,Town,false', 'en,Cove,false', 'en,Town,false']);
});

test("the shipped exhibit starts from a sub-path, and a curator's mistake is named", async ({
  page,
  open,
}) => {
  await open({ under: 'hall/', path: 'kiosk/' });
  await expect(page.getByRole('heading')).toHaveText(['Surf beach', '波の砂浜']);
  await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
  expect(
    await page.evaluate(async () => (await document.fonts.load('1em "Noto Sans JP"', '波')).length),
  ).toBe(1);

  await open({ file: exhibit({ scenes: [{ ...scene('Town'), scenario: 'beech' }] }) });
  await expect(page.getByRole('alert')).toContainText(
    'scenes.0: there is no scene "beech". The gallery has: surf-beach',
  );
  expect(await isonami('serve', exhibit({ languages: ['en', 'fr'] }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('scenes.0.title: has no text in "fr"'),
  });
});
