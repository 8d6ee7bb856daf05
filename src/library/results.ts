import { fileURLToPath } from 'node:url';
import { InputError, quote } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import type { Source } from '../results/results-file.js';
import { findRows } from '../results/row-shapes.js';

/** What `promptfoo.evaluate()` resolves to. */
interface Eval {
  toEvaluateSummary(): Promise<unknown>;
}

/** A file, a folder or an eval's id; an eval; or an eval's summary or parsed `.json` file. */
type Result = string | URL | Eval | { results: unknown };

/** One result, a list of them, or a list of promptfoo's rows. */
export type Results = Result | readonly Result[] | readonly { testCase: unknown }[];

const isEval = (value: unknown): value is Eval => typeof dig(value, 'toEvaluateSummary') === 'function';

async function findSource(given: unknown): Promise<Source> {
  if (typeof given === 'string') return given;
  if (given instanceof URL) return fileURLToPath(given);
  // A stored eval keeps its rows in promptfoo's database until it is asked for them.
  const rows = findRows(isEval(given) ? await given.toEvaluateSummary() : given);
  if (rows) return { rows };
  throw new InputError(
    `Results must be a path, an eval's id, or what promptfoo.evaluate() resolves to, got ${given instanceof Promise ? 'a promise. Await it first' : quote(given)}.`,
  );
}

export const listSources = (results: Results): Promise<Source[]> =>
  Promise.all((Array.isArray(results) && !findRows(results) ? results : [results]).map(findSource));
