// Beliefs about beliefs, by forward simulation: each mind holds the latest mind of every user it knows of.
import { at } from '../util/lists.js';

/** One user, just after one of their looks, talks or overhearings. */
export interface Mind {
  user: number;
  /** Counts looks and talks from 1. The deposit is 0. */
  time: number;
  /** The newest state that they saw or heard of. */
  state: number;
  /** The state that was on the monitor when somebody first saw `state`. */
  monitor: number;
  /** How they picture each user. Their own place holds this mind. */
  of: readonly Mind[];
}

/** Every user as they really are. */
export type Minds = readonly Mind[];

export interface Talk {
  type: 'talk';
  users: readonly [number, number];
  listener?: number;
}

/** `unnoticed` is the game's rule. The other two are mistakes. */
export type Overhearing = 'unnoticed' | 'ignored' | 'noticed';

export function mindsAtDeposit(people: number): Minds {
  const of: Mind[] = [];
  for (let user = 0; user < people; user++) of.push({ user, time: 0, state: 0, monitor: 0, of });
  return of;
}

export function afterLook(minds: Minds, time: number, user: number, saw: number, monitor: number): Minds {
  const old = at(minds, user);
  const of = [...old.of];
  const news = saw > old.state;
  const mind = { user, time, state: news ? saw : old.state, monitor: news ? monitor : old.monitor, of };
  of[user] = mind;
  return minds.with(user, mind);
}

/** `learners` come to know all that they and `source` know, and know this of each other. */
function pooled(minds: Minds, time: number, learners: readonly number[], source?: Mind): Minds {
  const [first = 0, ...others] = learners;
  let newest = source ?? at(minds, first);
  const of = [...newest.of];
  for (const learner of source ? learners : others) {
    const mind = at(minds, learner);
    if (mind.state > newest.state) newest = mind;
    // The hottest loop of a long story, so it goes without `at`.
    for (let user = 0; user < of.length; user++) {
      const pictured = mind.of[user] as Mind;
      if (pictured.time > (of[user] as Mind).time) of[user] = pictured;
    }
  }
  const next = [...minds];
  for (const user of learners) {
    of[user] = { user, time, state: newest.state, monitor: newest.monitor, of };
    next[user] = of[user];
  }
  return next;
}

export function afterTalk(minds: Minds, time: number, { users, listener }: Talk, rule: Overhearing): Minds {
  const told = pooled(minds, time, users);
  if (listener === undefined || rule === 'ignored') return told;
  const heard = pooled(told, time, [listener], at(told, users[0]));
  if (rule === 'unnoticed') return heard;
  // The talkers know that the listener heard them, but still learn nothing that only the listener knew.
  const of = [...at(told, users[0]).of];
  const { state, monitor } = at(told, users[0]);
  const known = at(of, listener);
  const next = [...heard];
  of[listener] = { user: listener, time, state: Math.max(state, known.state), monitor, of };
  for (const user of users) {
    of[user] = { user, time, state, monitor, of };
    next[user] = of[user];
  }
  // The listener knows of being noticed, and so pictures the talkers as they now are.
  const own = at(heard, listener);
  const pictured = own.of.map((mind) => (users.includes(mind.user) ? at(of, mind.user) : mind));
  pictured[listener] = { ...own, of: pictured };
  return next.with(listener, pictured[listener]);
}

/** The first user of the chain as they are, the second as the first pictures them, and so on inwards. */
export function listPictures(minds: Minds, chain: readonly number[]): Mind[] {
  let of = minds;
  return chain.map((user) => {
    const mind = at(of, user);
    of = mind.of;
    return mind;
  });
}
