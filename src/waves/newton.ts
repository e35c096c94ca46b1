import { maxOf } from '../math.js';

/** A root of `f` near `start`, to 1e-8 of `scale`, or undefined if Newton's method finds none. */
export function newton(start: number[], scale: number, f: (x: number[]) => number[]): number[] | undefined {
  let x = start;
  for (let iteration = 0; iteration < 20; iteration++) {
    const residuals = f(x);
    if (maxOf(residuals.map(Math.abs)) < 1e-8 * scale + 1e-14) return x;
    const columns = x.map((value, i) => {
      const step = 1e-7 * (Math.abs(value) + scale);
      return f(x.with(i, value + step)).map((moved, row) => (moved - residuals[row]) / step);
    });
    const change = solveAugmented(residuals.map((r, row) => [...columns.map((column) => column[row]), r]));
    x = x.map((value, i) => value - change[i]);
  }
  return undefined;
}

/** Gauss-Jordan elimination with partial pivoting; the last column is the right-hand side. */
export function solveAugmented(rows: number[][]): number[] {
  const n = rows.length;
  for (let i = 0; i < n; i++) {
    let pivot = i;
    for (let r = i + 1; r < n; r++) if (Math.abs(rows[r][i]) > Math.abs(rows[pivot][i])) pivot = r;
    [rows[i], rows[pivot]] = [rows[pivot], rows[i]];
    for (const row of rows) {
      if (row === rows[i]) continue;
      const factor = row[i] / rows[i][i];
      for (let c = i; c <= n; c++) row[c] -= factor * rows[i][c];
    }
  }
  return rows.map((row, i) => row[n] / row[i]);
}
