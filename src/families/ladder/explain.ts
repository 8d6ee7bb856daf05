import { plural } from '../../io/printable.js';
import { type Cite, citeNothing } from '../../text/cite.js';
import { ordinal } from '../../text/template.js';
import { at } from '../../util/lists.js';
import type { Explanation } from '../family.js';
import { findGrounds, type Hop, type Link } from './grounds.js';
import { joinNames } from './narrate.js';
import type { Oracle } from './oracle.js';
import type { Rung } from './rungs.js';
import { SLOTS, type Story } from './story.js';

export const stateName = (state: number): string => (state === 0 ? 'the start' : `move ${state}`);

/** An event is cited by its time. */
type CiteTime = Cite<number | 'theory'>;

const through = ({ people }: Story, hops: readonly Hop[], cite: CiteTime): string =>
  hops.length > 0
    ? `, by way of ${joinNames(hops.map(({ from, time }) => at(people, from) + cite(time)))}`
    : '';

/** "2nd ", if the two who talk at that time do so more than once. */
function countTalk({ events }: Story, time: number, users: readonly number[]): string {
  const times = events.flatMap((event, index) =>
    event.type === 'talk' && event.users.every((user) => users.includes(user)) ? index + 1 : [],
  );
  return times.length > 1 ? `${ordinal(times.indexOf(time) + 1)} ` : '';
}

/** "Ann thinks Bob thinks", or "Ann's copy of Bob shows". */
function chainText({ people, chain }: Story, control?: boolean): string {
  const names = chain.map((person) => at(people, person));
  return control ? `${names.join("'s copy of ")} shows` : `${names.join(' thinks ')} thinks`;
}

function linkStep(
  story: Story,
  { outer, inner, time, hops }: Link,
  cite: CiteTime,
  control?: boolean,
): string {
  const name = (person: number): string => at(story.people, person);
  const start = control
    ? `${name(outer)}'s copy of ${name(inner)} is from`
    : `the last that ${name(outer)} knows of ${name(inner)} is`;
  const event = story.events[time - 1];
  if (event?.type !== 'talk') return `${start} the start${cite(0)}`;
  const partner = at(event.users, event.users[0] === inner ? 1 : 0);
  const talk = countTalk(story, time, event.users) + (control ? 'sync' : 'talk');
  const which = partner === outer ? `their ${talk}` : `${name(inner)}'s ${talk} with ${name(partner)}`;
  const heard = event.listener === outer ? `, which ${name(outer)} ${control ? 'tapped' : 'overheard'}` : '';
  return `${start} ${which}${cite(time)}${heard}${through(story, hops, cite)}`;
}

function beliefSteps(oracle: Oracle, cite: CiteTime, control?: boolean): string[] {
  const { story, states } = oracle;
  const { links, state, look, hops } = findGrounds(oracle);
  const person = at(story.chain, -1);
  const name = at(story.people, person);
  const newest = control ? `${name}'s newest picture` : `${name}'s latest news`;
  const source = stateName(state) + cite(at(states, state).time, ...(look ? [look.time] : []));
  const steps = [
    ...links.map((link) => linkStep(story, link, cite, control)),
    `${links.length > 0 ? 'by then ' : ''}${newest} is from ${source}${through(story, hops, cite)}, with the ${at(story.things, story.thing)} in slot ${oracle.findSlot(state)}`,
  ];
  const shift = story.theories?.[person]?.[0];
  if (shift) {
    const [slot, ticks] = [oracle.findSlot(state), oracle.ticksSince(state)];
    const total = slot + shift * ticks;
    const sum = `${slot} + ${shift} × ${ticks} = ${total}${total < SLOTS ? '' : `, which wraps round to ${oracle.beliefFrom(state, person)}`}`;
    steps.push(
      `${name}'s ${control ? 'setting' : 'theory'}${cite('theory')} moves it up by ${shift} a tick, for ${plural(ticks, 'tick')} since${cite(at(states, state).time, at(states, -1).time)}: ${sum}`,
    );
  }
  return steps;
}

export function explain(
  oracle: Oracle,
  rung: Rung,
  control?: boolean,
  cite: CiteTime = citeNothing,
): Explanation {
  const { story, states } = oracle;
  const [thing, gold] = [at(story.things, story.thing), oracle.gold(rung)];
  if (rung.asks === 'belief') {
    const answer = `${chainText(story, control)} the ${thing} ${control ? '' : 'is '}in slot ${gold}`;
    return { answer, steps: beliefSteps(oracle, cite, control) };
  }
  const moved =
    states.length > 1 ? ` and then moved to slot ${oracle.findSlot(-1)}${cite(at(states, -1).time)}` : '';
  return {
    answer: `The ${thing} ${rung.asks === 'start' ? 'started' : 'is'} in slot ${gold}`,
    steps: [`it was put in slot ${oracle.findSlot(0)}${cite(0)}${moved}`],
  };
}
