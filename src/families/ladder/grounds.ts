// The few events that an answer rests on. Each is given by its time: event i happens at time i + 1.
import { at } from '../../util/lists.js';
import type { Oracle, Sighting } from './oracle.js';
import type { StoryEvent } from './story.js';

/** What one person of the chain knows of the next. */
export interface Link {
  outer: number;
  inner: number;
  /** The inner person's latest talk that the outer knows of, or 0. */
  time: number;
  /** How word of it got there, if the outer person was not present. */
  hops: Hop[];
}

export interface Hop {
  time: number;
  from: number;
}

export interface Grounds {
  links: Link[];
  /** The state that the last person goes by. */
  state: number;
  /** The look that showed it, unless it is the first state. */
  look: Sighting | undefined;
  /** How word of the look reached the last person, if it was another's. */
  hops: Hop[];
}

function presentAt(event: StoryEvent): number[] {
  if (event.type === 'shuffle') return [];
  if (event.type !== 'talk') return [event.user];
  return event.listener === undefined ? [...event.users] : [...event.users, event.listener];
}

/** The first route by which word of the event at `time` reached a person, if it had by time `end`. */
function traceRoute(
  events: readonly StoryEvent[],
  time: number,
  person: number,
  end: number,
): Hop[] | undefined {
  const routes = new Map(presentAt(at(events, time - 1)).map((present): [number, Hop[]] => [present, []]));
  for (let now = time + 1; now <= end && !routes.has(person); now++) {
    const event = at(events, now - 1);
    const from = event.type === 'talk' ? event.users.find((user) => routes.has(user)) : undefined;
    if (from === undefined) continue;
    const route = [...(routes.get(from) ?? []), { time: now, from }];
    for (const present of presentAt(event)) if (!routes.has(present)) routes.set(present, route);
  }
  return routes.get(person);
}

export function findGrounds(oracle: Oracle): Grounds {
  const { events } = oracle.story;
  const minds = oracle.pictures();
  const links = minds.slice(1).map(({ user: inner, time }, index): Link => {
    const { user: outer, time: end } = at(minds, index);
    return { outer, inner, time, hops: (time > 0 && traceRoute(events, time, outer, end)) || [] };
  });
  const { user, time, state } = at(minds, -1);
  for (const look of oracle.sightings) {
    const hops =
      state > 0 && look.state === state && look.time <= time && traceRoute(events, look.time, user, time);
    if (hops) return { links, state, look, hops };
  }
  return { links, state, look: undefined, hops: [] };
}

/** The times of the events that decide the answer to a question about a belief. */
export function decisiveTimes(oracle: Oracle): number[] {
  const { links, state, look, hops } = findGrounds(oracle);
  const times = [...links, ...links.flatMap((link) => link.hops), ...hops, at(oracle.states, state)];
  if (look) times.push({ time: look.time, from: look.user });
  if (oracle.story.theories) times.push(at(oracle.states, -1));
  return times.map(({ time }) => time);
}
