// The waves run in a home of their own, so the viewer gets the whole gate as one eval, by `promptfoo import`.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { write } from '../io/write-file.js';
import { describeFailure, type Launch, runPromptfoo, withScratch } from '../promptfoo/command.js';
import { at, range } from '../util/lists.js';
import { buildExport, type ViewerColumn } from './viewer-export.js';

/** Another process may be setting up the same database. */
const TRIES = 3;

/** Throws if promptfoo would not take it. */
export function addToViewer(
  columns: readonly ViewerColumn[],
  flags: string[],
  launch: Launch,
): Promise<void> {
  const description = `belief-history gate: ${at(columns, 1).name} against base ${at(columns, 0).name}`;
  return withScratch(async (folder) => {
    const path = join(folder, 'gate.json');
    await write(buildExport(description, columns), path);
    // With its own id and --force, a try that got halfway is replaced by the next.
    for (const attempt of range(TRIES)) {
      const ran = await runPromptfoo(['import', path, '--force', ...flags], launch);
      if (ran.code === 0) return;
      if (attempt + 1 === TRIES) throw describeFailure('The viewer has no entry for this gate', ran);
      await setTimeout(process.pid % 1000);
    }
  });
}
