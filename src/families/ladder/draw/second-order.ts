// The plot of a chain of two names.
//
// In each round, three hosts look at a state of their own, in any order, and then each talks to a visitor. A
// visitor meets the first host in one round, the second in the next, and the third in the one after, so news of
// a host only reaches later visitors. The askers are the five who meet all three. The other visitors keep an
// asker's place among the five from being their place among a host's talks.
//
// The inner person is drawn last, and an asker's three hosts give three answers, so only the inner name picks
// out the right talk, and only that talk picks out the right look.
import { range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { ASKERS, SLOTS } from '../story.js';
import { look, MOVE, type Plot, talk } from './plot.js';

const HOSTS = range(3);
const ROUNDS = ASKERS + HOSTS.length - 1;
const visitorOf = (host: number, round: number): number => 2 * HOSTS.length - 1 + round - host;
const askers = range(ASKERS).map((asker) => visitorOf(0, asker));

interface Look {
  host: number;
  round: number;
  /** As in `Plot.answers`. */
  answer: number;
}

/** Answers differ within a round, among a visitor's hosts, and among a host's askers. */
function clash(one: Omit<Look, 'answer'>, other: Look): boolean {
  const [visitor, otherVisitor] = [visitorOf(one.host, one.round), visitorOf(other.host, other.round)];
  const bothAsk = askers.includes(visitor) && askers.includes(otherVisitor);
  return one.round === other.round || visitor === otherVisitor || (one.host === other.host && bothAsk);
}

/** The hosts' looks in order. A fixed pattern of answers would let the slots alone tell whose look each is. */
function listLooks(random: Random): Look[] {
  const looks: Look[] = [];
  for (const round of range(ROUNDS))
    for (const host of random.shuffled(HOSTS)) {
      const taken = looks.filter((other) => clash({ host, round }, other)).map(({ answer }) => answer);
      // A move must change the slot, which is 0 at the start.
      const free = range(SLOTS).filter(
        (answer) => !taken.includes(answer) && answer !== (looks.at(-1)?.answer ?? 0),
      );
      if (free.length === 0) return listLooks(random);
      looks.push({ host, round, answer: random.pick(free) });
    }
  return looks;
}

export function secondOrderPlot(random: Random): Plot {
  const looks = listLooks(random);
  const steps = range(ROUNDS).flatMap((round) => [
    ...looks.filter((one) => one.round === round).flatMap(({ host }) => [MOVE, look(host, true)]),
    ...HOSTS.map((host) => talk(host, visitorOf(host, round))),
  ]);
  steps.push(MOVE, ...random.shuffled(askers).map((user) => look(user)), MOVE);
  const inner = random.pick(HOSTS);
  const states = askers.map(
    (asker) => 1 + looks.findIndex(({ host, round }) => host === inner && visitorOf(host, round) === asker),
  );
  const answers = [0, ...looks.map(({ answer }) => answer)];
  return { people: visitorOf(0, ROUNDS - 1) + 1, steps, askers, shared: [inner], states, answers };
}
