/** What makes two runs the same run: the scenario as it was given, and the contents of the files that it reads. */
import { createHash } from 'node:crypto';
import type { ReadFile } from '../io/text.js';
import { isRecord } from '../scenario/parse.js';

/** The SHA-256 of each top-level key's value, and of each file. */
export interface Inputs {
  keys: Record<string, string>;
  files: Record<string, string>;
}

const sha256 = (contents: string | Uint8Array) => createHash('sha256').update(contents).digest('hex');

/** The order of keys, the spacing and the comments in a file make no difference. */
export function digestOf(value: unknown): string {
  const sorted = (_: string, node: unknown) =>
    isRecord(node) && !Array.isArray(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node;
  return sha256(JSON.stringify(value, sorted));
}

/** `inputs` gains each file as it is read through the returned `readFile`. */
export function watchInputs(scenario: object, read: ReadFile): { inputs: Inputs; readFile: ReadFile } {
  const keys = Object.entries(scenario ?? {}).map(([key, value]) => [key, digestOf(value)] as const);
  const files: Inputs['files'] = Object.create(null) as Inputs['files'];
  return {
    inputs: { keys: Object.fromEntries(keys), files },
    async readFile(path) {
      const bytes = await read(path);
      files[path] = sha256(bytes);
      return bytes;
    },
  };
}

/** The keys and the files that differ. */
export function differences(a: Inputs, b: Inputs): string[] {
  return (['keys', 'files'] as const).flatMap((kind) =>
    Object.keys({ ...a[kind], ...b[kind] }).filter((name) => a[kind][name] !== b[kind][name]),
  );
}
