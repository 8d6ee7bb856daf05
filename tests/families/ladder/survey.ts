// What the benchmark and the slow tests measure on a run of ladder games.
import { ladder } from '../../../src/families/ladder/family.js';
import { Oracle } from '../../../src/families/ladder/oracle.js';
import type { LadderLine } from '../../../src/families/registry.js';
import type { Game } from '../../../src/suites/game.js';
import { at } from '../../../src/util/lists.js';
import { rivalGuesses } from './rivals.js';

/** Hits by the name of a rule or a slot. */
type Counts = Map<string | number, number>;

export interface RungSurvey {
  golds: Counts;
  shortcuts: Counts;
  /** Empty below `last-look`. */
  rivals: Counts;
  trackerRight: number;
  /** Stories whose askers have five different answers. */
  fiveAnswers: number;
}

export interface Survey {
  rungs: Map<string, RungSurvey>;
  /** Of the rule that the suite's bar names: the share of rungs climbed, out of 100. */
  bar: number;
  /** Characters of the longest game. */
  longest: { twoRungs: number; climb: number };
}

function add(counts: Counts, name: string | number, hit: boolean): void {
  counts.set(name, (counts.get(name) ?? 0) + Number(hit));
}

export function surveyOf(games: readonly Game[]): Survey {
  const survey: Survey = { rungs: new Map(), bar: 0, longest: { twoRungs: 0, climb: 0 } };
  const newTracker = ladder.auditing.tracker(undefined);
  for (const game of games) {
    const { rounds } = game.line() as LadderLine;
    let climbing = true;
    for (const [index, { rung, text, gold, story }] of rounds.entries()) {
      const found = survey.rungs.get(rung) ?? {
        golds: new Map(),
        shortcuts: new Map(),
        rivals: new Map(),
        trackerRight: 0,
        fiveAnswers: 0,
      };
      survey.rungs.set(rung, found);
      const tracker = newTracker();
      tracker.read(text);
      const answers = tracker.answers();
      add(found.golds, gold, true);
      found.trackerRight += Number(answers?.of('tracker') === gold);
      climbing &&= answers?.of(story.chain.length > 0 ? 'true-slot' : 'tracker') === gold;
      survey.bar += (100 * Number(climbing)) / rounds.length / games.length;
      if (!story.askers) continue;
      for (const name of Object.keys(at(game.rounds, index).shortcuts))
        add(found.shortcuts, name, answers?.of(name) === gold);
      for (const [name, guess] of rivalGuesses(story)) add(found.rivals, name, guess === gold);
      const oracle = new Oracle(story);
      const slots = story.askers.map((asker) => oracle.believed(story.chain.with(0, asker)));
      found.fiveAnswers += Number(new Set(slots).size === 5);
    }
    const length = (count: number): number =>
      rounds.slice(0, count).reduce((total, { text }) => total + text.length, 0);
    survey.longest.twoRungs = Math.max(survey.longest.twoRungs, length(2));
    survey.longest.climb = Math.max(survey.longest.climb, length(rounds.length));
  }
  return survey;
}

/**
 * What the rule behind the bar of single questions scores on them, out of 100. It gets the facts right. For a belief it
 * gives the real slot or, where no rung below `unseen` is asked, what the last person named would think of the start.
 */
export function measureQuestionBar(games: readonly Game[]): number {
  const newTracker = ladder.auditing.tracker(undefined);
  const fromUnseen = games.every(({ stratum }) => (stratum?.value ?? 0) >= 5);
  const right = games.filter((game) => {
    const { text, gold, story } = at((game.line() as LadderLine).rounds, 0);
    if (fromUnseen) return new Oracle(story).beliefFrom(0, at(story.chain, -1)) === gold;
    const tracker = newTracker();
    tracker.read(text);
    return tracker.answers()?.of(story.chain.length > 0 ? 'true-slot' : 'tracker') === gold;
  });
  return (100 * right.length) / games.length;
}
