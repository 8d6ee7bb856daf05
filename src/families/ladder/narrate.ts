import type { Mode } from '../../rules/modes.js';
import { compile, type Fill, ordinal } from '../../text/template.js';
import type { WordingChanges } from '../../text/wording.js';
import { at, range } from '../../util/lists.js';
import type { GameHeader } from '../family.js';
import type { Rung } from './rungs.js';
import { isOverheard, SLOTS, type Story } from './story.js';
import { choosePhrasing, type Role } from './wording.js';

type Say = Record<Role, Fill>;

let compiled: { wording: WordingChanges | undefined; says: Map<string, Say> } | undefined;

/** Games come in long runs of one wording, so its compiled templates are kept. */
function makeNarrator(phrasing: number, { control = false, wording }: GameHeader): Say {
  if (!compiled || compiled.wording !== wording) compiled = { wording, says: new Map() };
  const key = `${phrasing} ${control}`;
  const say =
    compiled.says.get(key) ??
    (Object.fromEntries(
      Object.entries(choosePhrasing(phrasing, control, wording)).map(([role, text]) => [role, compile(text)]),
    ) as Say);
  compiled.says.set(key, say);
  return say;
}

export const joinNames = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${at(names, -1)}` : names.join();

/** The paragraphs of rules that a story needs. None depends on who is asked about. */
function narrateRules({ events, theories, chain }: Story, mode: Mode): Role[][] {
  // A question of fact needs none, and "slots 0 to 4" would offer slot 0 as a second meaning of "first".
  if (chain.length === 0) return [];
  const when = (needed: unknown, role: Role): Role[] => (needed ? [role] : []);
  const older = events.some((event) => event.type === 'snapshot' && event.nthToLast > 1);
  const talks = chain.length > 1;
  const latest = mode === 'zero' ? 'LastRule' : 'LastPhotoRule';
  const alone = older ? 'NewestRule' : latest;
  const together = mode === 'zero' ? 'LastHeardRule' : 'NewestHeardRule';
  const sight: Role[] = [
    'Intro',
    mode === 'zero' ? 'LookRule' : 'PhotoRule',
    ...when(older, 'CountRule'),
    talks ? together : alone,
    theories ? 'TheoryRule' : 'StillRule',
  ];
  if (!talks) return [sight];
  return [
    sight,
    ['TalkRule', ...when(events.some(isOverheard), 'OverhearRule')],
    ['ChainRule', ...when(theories, 'ChainTheoryRule')],
  ];
}

function narrateOpening({ people, things, start, theories, chain }: Story, say: Say): string[] {
  if (people.length === 0)
    return things.map((thing, index) => say.Put({ thing, slot: start.indexOf(index) }));
  const thing = at(things, 0);
  const held = range(SLOTS).flatMap((by) => {
    const holders = people.filter((_, person) => theories?.[person]?.[0] === by);
    return holders.length > 0 ? say.Theory({ people: joinNames(holders), by, thing }) : [];
  });
  const opening = chain.length > 1 ? say.CrowdStart : say.Start;
  return [...held, opening({ people: joinNames(people), thing, slot: start.indexOf(0) })];
}

function eventLines({ people, things, start, events }: Story, say: Say): string[] {
  const lines: string[] = [];
  const thing = at(things, 0);
  let [locker, counter] = [start, 0];
  for (const event of events) {
    if (event.type === 'talk') {
      const [a, b] = [at(people, event.users[0]), at(people, event.users[1])];
      const { listener } = event;
      lines.push(
        listener === undefined ? say.Talk({ a, b }) : say.Overheard({ a, b, listener: at(people, listener) }),
      );
    } else if (event.type === 'shuffle') {
      counter += event.cycles ?? 0;
      for (const [index, name] of things.entries()) {
        const slot = event.locker.indexOf(index);
        if (locker[slot] !== index)
          lines.push(say[counter ? 'CountedMove' : 'Move']({ thing: name, slot, counter }));
      }
      locker = event.locker;
    } else {
      const person = at(people, event.user);
      if (event.type === 'watch') lines.push(say.Look({ person, thing }));
      else if (event.nthToLast === 1) lines.push(say.NewestPhoto({ person, thing }));
      else lines.push(say.OlderPhoto({ person, thing, n: event.nthToLast, nth: ordinal(event.nthToLast) }));
    }
  }
  return lines;
}

export function questionText(story: Story, { asks }: Rung, phrasing: number, header: GameHeader): string {
  const say = makeNarrator(phrasing, header);
  const thing = at(story.things, story.thing);
  if (asks !== 'belief') return say[asks === 'now' ? 'NowQuestion' : 'FirstQuestion']({ thing });
  const names = story.chain.map((person) => at(story.people, person));
  if (names.length === 1) return say.Question({ person: at(names, 0), thing });
  const chain = (header.control ? names.slice(0, -1) : names.slice(1))
    .map((person) => say.Link({ person }))
    .join(' ');
  return say.ChainQuestion({ first: at(names, 0), last: at(names, -1), chain, thing });
}

/** The whole message of one round. */
export function narrate(story: Story, rung: Rung, phrasing: number, header: GameHeader): string {
  const say = makeNarrator(phrasing, header);
  const thing = at(story.things, 0);
  const rules = narrateRules(story, header.mode).map((roles) =>
    roles.map((role) => say[role]({ thing })).join(' '),
  );
  return [
    ...(rules.length > 0 ? [...rules, ''] : []),
    ...narrateOpening(story, say),
    ...eventLines(story, say),
    '',
    questionText(story, rung, phrasing, header),
    say[header.answerOnly ? 'AtOnce' : 'Task']({}),
  ].join('\n');
}
