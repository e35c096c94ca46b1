import { isScored, nameOf, type Row, type Scored, type Target } from './results.js';
import { REFERENCE, TENFOLD } from './workloads.js';

/** The project's targets, for each of which the rows hold what is needed. */
export function targetsOf(rows: Row[]): Target[] {
  const scored = rows.filter(isScored);
  const like = (row: Scored, change: Partial<Scored>) =>
    scored.find((other) => nameOf(other) === nameOf({ ...row, ...change }));
  const atMost = (name: string, value: number, limit: number) => [
    { name, value, target: `at most ${limit}`, met: value <= limit },
  ];
  return scored.flatMap((row) => {
    const name = nameOf(row);
    const speed = row.speed.median;
    const base = row.model === 'mild-slope' && like(row, { model: 'boussinesq' });
    const plane = row.model === 'boussinesq' && row.workload === 'rip' && like(row, { workload: 'plane' });
    const tenth = row.size.join() === TENFOLD.join() && like(row, { size: REFERENCE.plane });
    const share = plane ? speed / plane.speed.median : 0;
    return [
      ...(base ? atMost(`${name}: wall time over boussinesq's`, base.speed.median / speed, 4) : []),
      ...(plane
        ? [
            {
              name: `${name}: speed over the plane beach's`,
              value: share,
              target: 'at least 0.5',
              met: share >= 0.5,
            },
          ]
        : []),
      ...(tenth
        ? atMost(
            `${name}: cost of a cell-step over that with a tenth of the cells`,
            tenth.cellStepsPerSecond / row.cellStepsPerSecond,
            1.25,
          )
        : []),
      ...(row.steady && row.size.join() === REFERENCE.bay.join()
        ? atMost(`${name}: seconds to solve`, 1 / speed, 15)
        : []),
    ];
  });
}
