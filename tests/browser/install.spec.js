import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { build, createServer, preview } from 'vite';

const [, EXAMPLE] = /```js\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'));
/** The same without the device, which a browser does not need. */
const PAGE_EXAMPLE = EXAMPLE.replace(/^.*(openDevice|\bdevice\b).*\n/gm, '');
const TSC = resolve('node_modules/typescript/bin/tsc');
const RUNUP = /^Run-up: 0\.\d\d m/;

// What "npm test" says of this checkout must not reach the other project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|command|config_local)/.test(name)),
);
const inside =
  (cwd) =>
  (command, ...args) => {
    try {
      return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  };

/** The build is already there, and must not be replaced under the other tests. */
function tarball(scratch) {
  const packed = inside('.')('npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  return join(scratch, packed.trim().split('\n').at(-1));
}

/** A repository of the files as they are now, committed or not. */
function gitUrl(scratch) {
  const clone = join(scratch, 'repository');
  const names = inside('.')('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  for (const name of names.filter(existsSync)) cpSync(name, join(clone, name));
  const git = (...args) =>
    inside(clone)('git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--no-verify', '-m', 'Test');
  return `git+${pathToFileURL(clone)}`;
}

async function builtPage(settings) {
  await build(settings);
  return preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
}

async function livePage(settings) {
  return (await createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } })).listen();
}

let scratch;
test.beforeEach(() => (scratch = mkdtempSync(join(tmpdir(), 'isonami-install-'))));
test.afterEach(() => rmSync(scratch, { recursive: true }));

for (const [name, source, servePage] of [
  ['npm pack', tarball, builtPage],
  ['a git URL', gitUrl, livePage],
]) {
  test(`installed from ${name}, the commands and the README's example work`, async ({ page, request }) => {
    const folder = join(scratch, 'project');
    mkdirSync(folder);
    const call = inside(folder);
    const write = (file, text) => writeFileSync(join(folder, file), text);
    write('package.json', '{ "type": "module", "private": true }');
    await test.step('install', () =>
      call('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source(scratch)));

    const bin = join(folder, 'node_modules/.bin/isonami');
    await test.step('run', () => {
      const flume = 'node_modules/isonami/demos/scenarios/flume.json';
      const short = ['--set', 'duration=2', '--set', 'output.statisticsFrom=1'];
      expect(call(bin, 'run', flume, '--out', 'out', ...short)).toMatch(/^Run completed: 2 s/);
      expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toContain('<svg');
    });

    await test.step('serve', async () => {
      const server = spawn(bin, ['serve', '--port', '0'], { cwd: folder });
      try {
        const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
        for (const path of ['', 'kiosk/']) {
          const url = `${printed}`.trim() + path;
          const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await request.get(url)).text());
          expect((await request.get(new URL(script, url).href)).headers()['content-type']).toBe(
            'text/javascript',
          );
        }
      } finally {
        server.kill();
      }
    });

    await test.step('Node, and types', () => {
      write('example.js', EXAMPLE);
      expect(call(process.execPath, 'example.js')).toMatch(RUNUP);
      write(
        'example.ts',
        `${EXAMPLE}\n// @ts-expect-error\nsimulation.advance('soon');\n// @ts-expect-error\ndevice.mend();`,
      );
      write('main.ts', `export { createView } from 'isonami/view';\n${PAGE_EXAMPLE}`);
      const resolution = source === tarball ? ['nodenext', 'nodenext'] : ['esnext', 'bundler'];
      const flags = `--strict --noEmit --target es2023 --module ${resolution[0]} --moduleResolution ${resolution[1]}`;
      call(process.execPath, TSC, ...flags.split(' '), 'example.ts', 'main.ts');
    });

    await test.step('a Vite page', async () => {
      write('index.html', '<link rel="icon" href="data:,"><script type="module" src="/main.ts"></script>');
      const server = await servePage({ root: folder, configFile: false, logLevel: 'error' });
      try {
        const said = new Promise((done) => {
          page.on('pageerror', (error) => done(error.message));
          page.on('console', (message) => /^(log|error)$/.test(message.type()) && done(message.text()));
        });
        await page.goto(server.resolvedUrls.local[0]);
        expect(await said).toMatch(RUNUP);
      } finally {
        await server.close();
      }
    });
  });
}
