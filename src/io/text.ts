import { InputError, messageOf } from '../errors.js';

/** Gives the bytes of a file that a scenario names. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

export const noFiles: ReadFile = () => Promise.reject(new Error('no readFile option was given'));

const MAX_TEXT_BYTES = 500e6;

/** Bytes to text: undoes gzip, honours byte-order marks, and ends every line with "\n". */
export async function decodeText(bytes: Uint8Array, name: string): Promise<string> {
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? await gunzip(bytes, name) : bytes;
  if (plain.length > MAX_TEXT_BYTES) throw tooLarge(name);
  const text = new TextDecoder(encodingOf(plain)).decode(plain);
  if (text.includes('\0')) {
    throw new InputError(`${name} is not a text file. Export it as an ESRI ASCII grid or as plain columns.`);
  }
  // eslint-disable-next-line no-control-regex -- old DOS programs end a file with Ctrl-Z
  return text.replace(/\r\n?/g, '\n').replace(/\x1a\s*$/, '');
}

export async function readText(readFile: ReadFile, path: string, key: string): Promise<string> {
  let bytes;
  try {
    bytes = await readFile(path);
  } catch (error) {
    throw new InputError(`${key}: cannot read "${path}": ${messageOf(error)}`);
  }
  return decodeText(bytes, path);
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function tooLarge(name: string): InputError {
  return new InputError(`${name} holds more than ${MAX_TEXT_BYTES / 1e6} MB of text. Crop or coarsen it.`);
}

async function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_TEXT_BYTES) throw tooLarge(name);
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('gzip'));
  try {
    return new Uint8Array(await new Response(stream.pipeThrough(limit)).arrayBuffer());
  } catch {
    if (size > MAX_TEXT_BYTES) throw tooLarge(name);
    throw new InputError(`${name} is a damaged or truncated gzip file. Copy or compress it again.`);
  }
}
