// A finished gate, in the form that `promptfoo export` writes.
import { randomUUID } from 'node:crypto';
import { dig, type Fields, isFields } from '../io/plain-data.js';
import { findRecord } from '../results/records.js';
import { PROMPTFOO_ERROR } from '../results/row-shapes.js';
import { BARE_PROMPT } from '../scoring/play.js';
import { groupBy, sum } from '../util/lists.js';

export interface ViewerColumn {
  name: string;
  rows: Fields[];
}

const numberAt = (row: unknown, ...path: string[]): number => Number(dig(row, ...path)) || 0;

function totals(counts: readonly unknown[]): Fields {
  const entries = counts.filter(isFields).flatMap((own) => Object.entries(own));
  return Object.fromEntries(
    Array.from(
      groupBy(entries, ([name]) => name),
      ([name, own]) => {
        const values = own.map(([, value]) => value);
        return [
          name,
          values.some(isFields) ? totals(values) : sum(values.map((value) => Number(value) || 0)),
        ];
      },
    ),
  );
}

/** The head of a column, as promptfoo's evaluator sums it. */
function sumMetrics(rows: readonly Fields[]): Fields {
  const total = (...path: string[]): number => sum(rows.map((row) => numberAt(row, ...path)));
  const checks = rows.flatMap((row) => dig(row, 'gradingResult', 'componentResults') ?? []);
  const passed = checks.filter((check) => dig(check, 'pass')).length;
  const errors = rows.filter(({ failureReason }) => failureReason === PROMPTFOO_ERROR).length;
  const named = (of: (score: number, weight: number) => number): Fields =>
    totals(
      rows.map((row) =>
        Object.fromEntries(
          Object.entries(row.namedScores ?? {}).map(([name, score]) => [
            name,
            of(Number(score), Number(dig(row, 'gradingResult', 'namedScoreWeights', name) ?? 1)),
          ]),
        ),
      ),
    );
  return {
    score: total('score'),
    testPassCount: total('success'),
    testFailCount: rows.length - total('success') - errors,
    testErrorCount: errors,
    assertPassCount: passed,
    assertFailCount: checks.length - passed,
    totalLatencyMs: total('latencyMs'),
    tokenUsage: totals(rows.map((row) => dig(row, 'response', 'tokenUsage'))),
    namedScores: named((score, weight) => score * weight),
    namedScoresCount: named((_, weight) => weight),
    namedScoreWeights: named((_, weight) => weight),
    cost: total('cost'),
  };
}

const gameOf = (row: Fields): unknown => dig(findRecord(row), 'id');

/** A stored base may be trimmed, or the viewer's own download, and lack what promptfoo's database demands. */
function completed(row: Fields): Fields {
  return {
    ...row,
    prompt: isFields(row.prompt) ? row.prompt : { raw: String(gameOf(row)), label: BARE_PROMPT },
    testCase: { vars: { game: gameOf(row) }, ...(isFields(row.testCase) && row.testCase) },
    success: Boolean(row.success ?? row.score === 1),
    score: numberAt(row, 'score'),
  };
}

export function* buildExport(description: string, given: readonly ViewerColumn[]): Generator<string> {
  const columns = given.map(({ name, rows }) => ({ name, rows: rows.map(completed) }));
  const prompts = columns.map(({ name, rows }) => {
    const label = String(dig(rows[0], 'prompt', 'label') ?? BARE_PROMPT);
    return { raw: label, label, provider: name, metrics: sumMetrics(rows) };
  });
  const providers = columns.map(({ name, rows }) => ({ id: dig(rows[0], 'provider', 'id'), label: name }));
  const evalId = `eval-${randomUUID().slice(0, 3)}-${new Date().toISOString().slice(0, 19)}`;
  const head = {
    evalId,
    config: { description, providers, prompts: prompts.map(({ raw }) => raw) },
    vars: ['game'],
  };
  yield `${JSON.stringify(head).slice(0, -1)},"results":{"version":3,"prompts":${JSON.stringify(prompts)},"results":[`;
  const tests = new Map<string, number>();
  for (const [promptIdx, { rows }] of columns.entries()) {
    const seen = new Map<unknown, number>();
    for (const [index, row] of rows.entries()) {
      const game = gameOf(row);
      seen.set(game, (seen.get(game) ?? 0) + 1);
      const test = `${game} ${seen.get(game)}`;
      tests.set(test, tests.get(test) ?? tests.size);
      yield `${promptIdx + index > 0 ? ',' : ''}${JSON.stringify({ ...row, promptIdx, testIdx: tests.get(test) })}`;
    }
  }
  yield ']}}';
}
