import { capital } from '../../io/printable.js';
import { depthOf } from '../../rules/looks.js';
import { citeBy } from '../../text/cite.js';
import { ordinal } from '../../text/template.js';
import { at, range } from '../../util/lists.js';
import type { GameSpec, TimelineRow } from '../family.js';
import { explain, stateName } from './explain.js';
import { decisiveTimes } from './grounds.js';
import { solve } from './legal.js';
import { joinNames, questionText } from './narrate.js';
import type { Oracle } from './oracle.js';
import { findRung, parseStory } from './packed.js';
import { type Climb, SLOTS, type Story } from './story.js';

/** One row for the start and one for each event, so a row's index is its time. */
function storyRows({ story, states }: Oracle, control?: boolean): TimelineRow[] {
  const name = (person: number): string => at(story.people, person);
  const drawCells = (state: number): string[] =>
    at(states, state).locker.map((thing) => (thing === null ? '' : at(story.things, thing)));
  const stateRow = (state: number): TimelineRow => ({
    kind: 'state',
    label: capital(stateName(state)) + (story.theories ? `, counter ${at(states, state).counter}` : ''),
    cells: drawCells(state),
  });
  let now = 0;
  const rows = story.events.map((event): TimelineRow => {
    if (event.type === 'shuffle') return stateRow(++now);
    if (event.type === 'talk') {
      const { users, listener } = event;
      const heard = listener === undefined ? '' : `; ${name(listener)} ${control ? 'taps it' : 'overhears'}`;
      return { kind: 'note', label: `${joinNames(users.map(name))} ${control ? 'sync' : 'talk'}${heard}` };
    }
    const state = now + 1 - depthOf(event);
    const age = depthOf(event) > 1 ? ` (${ordinal(depthOf(event))} newest)` : '';
    const label =
      event.type === 'watch'
        ? `${name(event.user)} ${control ? 'takes a picture' : 'looks'}`
        : `${name(event.user)} ${control ? 'loads the picture' : 'sees the photo'} of ${stateName(state)}${age}`;
    return {
      kind: 'look',
      label,
      cells: drawCells(state),
      own: at(states, state).locker.indexOf(story.thing),
    };
  });
  return [stateRow(0), ...rows];
}

/** One row for each theory that somebody has. */
function theoryRows({ people, theories }: Story, control?: boolean): { shift: number; row: TimelineRow }[] {
  return range(SLOTS).flatMap((shift) => {
    const holders = people.filter((_, person) => theories?.[person]?.[0] === shift);
    const label = `${control ? 'Setting' : 'Theory'} of ${joinNames(holders)}: up ${shift} a tick`;
    return holders.length > 0 ? { shift, row: { kind: 'note', label } as const } : [];
  });
}

export function buildTimeline({ header, script }: GameSpec<Climb>, rounds: number): TimelineRow[] {
  const { mode, control } = header;
  const rows: TimelineRow[] = [];
  for (const round of range(Math.min(rounds, script.stories.length))) {
    const [story, rung] = [parseStory(script, round, mode), findRung(script, round)];
    const oracle = solve(story);
    const theories = theoryRows(story, control);
    const first = rows.length;
    const times =
      rung.asks === 'belief' ? decisiveTimes(oracle) : [at(oracle.states, rung.asks === 'now' ? -1 : 0).time];
    const applied = story.theories?.[at(story.chain, -1)]?.[0];
    // The theories stand between the start and the first event.
    const findRow = (time: number | 'theory'): number =>
      time === 'theory'
        ? 1 + theories.findIndex(({ shift }) => shift === applied)
        : time && time + theories.length;
    const decisive = new Set(
      [...times, ...(applied ? ['theory' as const] : [])].map((time) => first + findRow(time)),
    );
    const { answer, steps } = explain(oracle, rung, control, citeBy(findRow));
    rows.push(...storyRows(oracle, control).toSpliced(1, 0, ...theories.map(({ row }) => row)), {
      kind: 'question',
      label: questionText(story, rung, script.phrasing, header),
      answer: `${answer}.`,
      item: at(story.things, story.thing),
      steps: steps.map((step) => `${capital(step)}.`),
      decisive: [...decisive].sort((a, b) => a - b),
    });
  }
  return rows;
}
