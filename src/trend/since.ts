import { resolve } from 'node:path';
import { InputError, quote } from '../io/input-error.js';
import { parseStart } from '../scoring/play.js';
import { at } from '../util/lists.js';
import type { History } from './read-runs.js';

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d:\d\d)?)?$/i;

/** In UTC, unless it names another zone. NaN if it is no time. */
function parseTime(text: string): number {
  const [, day = '', time = '00:00', zone = 'Z'] = TIME.exec(text) ?? [];
  // Date.parse takes 30 February for a day in March.
  const exists = new Date(day).toJSON()?.startsWith(day);
  return exists ? Date.parse(`${day}T${time}${/^[+-]/.test(zone) ? zone : 'Z'}`) : NaN;
}

/** Without the runs before `since`, which is a date, a time, an eval's id or one of the files. */
export function keepSince({ runs, unreadable }: History, since: string): History {
  const named = runs.find(({ ids, file }) => ids.includes(since) || resolve(file) === resolve(since));
  // An id holds its time, so it still works once its file has been deleted.
  const start = named?.order ?? (parseStart(since) || parseTime(since));
  if (Number.isNaN(start))
    throw new InputError(
      `--since must be a date such as 2026-03-04, a time such as 2026-03-04T02:00, an eval's id, or one of the results files, got ${quote(since)}.`,
    );
  const kept = runs.filter(({ order }) => order >= start);
  if (kept.length === 0)
    throw new InputError(
      `No run was played since ${since}. The latest is ${at(runs, -1).ids[0] ?? at(runs, -1).file}, and times are in UTC.`,
    );
  return { runs: kept, unreadable: unreadable.filter(({ order }) => order >= start) };
}
