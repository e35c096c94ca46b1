import { spawn } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const BIN = resolve('dist/lib/cli.js');

/** Starts the built command. `ended` gives its exit status and all that it printed. */
export function launch(args, env = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: tmpdir(), env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = new Promise((done) => child.on('close', (status) => done({ status, ...output })));
  const printed = (name, pattern) =>
    new Promise((found, failed) => {
      child[name].on('data', () => pattern.test(output[name]) && found(pattern.exec(output[name])[0]));
      ended.then(({ stderr }) => failed(new Error(`It ended without printing ${pattern}: ${stderr}`)));
    });
  return { child, ended, printed };
}

export const isonami = (...args) => launch(args).ended;

export async function serve(...args) {
  const { child, printed } = launch(['serve', ...args, '--port', '0']);
  return { url: await printed('stdout', /http:\S+/), stop: () => child.kill() };
}

/** Writes a scenario and its files into a new folder. */
export function project(scenario, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'isonami-'));
  const all = {
    'scenario.json': typeof scenario === 'string' ? scenario : JSON.stringify(scenario),
    ...files,
  };
  for (const [name, contents] of Object.entries(all)) writeFileSync(join(folder, name), contents);
  return { folder, path: join(folder, 'scenario.json'), out: join(folder, 'out') };
}
