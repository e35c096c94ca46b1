// npm runs this when it installs the package from a git URL, where there is no dist/ yet. It also runs it after
// every install in a checkout, which must stay quick, and must work without the development packages.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (process.env.npm_command !== 'ci' && !existsSync('dist') && existsSync('node_modules/vite')) {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
