// Loaded with --import. SIGNAL_AT="SIGKILL checkpoint.bin 3" makes the process send itself that signal just
// before it puts a file of that name in place for the third time, however fast the machine is.
import { once } from 'node:events';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { setTimeout } from 'node:timers/promises';

const [signal, name, count] = process.env.SIGNAL_AT.split(' ');
const { rename } = fs;
let seen = 0;
fs.rename = async (from, to) => {
  if (to.endsWith(name) && ++seen === Number(count)) {
    const handled = signal === 'SIGKILL' ? [] : [once(process, signal)];
    process.kill(process.pid, signal);
    await Promise.race([...handled, setTimeout(60_000)]);
  }
  return rename(from, to);
};
syncBuiltinESMExports();
