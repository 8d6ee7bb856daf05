import {
  accessSync,
  constants,
  createWriteStream,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { checkNotInput, noteOutput, realPath } from './file-roles.js';
import { InputError, messageOf } from './input-error.js';
import { dig } from './plain-data.js';

const draftPath = (path: string): string => `${path}.${process.pid}.part`;

const cannotWrite = (out: string, cause: string): InputError =>
  new InputError(`Cannot write ${out}: ${cause}. Choose another path.`);

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  ENOTDIR: 'a part of its path is a file, not a folder',
  ENAMETOOLONG: 'the name is too long',
  EROFS: 'the file system is read-only',
};

/** The system's own message would name the draft. */
function writeFailure(out: string, error: unknown): unknown {
  if (!dig(error, 'syscall')) return error;
  return cannotWrite(out, CAUSES[String(dig(error, 'code'))] ?? messageOf(error));
}

/**
 * Call it before any work. It refuses an output that cannot be written, that another flag names, or that is an
 * input. An input that is opened later is refused then. It leaves nothing on the disk.
 */
export function checkOutput(out: string | undefined, flag = '--out'): void {
  if (out === undefined || out === '-') return;
  try {
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[/\\]$/.test(out)) throw cannotWrite(out, 'it is a folder');
    if (existing && !existing.isFile()) {
      accessSync(out, constants.W_OK);
      return;
    }
    noteOutput(out, flag);
    let folder = dirname(realPath(out));
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    // Only a trial tells: to the superuser, every folder claims to be writable.
    const trial = draftPath(join(folder, basename(out)));
    writeFileSync(trial, '');
    rmSync(trial);
  } catch (error) {
    throw writeFailure(out, error);
  }
}

/** A reader such as `head` may have seen enough. The command goes on, to its other files and its own exit code. */
function unlessClosed(error: unknown): void {
  if (dig(error, 'code') !== 'EPIPE') throw error;
}

/** A file is replaced only once all of it is written, so a failure loses nothing. An input is never replaced. */
export async function write(pieces: Iterable<string | Buffer>, out: string | undefined): Promise<void> {
  const source = Readable.from(pieces, { objectMode: false });
  if (out === undefined || out === '-') {
    noteOutput('-', 'Standard output');
    return pipeline(source, process.stdout, { end: false }).catch(unlessClosed);
  }
  let draft: string | undefined;
  try {
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      return await pipeline(source, createWriteStream(out)).catch(unlessClosed);
    const path = realPath(out);
    mkdirSync(dirname(path), { recursive: true });
    draft = draftPath(path);
    await pipeline(source, createWriteStream(draft));
    // Making the pieces may have opened further inputs.
    checkNotInput(path, `Writing ${out}`);
    renameSync(draft, path);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw writeFailure(out, error);
  }
}
