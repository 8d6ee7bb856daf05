// What the page unpacks only when a game is opened.
import { gzipSync } from 'node:zlib';
import type { TimelineRow } from '../../families/family.js';
import { capital, plural, printable } from '../../io/printable.js';
import type { Answer, Play } from '../../scoring/play.js';
import { findRemedy } from '../../scoring/remedies.js';
import { at, range } from '../../util/lists.js';
import { formatTime } from '../usage-text.js';
import { marksOf } from './game-data.js';
import type { MistakesOf } from './mistakes.js';
import type { TextCap } from './text-cap.js';
import { listTurns } from './turns.js';

/** An index of `GameDetail.texts`, so that what several models were sent is stored once. */
type TextId = number;

export interface TurnDetail {
  answer: Answer | undefined;
  /** The messages that this round added to its conversation. */
  added: [role: string, content: TextId][];
  reply: TextId | undefined;
  reasoning: TextId | undefined;
  /** The mistakes that fit a wrong answer, or the cause and remedy of another miss. */
  notes: [title: string, text: TextId][];
  /** The time and the tokens that the reply took, as far as the results say. */
  usage: string | undefined;
}

export interface PlayDetail {
  turns: TurnDetail[];
  /** The prompts come from the game, since the row holds none. */
  rebuilt: boolean;
}

export interface GameDetail {
  /** Those that some model was asked. `start` is the first round of the same conversation. */
  rounds: { label: string; gold: number; choices: number; start: number }[];
  rows: TimelineRow[];
  texts: string[];
  /** In the order of the list's. */
  plays: PlayDetail[];
}

type Note = [title: string, text: string];

/** Tabs stay, so that a prompt can be copied as it was sent. */
const shown = (text: string): string => text.replaceAll('\r\n', '\n').split('\t').map(printable).join('\t');

/** Nearly any wrong slot fits some mistake, so only one that the diagnosis found is given as the cause. */
function mistakeNotes([first, ...others]: ReturnType<MistakesOf>): Note[] {
  if (!first) return [['No known mistake gives this answer.', '']];
  const meaning = first.phrase.includes(first.name) ? '' : `Such answers ${first.phrase}. `;
  const lead: Note = first.finding
    ? [`Mistake: ${first.name}.`, first.finding]
    : [
        `Fits: ${first.name}.`,
        `${meaning}This may be chance, since the model does not make this mistake clearly more often than guessing would.`,
      ];
  return others.length > 0 ? [lead, ['Also fits:', `${others.map(({ name }) => name).join('; ')}.`]] : [lead];
}

function errorNotes({ error = '', gate, remarks }: Play): Note[] {
  const retry = gate ? 'the gate' : '"promptfoo eval --retry-errors"';
  const first = remarks.lasting ? 'fix the cause, or the error will come back' : 'check the cause';
  return [
    ['Cause:', error],
    ['Remedy:', `${first}. Then run ${retry} to play the game again.`],
  ];
}

function describeUsage({ remarks }: Play, round: number): string | undefined {
  const [ms, tokens] = [remarks.questionMs?.[round], remarks.questionOutputTokens?.[round]];
  const parts = [
    typeof ms === 'number' && formatTime(ms),
    typeof tokens === 'number' && plural(Math.round(tokens), 'output token'),
  ];
  return parts.filter(Boolean).join(' and ') || undefined;
}

function buildDetail(plays: readonly Play[], mistakesOf: MistakesOf, cap: TextCap): GameDetail {
  const { game } = at(plays, 0);
  const marks = plays.map(marksOf);
  const asked = range(Math.max(...marks.map(({ length }) => length))).map((round) => at(game.rounds, round));
  const ids = new Map<string, TextId>();
  const idOf = (text: string): TextId => ids.get(text) ?? ids.set(text, ids.size).size - 1;
  let texts: readonly string[] | undefined;
  const textsOnce = (): readonly string[] => {
    texts ??= game.texts();
    return texts;
  };

  const details = plays.map((play, index): PlayDetail => {
    const own = at(marks, index);
    const { turns, rebuilt } = listTurns(play, asked.slice(0, own.length), textsOnce);
    const turnDetails = own.map((mark, round): TurnDetail => {
      const { added = [], reply } = turns[round] ?? {};
      const [answer, reasoning] = [play.answers[round], play.reasoning?.[round]];
      const keep = (text: string): TextId => idOf(cap.shorten(text, play.right[round] ?? false));
      let notes: Note[] = [];
      if (mark === '!') notes = errorNotes(play);
      else if (mark === '✗') notes = mistakeNotes(mistakesOf(play, round));
      else if (typeof answer === 'string') notes = [['Remedy:', `${findRemedy(play, answer)}.`]];
      return {
        answer,
        added: added.map(({ role, content }) => [printable(role), idOf(content)]),
        reply: reply === undefined ? undefined : keep(reply),
        reasoning: reasoning ? keep(reasoning) : undefined,
        notes: notes.map(([title, text]) => [title, idOf(text)]),
        usage: describeUsage(play, round),
      };
    });
    return { turns: turnDetails, rebuilt };
  });
  const { stratum, roundCount } = game;
  const rounds = asked.map(({ label, gold, choices }, round) => ({
    label:
      stratum && roundCount === 1
        ? `${capital(stratum.facet)} ${stratum.value}: ${label}`
        : `${round + 1}. ${label}`,
    gold,
    choices,
    start: asked.findLastIndex(({ newConversation }, first) => !first || (first <= round && newConversation)),
  }));
  return { rounds, rows: game.timeline(asked.length), texts: Array.from(ids.keys(), shown), plays: details };
}

/** The details of some games, as gzipped JSON in base64. */
export function packed(games: readonly Play[][], mistakesOf: MistakesOf, cap: TextCap): string {
  const details = games.map((plays) => buildDetail(plays, mistakesOf, cap));
  return gzipSync(JSON.stringify(details), { level: 3 }).toString('base64');
}
