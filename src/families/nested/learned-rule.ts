// A learned rule that sees only the length of a chain and its last name. It follows the news to that one
// user, and guesses at which of their talks the chain ends. It never asks what anyone thinks of another.

import { depthOf } from '../../rules/looks.js';
import type { Talk } from '../../rules/minds.js';
import { pictures } from '../../rules/oracle.js';
import { listVisits } from '../../rules/reducer.js';
import type { Locker, Script } from '../../rules/types.js';
import { at, sum } from '../../util/lists.js';
import type { Informed } from '../locker/learned-rule.js';
import { feature, likeliest, train } from '../locker/regression.js';
import { drawDesign } from './plot.js';

export const LAST_NAME = "a learned rule that follows only the chain's last name";

const RATE = 0.1;

interface Past {
  looks: { user: number; saw: number }[];
  /** `told` is the newest state that the talkers know, and `looks` counts those before the talk. */
  talks: (Talk & { told: number; looks: number })[];
  /** The newest state that each user knows. */
  news: number[];
}

/** A state that the answer may rest on. */
interface Candidate {
  state: number;
  slot: number;
  features: number[];
}

/** Whether the last talk in which `name` told of a state is likely to be the last that others know of them. */
function talkFeatures(
  { looks, talks }: Past,
  place: number,
  name: number,
  look: number,
  skip: number,
): number[] {
  const talk = at(talks, place);
  const later = talks.slice(place + 1);
  const waitOf = (user: number | undefined): number => {
    const wait = later.findIndex(({ users }) => users.some((talker) => talker === user));
    return wait < 0 ? Infinity : wait;
  };
  const wait = waitOf(name);
  const passesOn = (user: number | undefined): number =>
    2 * Math.min(6, waitOf(user)) + Number(waitOf(user) < wait);
  const hearers = [talk.users.find((user) => user !== name), talk.listener];
  const lookers = looks.slice(talk.looks, talk.looks + 3).map(({ user }) => user);
  return [
    Math.max(0, looks.length - talk.looks - skip + 6),
    talk.looks - look,
    Math.min(8, (later[wait]?.looks ?? looks.length) - talk.looks),
    Math.min(12, wait),
    passesOn(hearers[0]),
    talk.listener === undefined ? 0 : 1 + passesOn(talk.listener),
    hearers.filter((user) => user !== undefined && lookers.includes(user)).length,
  ].map((value, group) => feature(group, value));
}

function listCandidates(past: Past, name: number, order: number, slots: readonly number[]): Candidate[] {
  const { looks, talks, news } = past;
  const { skip, span } = drawDesign(order);
  // The suite draws its answer from states of about this age.
  const window = [...looks.entries()].slice(-skip - span - 1, -skip).reverse();
  const ownLook = looks.findLastIndex(({ user }) => user === name);
  return window.map(([look, { user, saw }], age) => {
    const told = [...talks.keys()].filter(
      (place) => at(talks, place).told === saw && at(talks, place).users.includes(name),
    );
    const features = [
      age,
      window.filter(([, other]) => slots[other.saw] === slots[saw]).length,
      Number(user === name) + Number(look === ownLook),
      told.length,
      Number(news[name] === saw),
    ].map((value, group) => feature(8 + group, value));
    if (told.length > 0) features.push(...talkFeatures(past, at(told, -1), name, look, skip));
    return { state: saw, slot: at(slots, saw), features };
  });
}

/** The candidates of each question. */
function listQuestions({ start, events }: Script): Candidate[][] {
  const states: Locker[] = [start];
  const past: Past = { looks: [], talks: [], news: [] };
  const tell = (user: number, state: number): void => {
    past.news[user] = Math.max(past.news[user] ?? 0, state);
  };
  const questions: Candidate[][] = [];
  for (const event of events) {
    if (event.type === 'watch' || event.type === 'snapshot') {
      const saw = states.length - depthOf(event);
      past.looks.push({ user: event.user, saw });
      tell(event.user, saw);
    } else if (event.type === 'talk') {
      const told = Math.max(...event.users.map((user) => past.news[user] ?? 0));
      past.talks.push({ ...event, told, looks: past.looks.length });
      for (const user of [...event.users, event.listener]) if (user !== undefined) tell(user, told);
    } else {
      if (event.type === 'retrieve' && event.chain) {
        const slots = states.map((locker) => locker.indexOf(event.user));
        questions.push(listCandidates(past, at(event.chain, -1), event.chain.length, slots));
      }
      states.push(event.locker);
    }
  }
  return questions;
}

const listChoices = (candidates: readonly Candidate[]): number[][] =>
  candidates.map(({ features }) => features);

export const fromLastName: Informed = (training) => {
  // The last name of a chain of one is the whole chain.
  if (at(listVisits(at(training, 0)), 0).chain?.length === 1) return undefined;
  const examples = training.flatMap((script) => {
    const questions = listQuestions(script);
    return listVisits(script).flatMap(({ world, chain = [] }, round) => {
      const candidates = at(questions, round);
      const behind = at(pictures(world, chain), -1).state;
      const right = candidates.findIndex(({ state }) => state === behind);
      return right < 0 ? [] : { choices: listChoices(candidates), right };
    });
  });
  const oddsOf = train(examples, RATE);
  const answers = (script: Script): number[] =>
    listQuestions(script).map((candidates) => {
      const odds = oddsOf(listChoices(candidates));
      return likeliest(
        script.start.map((_, slot) => sum(odds.filter((_, index) => at(candidates, index).slot === slot))),
      );
    });
  return { rule: LAST_NAME, answers };
};
