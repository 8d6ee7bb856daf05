// docs/formats.md gives the format.
import { IllegalGame } from '../../rules/illegal-game.js';
import type { GameEvent, Locker, Script } from '../../rules/types.js';
import type { GameHeader } from '../family.js';

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN';

const PACKED_SCRIPT = /^d\w{2,50}(?: [tmwsrpc][\w.]+(?::\d{1,16}|>\w{1,32})?)+$/;

function packList(list: Locker): string {
  let text = '';
  for (const n of list) text += n === null ? '.' : DIGITS[n];
  return text;
}

function packEvent(event: GameEvent): string {
  switch (event.type) {
    case 'shuffle':
      return `m${packList(event.locker)}${event.cycles ? `:${event.cycles}` : ''}`;
    case 'watch':
      return `w${DIGITS[event.user]}`;
    case 'snapshot':
      return `s${DIGITS[event.user]}:${event.nthToLast}`;
    case 'talk':
      return `c${packList(event.listener === undefined ? event.users : [...event.users, event.listener])}`;
    case 'retrieve':
      return `r${packList([event.user, event.believed, event.actual, ...event.locker])}${event.chain ? `>${packList(event.chain)}` : ''}`;
  }
}

export function packScript({ start, theories = [], people, events }: Script): string {
  return [
    `d${packList(start)}`,
    ...(people ? [`p${DIGITS[people - 1]}`] : []),
    ...theories.map((theory) => `t${packList(theory)}`),
    ...events.map(packEvent),
  ].join(' ');
}

/** A dot comes out below zero. */
function unpackList(text: string): number[] {
  const list: number[] = [];
  for (let i = 0; i < text.length; i++) list.push(DIGITS.indexOf(text.charAt(i)));
  return list;
}

function unpackEvent(word: string): GameEvent {
  const mark = word.search(/[:>]/);
  const list = unpackList(word.slice(1, mark < 0 ? undefined : mark));
  const extra = mark < 0 ? '' : word.slice(mark + 1);
  const [user = -1, second = -1, third] = list;
  const lockerFrom = (first: number): Locker => list.slice(first).map((n) => (n < 0 ? null : n));
  if (word[0] === 'm') return { type: 'shuffle', locker: lockerFrom(0), cycles: Number(extra) || undefined };
  if (word[0] === 'w') return { type: 'watch', user };
  if (word[0] === 's') return { type: 'snapshot', user, nthToLast: Number(extra) || 0 };
  if (word[0] === 'c') return { type: 'talk', users: [user, second], listener: third };
  const chain = extra ? unpackList(extra) : undefined;
  return { type: 'retrieve', user, believed: second, actual: third ?? -1, locker: lockerFrom(3), chain };
}

export function unpackScript(packed: string, { mode }: Pick<GameHeader, 'mode'>): Script {
  if (!PACKED_SCRIPT.test(packed)) throw new IllegalGame('its script cannot be read');
  const [deposit = '', ...words] = packed.split(' ');
  const theories: number[][] = [];
  const events: GameEvent[] = [];
  let people: number | undefined;
  for (const word of words) {
    if (word[0] === 't') theories.push(unpackList(word.slice(1)));
    else if (word[0] === 'p') people = DIGITS.indexOf(word.charAt(1)) + 1;
    else events.push(unpackEvent(word));
  }
  return {
    mode,
    start: unpackList(deposit.slice(1)),
    theories: theories.length > 0 ? theories : undefined,
    people,
    events,
  };
}
