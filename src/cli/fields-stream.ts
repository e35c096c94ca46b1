import { existsSync } from 'node:fs';
import { open, statfs, type FileHandle } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { brief, InputError } from '../errors.js';
import { recordCount } from '../io/netcdf.js';
import { fieldsFile, snapshotBytes } from '../results/fields-file.js';
import type { Fields } from '../results/fields.js';
import { timeMaps, type Maps } from '../results/maps.js';
import type { Plan } from '../scenario/plan.js';
import { writeError } from './results.js';

/** Refuses a run whose fields could not fit on the disk. */
export async function checkRoom(folder: string, bytes: number): Promise<void> {
  let place = resolve(folder);
  while (!existsSync(place) && place !== dirname(place)) place = dirname(place);
  const disk = await statfs(place).catch(() => undefined);
  // Some network file systems report no size at all.
  if (!disk?.blocks || bytes <= disk.bavail * disk.bsize) return;
  throw new InputError(
    `--out: fields.nc needs ${brief(bytes / 1e6)} MB, and ${folder} has ${brief((disk.bavail * disk.bsize) / 1e6)} MB ` +
      'free. Lengthen output.snapshotInterval, or choose another folder.',
  );
}

/** Writes fields.nc.part as the run goes. It is valid NetCDF after every snapshot, and gets its maps last. */
export class FieldsStream {
  private snapshots = 0;
  private length = 0;

  private constructor(
    private readonly file: FileHandle,
    private readonly path: string,
    private readonly plan: Plan,
  ) {}

  static async open(path: string, plan: Plan): Promise<FieldsStream> {
    const file = await open(`${path}.part`, 'w').catch((error) => Promise.reject(writeError(path, error)));
    const stream = new FieldsStream(file, path, plan);
    await stream.write(fieldsFile(plan, timeMaps(plan)), 0);
    return stream;
  }

  get isEmpty(): boolean {
    return this.snapshots === 0;
  }

  async append(time: number, fields: Fields): Promise<void> {
    await this.write(snapshotBytes(this.plan, time, fields), this.length);
    const { bytes, position } = recordCount(++this.snapshots);
    await this.write(bytes, position);
  }

  async close(maps: Maps): Promise<void> {
    try {
      // A snapshot that could not be finished gives its room back.
      await this.file.truncate(this.length);
      await this.write(fieldsFile(this.plan, maps, this.snapshots), 0);
    } finally {
      await this.file.close();
    }
  }

  private async write(bytes: Uint8Array, position: number): Promise<void> {
    try {
      for (let done = 0; done < bytes.length;) {
        done += (await this.file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
      }
    } catch (error) {
      throw writeError(this.path, error);
    }
    this.length = Math.max(this.length, position + bytes.length);
  }
}
