import type { Talk } from '../../rules/minds.js';
import { shiftOf } from '../../rules/theory.js';
import type { Locker, Retrieve, Script, Theory } from '../../rules/types.js';
import { compile, type Fill, ordinal } from '../../text/template.js';
import { type WordingChanges, wordingWith } from '../../text/wording.js';
import type { GameSpec } from '../family.js';
import type { Key } from './templates.js';

/** The sentences in which the games in this warehouse differ. */
interface Voice {
  rules(script: Script, size: Record<string, number>): string[];
  question(event: Retrieve): string;
  reveal: Fill;
  talk?(event: Talk): string;
}

type Narrate = (script: Script, feedback: boolean) => string[];

function compiled(say: Record<Key, Fill>, voice: Voice): Narrate {
  // Slots make up most of the text, and there are few distinct ones.
  const cells: string[][] = [];

  function cell(slot: number, user: number | null): string {
    cells[slot] ??= [];
    const row = cells[slot];
    const column = user === null ? 0 : user + 1;
    row[column] ??= user === null ? say.empty({ slot }) : say.item({ slot, user });
    return row[column];
  }

  function theoryLine(theory: Theory, user: number): string {
    const by = shiftOf(theory);
    if (by !== null) return say.shiftTheory({ user, by, slots: theory.length, last: theory.length - 1 });
    return say.tableTheory({ user, moves: theory.map((to, from) => say.move({ from, to })).join(', ') });
  }

  return (script, feedback) => {
    const { start, theories, events } = script;
    let counter = 0;
    const describeState = (owners: Locker): string => {
      let locker = '';
      for (let slot = 0; slot < owners.length; slot++)
        locker += (slot > 0 ? ' ' : '') + cell(slot, owners[slot] ?? null);
      return theories ? say.countedState({ counter, locker }) : say.state({ locker });
    };
    const size = { slots: start.length, last: start.length - 1 };
    const rounds: string[] = [];
    let lines = [say.intro(size), ...voice.rules(script, size), ''];
    lines.push(...(theories ?? []).map(theoryLine), say.deposit({ state: describeState(start) }));
    for (const event of events) {
      if (event.type === 'shuffle') {
        counter += event.cycles ?? 0;
        lines.push(say.shuffle({ state: describeState(event.locker) }));
      } else if (event.type === 'watch') {
        lines.push(say.watch({ user: event.user }));
      } else if (event.type === 'snapshot') {
        lines.push(say.snapshot({ user: event.user, n: event.nthToLast, nth: ordinal(event.nthToLast) }));
      } else if (event.type === 'talk') {
        lines.push(voice.talk?.(event) ?? '');
      } else {
        const { user, believed, actual } = event;
        lines.push(voice.question(event));
        rounds.push(lines.join('\n'));
        lines = feedback ? [voice.reveal({ user, believed, actual })] : [];
        lines.push(say.retrieve({ user, state: describeState(event.locker) }));
      }
    }
    return rounds;
  };
}

/** Gives the text of each round: all that happened since the last question, then the next question. */
export function narrator<More extends string = never>(
  voiceOf: (say: Record<Key | More, Fill>) => Voice,
): (game: GameSpec<Script>) => string[] {
  // Games come in long runs of one wording, so its compiled templates are kept.
  let latest: { wording: WordingChanges | undefined; narrate: Narrate } | undefined;
  return ({ header: { wording, feedback }, script }) => {
    if (!latest || latest.wording !== wording) {
      const fills = Object.entries(wordingWith(wording)).map(([key, template]) => [key, compile(template)]);
      const say = Object.fromEntries(fills);
      latest = { wording, narrate: compiled(say, voiceOf(say)) };
    }
    return latest.narrate(script, feedback);
  };
}
