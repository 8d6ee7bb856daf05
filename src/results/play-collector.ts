import { checkShape } from '../io/check-shape.js';
import { InputError } from '../io/input-error.js';
import { dig, tryJson } from '../io/plain-data.js';
import { redact } from '../promptfoo/secrets.js';
import { type Model, type Play, parseStart, rightAnswers } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { grade } from '../scoring/verdict.js';
import type { Game } from '../suites/game.js';
import { findFamily, legally, restore } from '../suites/stored.js';
import { at, groupBy } from '../util/lists.js';
import { nameModels } from './model-names.js';
import { findPrompt } from './prompt-mark.js';
import {
  findRecord,
  type GameRecord,
  gameRecordSchema,
  HOOK_MISSING,
  type PlayRecord,
  playRecordSchema,
} from './records.js';
import { PROMPTFOO_ERROR } from './row-shapes.js';
import { countAt, readOutputTokens, readUsage } from './row-usage.js';
import { type Cell, listOrigins } from './silent-rows.js';

/** Stands in for a row's place in its file, which is slow to find and needed only for an error. */
const PLACE = '\0';

function readReasoning(row: unknown): string[] | undefined {
  const stored = dig(row, 'metadata', 'reasoning');
  const rounds = typeof stored === 'string' ? tryJson(stored) : undefined;
  return Array.isArray(rounds) ? rounds.map((text) => (typeof text === 'string' ? text : '')) : undefined;
}

/** Turns promptfoo's rows into plays. It passes over other tests' rows, and takes a repeated row once. */
export class PlayCollector {
  /** By their keys. */
  readonly games = new Map<string, Game>();
  private readonly models = new Map<string, Model>();
  private readonly found = new Map<string, Play>();
  /** From files in which no row names a run. They may be the newest. */
  private readonly undated = new Set<Play>();
  /** Of the file that is being read. */
  private cells: (Cell & { silentRow?: unknown })[] = [];

  /** `knownGames` are another collector's. Working out a game's answers again takes longer than reading its row. */
  constructor(private readonly options: { keepMessages: boolean; knownGames?: ReadonlyMap<string, Game> }) {}

  add(row: unknown, place: () => string): Play | undefined {
    const record = findRecord(row);
    if (record === undefined) return undefined;
    try {
      findFamily(record, 'result', PLACE);
      return this.addGameRow(row, checkShape(gameRecordSchema, record, PLACE));
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message.replace(PLACE, place)) : error;
    }
  }

  /** Says that the rows so far and those to come are from different files. */
  endFile(): void {
    const undated = this.cells.every(({ silent }) => silent);
    for (const [{ play, silentRow }, { twin, ...origin }] of listOrigins(this.cells)) {
      Object.assign(play, origin, { model: this.findModel(silentRow, { twin }, play.gate?.side) });
      this.keep(play);
      if (undated) this.undated.add(play);
    }
    this.cells = [];
  }

  /** An error is dropped once the same game and repeat was finished, as by --retry-errors. */
  plays(): Play[] {
    this.endFile();
    const plays = [...this.found.values()];
    const tries = groupBy(plays, ({ model, game, repeat }) => `${model.key} ${repeat} ${game.key}`);
    nameModels([...this.models.values()]);
    return [...tries.values()].flatMap((same) => {
      const finished = same.filter((play) => play.error === undefined);
      const lost = same.find((play) =>
        finished.every((other) => parseStart(other.run) < parseStart(play.run)),
      );
      const undated = same.some((play) => this.undated.has(play))
        ? 'a run that timed out throughout'
        : undefined;
      for (const play of finished) play.lostIn = lost?.run ?? undated;
      const kept = finished.length > 0 ? finished : same.slice(-1);
      const failed = same.filter(({ run }) => kept.every((play) => play.run !== run));
      if (failed.length > 0) at(kept, 0).failedTries = failed;
      return kept;
    });
  }

  private restoreGame(record: GameRecord): Game {
    const game = restore(record);
    const known = this.games.get(game.key) ?? this.options.knownGames?.get(game.key) ?? game;
    this.games.set(game.key, known);
    return known;
  }

  private keep(play: Play): void {
    const { model, run, repeat, game } = play;
    this.found.set(`${model.key} ${run} ${repeat} ${isScored(play)} ${game.key}`, play);
  }

  private findModel(row: unknown, played: Partial<PlayRecord> | undefined, side: string | undefined): Model {
    const given = dig(row, 'provider', 'id');
    if (typeof given !== 'string')
      throw new InputError(`${PLACE}: the row has no provider id. Was the file edited?`);
    const { twin, baseline = false } = played ?? {};
    const [id, prompt] = [redact(given), findPrompt(row)];
    const shared = redact(String(dig(row, 'provider', 'label') || id));
    const label = twin ? `${shared} #${twin}` : shared;
    // The gate tries a side's errored games again without its twin.
    const key = JSON.stringify([id, ...(side ? [shared, side] : [label]), ...(prompt ? [prompt] : [])]);
    const model = this.models.get(key) ?? {
      key,
      id,
      label,
      prompt,
      name: label,
      baseline,
      side,
      column: side ? Number(side === 'new') : (countAt(row, 'promptIdx') ?? 0),
    };
    this.models.set(key, model);
    model.baseline ||= baseline;
    return model;
  }

  private addGameRow(row: unknown, record: GameRecord): Play {
    const game = this.restoreGame(record);
    const stored = dig(row, 'response', 'metadata', 'beliefHistory');
    const played = stored === undefined ? undefined : checkShape(playRecordSchema, stored, PLACE);
    const errored = dig(row, 'failureReason') === PROMPTFOO_ERROR;
    const failed = errored || !played;
    const messages = this.options.keepMessages && dig(row, 'metadata', 'messages');
    const play: Play = {
      model: this.findModel(row, played, record.gate?.side),
      game,
      repeat: played?.repeat ?? 0,
      batch: record.batch,
      answers: played?.answers ?? [],
      right: legally(PLACE, () => grade(game, played?.answers ?? [])),
      error: failed
        ? redact(String(errored ? dig(row, 'error') : HOOK_MISSING), dig(row, 'provider'))
        : undefined,
      messages: typeof messages === 'string' ? messages : undefined,
      opening: played?.opening ?? 1,
      reasoning: this.options.keepMessages ? readReasoning(row) : undefined,
      ...readUsage(row, played),
      remarks: {
        ...played,
        outputTokens: played?.outputTokens ?? (played?.date ? undefined : readOutputTokens(row)),
      },
      provenance: played?.provenance,
      run: played?.run,
      date: played?.date ?? /^eval-\w+-(\d{4}-\d\d-\d\d)/.exec(played?.run ?? '')?.[1],
      gate: record.gate,
    };
    if (!failed) checkScore(play, countAt(row, 'score'));
    if (played) this.keep(play);
    const { id, prompt } = play.model;
    this.cells.push({
      play,
      name: JSON.stringify([id, dig(row, 'provider', 'label') || id, prompt?.id, record.gate?.side]),
      row: countAt(row, 'testIdx'),
      column: countAt(row, 'promptIdx'),
      silent: !played,
      ...(!played && { silentRow: row }),
    });
    return play;
  }
}

function checkScore(play: Play, stored: number | undefined): void {
  const { rounds } = play.game;
  const whole =
    play.game.isOver(play.right) &&
    !play.game.isOver(play.right.slice(0, -1)) &&
    play.answers.every((answer, round) => typeof answer === 'string' || answer < at(rounds, round).choices);
  if (whole && Math.abs(rightAnswers(play) / rounds.length - (stored ?? -1)) < 1e-6) return;
  throw new InputError(`${PLACE}: the row's answers do not give its score. Was the file edited?`);
}
