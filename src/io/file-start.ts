import { closeSync, openSync, readSync } from 'node:fs';

/** Enough of a file to tell its kind. Unlike the readers of text-file.ts, this does not make it count as an input. */
export function readStart(path: string): string {
  const [fd, bytes] = [openSync(path, 'r'), Buffer.alloc(64)];
  try {
    return bytes.toString('utf8', 0, readSync(fd, bytes));
  } finally {
    closeSync(fd);
  }
}
