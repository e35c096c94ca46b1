import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { atMost, between, meets, within } from '../../src/validation/case.js';
import { CASES, casesNamed } from '../../src/validation/catalogue.js';
import { bestShift, evenly, relativeError, waveMoments } from '../../src/validation/metrics.js';
import { Table } from '../../src/validation/table.js';

test('E is the root of the squared errors over the squared measurements', () => {
  expect(relativeError([3, 5], [3, 4])).toBeCloseTo(0.2, 12);
});

test('a second harmonic gives skewness in phase, and asymmetry when it steepens the front', () => {
  const phases = evenly(0, 200 * Math.PI, 4001).slice(1);
  const moment = (0.75 * 0.3) / (1.09 / 2) ** 1.5;
  const peaked = waveMoments(phases.map((t) => 1 + Math.cos(t) + 0.3 * Math.cos(2 * t)));
  expect(peaked.hm0).toBeCloseTo(4 * Math.sqrt(1.09 / 2), 6);
  expect(peaked.skewness).toBeCloseTo(moment, 6);
  expect(peaked.asymmetry).toBeCloseTo(0, 1);
  const pitched = waveMoments(phases.map((t) => Math.sin(t) + 0.3 * Math.sin(2 * t)));
  expect(pitched.asymmetry).toBeCloseTo(moment, 1);
});

test('the fitted shift is the lag of the model', () => {
  const x = evenly(0, 10, 501);
  const pulse = (centre) => ({ x, y: x.map((t) => Math.exp(-((t - centre) ** 2))) });
  expect(bestShift(pulse(5.3), pulse(5), -1, 1)).toBeCloseTo(0.3, 2);
});

test('a target is missed outside its range, and by a score that is no number', () => {
  const met = (target) => [-0.2, 0, 0.09, 0.2, NaN, -Infinity].map((value) => meets(value, target));
  expect(met(atMost(0.1))).toEqual([true, true, true, false, false, false]);
  expect(met(within(0.1))).toEqual([false, true, true, false, false, false]);
  expect(met(between(0.08, 0.1, 'm'))).toEqual([false, false, true, false, false, false]);
});

test('a table is read by its headings, whatever their order, case or separator', () => {
  const table = Table.parse('Run 4\nB;x;A\n1,5;7;2\n;7;3\n4;8;5\n', 't.csv', ['a', 'b']);
  expect(table.column('a')).toEqual([2, 3, 5]);
  expect(table.where('b').column('b')).toEqual([1.5, 4]);
  expect(table.groups('x').map(([key, rows]) => [key, rows.column('a')])).toEqual([
    [7, [2, 3]],
    [8, [5]],
  ]);
  expect(() => table.column('b')).toThrow('t.csv, line 4: a value is missing');
  expect(() => Table.parse('a\nNaN', 't.csv', ['a']).column('a')).toThrow('line 2: a is NaN');
  expect(() => Table.parse('a,c\n1,2', 't.csv', ['a', 'b'])).toThrow('headings with a, b');
  expect(() => Table.parse('a,b\n1,2,3', 't.csv', ['a', 'b'])).toThrow('line 2: more values');
});

test('a name selects its own case, or the family that it begins', () => {
  const names = (...given) => casesNamed(given).map(({ name }) => name);
  expect(names('synolakis-0.3', 'NTHMP')).toEqual(['nthmp', 'synolakis-0.3']);
  expect(names('conical-island')).toHaveLength(3);
});

test('the manual has a score for every target of every case', () => {
  const page = readFileSync('docs/validation.md', 'utf8');
  for (const { name, targets } of CASES)
    for (const [model, metrics] of Object.entries(targets))
      for (const metric of ['', ...Object.keys(metrics)])
        expect(page).toContain(`| ${name} | ${model} | ${metric}`);
});
