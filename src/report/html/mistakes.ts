import { type ErrorPattern, findablePatterns, listPatterns } from '../../scoring/error-patterns.js';
import { displayName, type Play } from '../../scoring/play.js';
import type { Scorecard } from '../../scoring/scorecard.js';

interface NamedMistake {
  name: string;
  phrase: string;
  /** What the diagnosis says, if the model makes this mistake more often than chance explains. */
  finding?: string;
}

/** The mistakes that fit a play's answer in a round. None fits any but a wrong answer. */
export type MistakesOf = (play: Play, round: number) => NamedMistake[];

/** Those that the model makes beyond chance come first, as the likelier causes. */
export function mistakeFinder({ overall }: Scorecard): MistakesOf {
  const known = new Map<string, (NamedMistake & ErrorPattern)[]>();

  function candidatesFor({ model, game }: Play): (NamedMistake & ErrorPattern)[] {
    const { findings = [] } =
      overall.find((row) => row.setup === game.setup.label && row.model === displayName(model)) ?? {};
    const own = listPatterns(game.family);
    // Every answer is some slot, so a favourite counts only where it is a finding.
    const all = findablePatterns(game);
    const usual = findings.flatMap(({ name, sentence }) =>
      all.filter((pattern) => pattern.name === name).map((pattern) => ({ ...pattern, finding: sentence })),
    );
    const others = own.filter(({ name }) => !findings.some((finding) => finding.name === name));
    return [...usual, ...others];
  }

  return (play, round) => {
    const { model, game, answers, right, error } = play;
    const answer = answers[round];
    if (error !== undefined || typeof answer !== 'number' || right[round]) return [];
    const key = `${model.key} ${game.setup.label}`;
    const candidates = known.get(key) ?? candidatesFor(play);
    known.set(key, candidates);
    return candidates.filter((pattern) => pattern.appliesTo(game) && pattern.leadsTo(play, round, answer));
  };
}
