import { spawnSync } from 'node:child_process';

/** A Python that has xarray and netCDF4. Debian installs them for its own, which may not be first on the path. */
export function findXarray() {
  const probe = 'from importlib.util import find_spec as f; exit(not (f("xarray") and f("netCDF4")))';
  return ['/usr/bin/python3', 'python3', 'python'].find(
    (python) => spawnSync(python, ['-c', probe]).status === 0,
  );
}
