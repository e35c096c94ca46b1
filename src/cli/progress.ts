const WIDTH = 28;

/**
 * A progress bar on standard error, if that is a terminal. `describe` spells out how far a run has come, and `from` is
 * where it resumed.
 */
export function progressBar(
  duration: number,
  describe: (time: number) => string,
  from = 0,
): { update: (time: number) => void; clear: () => void } {
  const started = performance.now();
  const show = (text: string) => {
    if (process.stderr.isTTY)
      process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  };
  return {
    update(time) {
      const filled = Math.round((WIDTH * time) / duration);
      const left =
        time > from
          ? `, ${spell(((performance.now() - started) / 1000) * ((duration - time) / (time - from)))} left`
          : '';
      show(`${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${describe(time)}${left}`);
    },
    clear: () => show(''),
  };
}

function spell(seconds: number): string {
  return seconds < 100 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
