import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import { readText, type ReadFile } from '../io/text.js';
import type { Scenario } from '../scenario/schema.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function readerIn(folder: string): ReadFile {
  return async (path) => {
    const full = resolve(folder, path);
    try {
      return await readFile(full);
    } catch (error) {
      const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
      throw new Error(`${reason} (${full}).`, { cause: error });
    }
  };
}

/** Reads a scenario file, and gives a `readFile` for the paths in it. The scenario is checked when it is used. */
export async function loadScenario(path: string): Promise<{ scenario: Scenario; readFile: ReadFile }> {
  const text = await readText(readerIn('.'), path, 'scenario');
  try {
    return { scenario: JSON.parse(text) as Scenario, readFile: readerIn(dirname(resolve(path))) };
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length},` : '';
    throw new InputError(`${path}${line} is not valid JSON: ${messageOf(error)}`);
  }
}
