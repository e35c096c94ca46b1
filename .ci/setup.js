// Installs whatever `npm start` and `npm test` need and is missing. With --tests, that includes a software
// WebGPU adapter, Chromium, and the programs that read NetCDF. It uses nothing from node_modules, which may
// not exist yet.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../tests/support/chromium.js';
import { findXarray } from '../tests/support/xarray.js';

process.chdir(join(import.meta.dirname, '..'));
const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

function need(command, advice) {
  if (succeeds(command)) return;
  console.error(advice);
  process.exit(1);
}

const stamp = 'node_modules/.package-lock.json';
if (!existsSync(stamp) || statSync(stamp).mtimeMs < statSync('package-lock.json').mtimeMs) {
  need('npm ci --include=dev --no-audit --no-fund', 'The npm packages could not be installed; see above.');
}
need('npm run --silent build', 'The build failed; see above.');

if (process.argv.includes('--tests')) {
  const probe = `import('./dist/lib/node.js').then((m) => m.openDevice()).then(() => process.exit(0))`;
  const packages = [
    ...(succeeds(`node -e "${probe}"`, 'ignore')
      ? []
      : ['libegl1', 'libgles2', 'libegl-mesa0', 'libgl1-mesa-dri']),
    ...(findChromium() ? [] : ['chromium']),
    ...(succeeds('git --version', 'ignore') ? [] : ['git']),
    ...(succeeds('ncdump', 'ignore') ? [] : ['netcdf-bin']),
    ...(succeeds('gdalinfo --version', 'ignore') ? [] : ['gdal-bin']),
    ...(findXarray() ? [] : ['python3-xarray', 'python3-netcdf4']),
  ];
  if (packages.length > 0) {
    const line = (sudo) => `${sudo}apt-get update && ${sudo}apt-get install -y ${packages.join(' ')}`;
    need(
      line(`${process.getuid?.() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive `),
      `\nThe tests need system packages that could not be installed. On Debian, run:\n${line('sudo ')}`,
    );
  }
  need('node .ci/wgpu.js', 'Deno and lavapipe, which test the shaders under wgpu, could not be installed.');
}
