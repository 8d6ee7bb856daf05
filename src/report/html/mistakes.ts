import { type ErrorPattern, findablePatterns, listPatterns } from '../../scoring/error-patterns.js';
import type { Overall } from '../../scoring/overall.js';
import { displayName, type Play } from '../../scoring/play.js';
import { explainMisses } from '../../scoring/rungs.js';
import { isScored } from '../../scoring/sample.js';
import type { Scorecard } from '../../scoring/scorecard.js';
import { at, groupBy } from '../../util/lists.js';

interface NamedMistake {
  name: string;
  phrase: string;
  /** What the diagnosis says, if the model makes this mistake more often than chance explains. */
  finding?: string;
}

/** The mistakes that fit a play's answer in a round. None fits any but a wrong answer. */
export type MistakesOf = (play: Play, round: number) => NamedMistake[];

/** With `rung`, the finding is about that rung alone. */
type Candidate = NamedMistake & ErrorPattern & { rung?: string };

/** The mistake that the ranking names for the first rung that a model fails. */
function findAtFailedRung(row: Overall | undefined, plays: readonly Play[]) {
  const rung = row?.climb?.stopsAt ?? row?.ladder?.firstFailed;
  const missed = plays.filter(
    (play) => isScored(play) && play.game.rounds[play.right.indexOf(false)]?.label === rung,
  );
  if (!rung || missed.length === 0) return [];
  const { mistake, clause } = explainMisses(missed);
  return mistake
    ? [{ name: mistake.name, sentence: `This model fails "${rung}", where ${clause}.`, rung }]
    : [];
}

/** For one model's plays of one setup. Those that it makes beyond chance come first, as the likelier causes. */
function listCandidates({ overall }: Scorecard, plays: readonly Play[]): Candidate[] {
  const { model, game } = at(plays, 0);
  const row = overall.find((one) => one.setup === game.setup.label && one.model === displayName(model));
  const findings: { name: string; sentence: string; rung?: string }[] = [
    ...findAtFailedRung(row, plays),
    ...(row?.findings ?? []),
  ];
  // Every answer is some slot, so a favourite counts only where it is a finding.
  const all = findablePatterns(game);
  const usual = findings.flatMap(({ name, sentence, rung }) =>
    all
      .filter((pattern) => pattern.name === name)
      .map((pattern) => ({ ...pattern, finding: sentence, ...(rung && { rung }) })),
  );
  return [...usual, ...listPatterns(game.family)];
}

export function mistakeFinder(card: Scorecard, plays: readonly Play[]): MistakesOf {
  const nameGroup = ({ model, game }: Play): string => `${model.key} ${game.setup.label}`;
  const known = new Map(
    Array.from(groupBy(plays, nameGroup), ([key, own]) => [key, listCandidates(card, own)]),
  );

  return (play, round) => {
    const { game, answers, right, error } = play;
    const answer = answers[round];
    if (error !== undefined || typeof answer !== 'number' || right[round]) return [];
    const fitting = (known.get(nameGroup(play)) ?? []).filter(
      (one) =>
        (!one.rung || one.rung === game.rounds[round]?.label) &&
        one.appliesTo(game) &&
        one.leadsTo(play, round, answer),
    );
    return fitting.filter((one) => fitting.find(({ name }) => name === one.name) === one);
  };
}
