// A game as one short string. A person is one character, so a talk, the commonest event, is two.
//
//   game   phrasing, first rung and stories, joined by spaces
//   story  people|things|start|theories|thing|chain|askers|events
//   event  ab (talk)   ~abc (overheard)   !a (watch)   @a2. (snapshot)   =31. or =3+2. (shuffle, with cycles)
//
// A locker is the slot of each thing, and a theory is how far it shifts.
import { IllegalGame } from '../../rules/illegal-game.js';
import type { Mode } from '../../rules/modes.js';
import { at } from '../../util/lists.js';
import { checkStory } from './legal.js';
import { RUNGS, type Rung } from './rungs.js';
import { type Climb, type Locker, PHRASINGS, SLOTS, type Story, type StoryEvent, shiftBy } from './story.js';

const PEOPLE = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const STORY = /^((?:[A-Z][a-z]+)*)\|([a-z,]+)\|([0-4]+)\|([1-4]*)\|(\d)\|(\w*)\|(\w*)\|([\w~!@=+.]*)$/;
const EVENT = /\w\w|~\w{3}|!\w|@\w\d+\.|=[0-4]+(?:\+\d+)?\./g;

const letter = (person: number): string => PEOPLE.charAt(person);
const personAt = (text: string, index: number): number => PEOPLE.indexOf(text.charAt(index));
const parsePeople = (text: string): number[] => Array.from(text, (_, index) => personAt(text, index));

function unreadable(): never {
  throw new IllegalGame('its packed form is not readable');
}

function packStory({ people, things, start, events, theories, thing, chain, askers }: Story): string {
  const slots = (locker: Locker): string => things.map((_, index) => locker.indexOf(index)).join('');
  const packEvent = (event: StoryEvent): string => {
    if (event.type === 'shuffle') return `=${slots(event.locker)}${event.cycles ? `+${event.cycles}` : ''}.`;
    if (event.type === 'watch') return `!${letter(event.user)}`;
    if (event.type === 'snapshot') return `@${letter(event.user)}${event.nthToLast}.`;
    const pair = letter(event.users[0]) + letter(event.users[1]);
    return event.listener === undefined ? pair : `~${pair}${letter(event.listener)}`;
  };
  return [
    people.join(''),
    things.join(),
    slots(start),
    theories?.map((theory) => theory[0]).join(''),
    thing,
    chain.map(letter).join(''),
    askers?.map(letter).join(''),
    events.map(packEvent).join(''),
  ].join('|');
}

function parseLocker(slots: string): Locker {
  const locker = new Array<number | null>(SLOTS).fill(null);
  for (let thing = 0; thing < slots.length; thing++) locker[Number(slots[thing])] = thing;
  return locker;
}

function parseEvent(text: string): StoryEvent {
  switch (text[0]) {
    case '=': {
      const [slots = '', cycles] = text.slice(1, -1).split('+');
      const locker = parseLocker(slots);
      return cycles ? { type: 'shuffle', locker, cycles: Number(cycles) } : { type: 'shuffle', locker };
    }
    case '!':
      return { type: 'watch', user: personAt(text, 1) };
    case '@':
      return { type: 'snapshot', user: personAt(text, 1), nthToLast: Number(text.slice(2, -1)) };
    case '~':
      return { type: 'talk', users: [personAt(text, 1), personAt(text, 2)], listener: personAt(text, 3) };
    default:
      return { type: 'talk', users: [personAt(text, 0), personAt(text, 1)] };
  }
}

function unpackStory(packed: string): Story {
  const [, people = '', things = '', start = '', theories, thing, chain = '', askers, story = ''] =
    STORY.exec(packed) ?? unreadable();
  const events = story.match(EVENT) ?? [];
  if (events.join('') !== story) unreadable();
  return {
    people: people.match(/[A-Z][a-z]+/g) ?? [],
    things: things.split(','),
    start: parseLocker(start),
    events: events.map(parseEvent),
    ...(theories && { theories: Array.from(theories, (by) => shiftBy(Number(by))) }),
    thing: Number(thing),
    chain: parsePeople(chain),
    ...(askers && { askers: parsePeople(askers) }),
  };
}

export const findRung = ({ first }: Climb, round: number): Rung => at(RUNGS, first + round);

/** Throws an `IllegalGame` for a packed story that breaks the rules. */
export function parseStory(climb: Climb, round: number, mode: Mode): Story {
  const stored = at(climb.stories, round);
  if (typeof stored !== 'string') return stored;
  const story = unpackStory(stored);
  checkStory(story, findRung(climb, round), mode);
  return story;
}

export const packClimb = ({ phrasing, first, stories }: Climb): string =>
  [
    phrasing,
    first + 1,
    ...stories.map((story) => (typeof story === 'string' ? story : packStory(story))),
  ].join(' ');

/** A story is checked when it is read. */
export function unpackClimb(packed: string): Climb {
  const [, phrasing, from, rest = ''] = /^([1-9]) ([1-9]\d?) (.+)$/.exec(packed) ?? unreadable();
  const climb = { phrasing: Number(phrasing), first: Number(from) - 1, stories: rest.split(' ') };
  if (climb.phrasing > PHRASINGS || climb.first + climb.stories.length > RUNGS.length) unreadable();
  return climb;
}
