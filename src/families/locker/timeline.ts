import { capital } from '../../io/printable.js';
import { depthOf } from '../../rules/looks.js';
import type { Talk } from '../../rules/minds.js';
import { apply, begin, type Visit } from '../../rules/reducer.js';
import type { Locker, Script, World } from '../../rules/types.js';
import { ordinal } from '../../text/template.js';
import { at } from '../../util/lists.js';
import type { Explanation, TimelineRow } from '../family.js';
import type { RowIndex } from './decisive.js';
import { findCause } from './explain.js';

const drawCells = (locker: Locker): string[] => locker.map((owner) => (owner === null ? '' : `U${owner}`));

function stateRow(world: World): TimelineRow {
  const { locker, counter } = at(world.states, -1);
  const name = capital(findCause(world, world.states.length - 1));
  const label = world.theories ? `${name}, counter ${counter.toLocaleString('en-US')}` : name;
  return { kind: 'state', label, cells: drawCells(locker) };
}

/** What the plain and the nested game say of a question. */
export interface Reasons {
  /** With an index, the steps cite its rows. */
  explain(visit: Visit, index?: RowIndex): Explanation;
  /** The rows that decide the answer, in any order. */
  decisive(visit: Visit, index: RowIndex): number[];
}

function talkRow({ users, listener }: Talk): TimelineRow {
  const overheard = listener === undefined ? '' : `; User ${listener} overhears`;
  return { kind: 'note', label: `Users ${users.join(' and ')} talk${overheard}` };
}

function lookRow(world: World, user: number, saw: number): TimelineRow {
  const what =
    world.mode === 'zero'
      ? 'the monitor'
      : `${findCause(world, saw)} (${ordinal(world.states.length - saw)}-to-last)`;
  const { locker } = at(world.states, saw);
  return {
    kind: 'look',
    label: `User ${user} sees ${what}`,
    cells: drawCells(locker),
    own: locker.indexOf(user),
  };
}

function questionRow(visit: Visit, index: RowIndex, { explain, decisive }: Reasons): TimelineRow {
  const { answer, steps } = explain(visit, index);
  const { user, chain } = visit;
  const thinks = chain?.map((member) => `User ${member} thinks`).join(' ');
  const asked = thinks
    ? `${thinks} User ${user}'s item is in which slot?`
    : 'Which slot do they believe holds their item?';
  return {
    kind: 'question',
    label: `User ${user} returns. ${asked}`,
    answer: `${answer}.`,
    item: `U${user}`,
    steps: steps.map((step) => `${capital(step)}.`),
    decisive: [...new Set(decisive(visit, index))].sort((a, b) => a - b),
  };
}

export function buildTimeline(script: Script, reasons: Reasons): TimelineRow[] {
  let world = begin(script);
  const rows = (script.theories ?? []).map(
    (theory, user): TimelineRow => ({
      kind: 'note',
      label: `User ${user}'s theory: ${theory.map((to, from) => `${from}→${to}`).join(', ')}`,
    }),
  );
  const index: RowIndex = { theories: [...rows.keys()], states: [], contacts: [] };
  const add = (row: TimelineRow): number => rows.push(row) - 1;
  index.states.push(add(stateRow(world)));
  for (const event of script.events) {
    if (event.type === 'retrieve') add(questionRow({ ...event, world }, index, reasons));
    else if (event.type === 'talk') index.contacts.push({ ...event, row: add(talkRow(event)) });
    else if (event.type !== 'shuffle') {
      const { user } = event;
      const saw = world.states.length - depthOf(event);
      index.contacts.push({ type: 'look', user, saw, row: add(lookRow(world, user, saw)) });
    }
    world = apply(world, event);
    if ('locker' in event) index.states.push(add(stateRow(world)));
  }
  return rows;
}
