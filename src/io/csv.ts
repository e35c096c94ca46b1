import type { GaugeSeries } from '../results/gauges.js';

/** `names` gives the order of the columns, which an object does not keep for names like "2". */
export function gaugesCsv({ time, levels }: GaugeSeries, names: string[]): string {
  const quoted = (name: string) => (/[",\r\n]/.test(name) ? `"${name.replace(/"/g, '""')}"` : name);
  const cell = (level: number | null) => (level === null ? '' : Number(level.toFixed(9)));
  const rows = time.map((t, row) => [t, ...names.map((name) => cell(levels[name][row]))].join(','));
  return [['time', ...names.map(quoted)].join(','), ...rows, ''].join('\n');
}
