import { goesNowhere } from '../answer/goes-nowhere.js';
import type { Reason } from '../answer/read-answer.js';
import { quote } from '../io/input-error.js';
import type { Game } from '../suites/game.js';
import type { Play } from './play.js';

const ASK_FOR_FORMAT =
  'check that no provider setting keeps the model from ending with "Answer:" and a slot, or run again if the reply is a notice from the server';

const LOOPS = 'the model loops or recites';
const NO_USE = `${LOOPS}, so more tokens would only cost more`;
export const GOES_NOWHERE = `${NO_USE}: set answerOnly, or give the server a grammar`;

/** promptfoo's --no-cache does not reach a gateway. */
export const GATEWAY_CACHE_REMEDY = "Turn the gateway's cache off for these requests, and run again.";

export const blamesLoops = (remedy: string): boolean => remedy.startsWith(LOOPS);

/** What to do about an unanswered question, where the run stored no advice that fits better. */
const REMEDIES: Record<Reason, string> = {
  'cut off': "raise the provider's max tokens",
  refused: "check the provider's safety settings and system prompt",
  empty: "raise the provider's max tokens if the model reasons before it answers",
  'no slot named': ASK_FOR_FORMAT,
  'several slots named': ASK_FOR_FORMAT,
  'no such slot': 'the rules number slots from 0, so check any wording of your own',
};

export type Advice = Partial<Record<Reason, string>>;

export function remedyFor({ setup }: Game, reason: Reason, advice?: Advice): string {
  const remedy = advice?.[reason] ?? REMEDIES[reason];
  return blamesLoops(remedy) && setup.answerOnly ? `${NO_USE}: give the server a grammar` : remedy;
}

/** Each reply that was unanswered for this reason: its round, and its start if that was stored. */
export function repliesFor({ answers, remarks }: Play, reason: Reason): { round: number; start: string }[] {
  return answers
    .flatMap((answer, round) => (typeof answer === 'string' ? round : []))
    .map((round, index) => ({ round, start: remarks.unansweredReplies?.[index] ?? '' }))
    .filter(({ round }) => answers[round] === reason);
}

/** A model that was told to answer at once has no cause to retell the story first, so there a reply's start can tell. */
export function findRemedy(play: Play, reason: Reason): string {
  const { game, remarks } = play;
  const lost =
    reason === 'cut off' &&
    game.setup.answerOnly &&
    !remarks.advice?.[reason] &&
    repliesFor(play, reason).some(
      ({ round, start }) => start && goesNowhere(start, game.texts()[round] ?? ''),
    );
  return remedyFor(game, reason, lost ? { [reason]: GOES_NOWHERE } : remarks.advice);
}

export const ignoredModelNote = (provider: string, model: string): string =>
  `promptfoo does not send the "model" ${quote(model)} that a config gives ${quote(provider)}. Put it in the provider's id.`;
