import { believedSlot, findSlot, pictures } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import type { Explanation } from '../family.js';
import type { RowIndex } from '../locker/decisive.js';
import { citeRows, findCause } from '../locker/explain.js';

/** One step for each user of a chain: what the user before last knew of them, and what they then believed. */
export function explain({ world, user, chain = [] }: Visit, index?: RowIndex): Explanation {
  const steps = pictures(world, chain).map((mind, step) => {
    const slot = findSlot(world, mind.state, user);
    const news = `User ${mind.user}'s latest news`;
    const cited = citeRows(index, ({ states }) => [states[mind.state]]);
    const source = `${findCause(world, mind.state)}${cited}, with the item in slot ${slot}`;
    if (step === 0) return `${news} is from ${source}`;
    let talk = world.nested?.lastTalk;
    while (talk && talk.time !== mind.time) talk = talk.before;
    const partner = talk?.users.find((other) => other !== mind.user);
    const when = talk
      ? `User ${mind.user}'s talk with User ${partner}${citeRows(index, ({ contacts }) => [contacts[mind.time - 1]?.row])} after ${findCause(world, talk.monitor)}`
      : 'the deposit';
    const asOf = step > 1 ? 'at that moment, ' : '';
    return `${asOf}the last that User ${chain[step - 1]} knows of User ${mind.user} is ${when}, when ${news} was from ${source}`;
  });
  const names = chain.map((member) => `User ${member} thinks`).join(' ');
  return { answer: `${names} slot ${believedSlot(world, user, chain)}`, steps };
}
