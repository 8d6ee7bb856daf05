import type { LearnedRule, Round, Tracker } from '../families/family.js';
import type { Mode } from '../rules/modes.js';
import { grade, isRight, isShortcutProof } from '../scoring/verdict.js';
import { type Estimate, estimate, type Tally } from '../statistics/interval.js';
import type { Game } from '../suites/game.js';
import { at } from '../util/lists.js';

/** Shares are in percent of the questions. */
export interface Audit {
  suite: string;
  mode: Mode;
  /** A nested suite has an audit for each order. */
  order?: number | undefined;
  /** The ladder has one for each rung. */
  rung?: string | undefined;
  games: number;
  questions: number;
  chance: number;
  shortcuts: Record<string, number>;
  /** Where the reasoning has several steps: the scores of stopping after each but the last. */
  prefixes?: number[] | undefined;
  /** The score of a rule that sees no names, trained on games from another seed. */
  nameless?: Estimate | null | undefined;
  /** The same for a rule that is told more, where there is one. */
  informed?: { rule: string; score: Estimate | null } | undefined;
  shortcutProof: number;
  kinds: Record<string, number>;
  goldSlots: number[];
  tracker: { agreed: number; firstDisagreement?: string };
}

function emptyAudit(
  { setup, mode, stratum, family, hasRungs }: Game,
  { label, prefixes, choices }: Round,
): Audit {
  return {
    suite: setup.suiteLabel,
    mode,
    order: stratum?.facet === 'order' ? stratum.value : undefined,
    rung: hasRungs ? label : undefined,
    prefixes: prefixes?.slice(1).fill(0),
    games: 0,
    questions: 0,
    chance: 100 / choices,
    shortcuts: {},
    shortcutProof: 0,
    kinds: Object.fromEntries(family.auditing.kinds.map((kind) => [kind, 0])),
    goldSlots: Array(choices).fill(0),
    tracker: { agreed: 0 },
  };
}

/** Counts the rounds of one conversation, from `first` on. */
function count(audit: Audit, game: Game, first: number, texts: readonly string[], tracker: Tracker): void {
  audit.games++;
  for (const [offset, text] of texts.entries()) {
    const round = at(game.rounds, first + offset);
    const { gold, kind, shortcuts, prefixes } = round;
    const hit = (answer: number | undefined): number => Number(isRight(round, answer));
    audit.questions++;
    audit.shortcutProof += Number(isShortcutProof(round));
    audit.kinds[kind] = (audit.kinds[kind] ?? 0) + 1;
    audit.goldSlots[gold] = (audit.goldSlots[gold] ?? 0) + 1;
    for (const [name, answer] of Object.entries(shortcuts))
      audit.shortcuts[name] = (audit.shortcuts[name] ?? 0) + hit(answer);
    audit.prefixes = audit.prefixes?.map((right, step) => right + hit(prefixes?.[step]));
    tracker.read(text);
    if (hit(tracker.answers()?.of('tracker'))) audit.tracker.agreed++;
    else audit.tracker.firstDisagreement ??= `${game.id}, round ${first + offset + 1}`;
  }
}

function toShares(audit: Audit): Audit {
  const share = (n: number): number => (100 * n) / audit.questions;
  const shares = (counts: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(counts).map(([name, n]) => [name, share(n)]));
  return {
    ...audit,
    shortcuts: shares(audit.shortcuts),
    prefixes: audit.prefixes?.map(share),
    shortcutProof: share(audit.shortcutProof),
    kinds: shares(audit.kinds),
    goldSlots: audit.goldSlots.map(share),
  };
}

interface Learner {
  rule: LearnedRule<unknown> | undefined;
  nameless: Tally[];
  informed: Tally[];
}

function tallyGames(game: Game, rule: Pick<LearnedRule<unknown>, 'answers'> | undefined): Tally {
  const hits = grade(game, rule?.answers(game.spec.script) ?? []);
  return { right: hits.filter(Boolean).length, asked: hits.length };
}

function learnedScores(learner: Learner | undefined): Pick<Audit, 'nameless' | 'informed'> {
  const rule = learner?.rule?.informed?.rule;
  return {
    nameless: estimate(learner?.nameless ?? []),
    informed: rule ? { rule, score: estimate(learner.informed) } : undefined,
  };
}

/** One audit for each suite, mode, and order or rung among the games, which are read once and not kept. */
export function auditGames(games: Iterable<Game>, { learn = false } = {}): Audit[] {
  const audits = new Map<string, Audit>();
  const trackers = new Map<string, () => Tracker>();
  const learners = new Map<string, Learner>();
  for (const game of games) {
    const { setup, family, spec } = game;
    const key = `${setup.suiteLabel}/${game.mode}/${game.stratum?.value}`;
    const start = trackers.get(setup.label) ?? family.auditing.tracker(game.header.wording);
    trackers.set(setup.label, start);
    const texts = game.texts();
    const firsts = game.rounds.flatMap(({ newConversation }, index) =>
      index === 0 || newConversation ? index : [],
    );
    for (const [part, first] of firsts.entries()) {
      const own = game.hasRungs ? `${key}/${first}` : key;
      const audit = audits.get(own) ?? emptyAudit(game, at(game.rounds, first));
      audits.set(own, audit);
      count(audit, game, first, texts.slice(first, firsts[part + 1]), start());
    }
    if (!learn) continue;
    const learner = learners.get(key) ?? { rule: family.auditing.learn?.(spec), nameless: [], informed: [] };
    learners.set(key, learner);
    learner.nameless.push(tallyGames(game, learner.rule));
    learner.informed.push(tallyGames(game, learner.rule?.informed));
  }
  return Array.from(audits, ([key, audit]) => ({
    ...toShares(audit),
    ...(learn && learnedScores(learners.get(key))),
  }));
}
