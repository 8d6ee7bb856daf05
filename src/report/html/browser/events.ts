import type { TimelineRow } from '../../../families/family.js';
import type { GameDetail } from '../game-detail.js';
import { counted, element, fold } from './dom.js';

/** A round's question, and where in the timeline the rows of its conversation start and end. */
export function storyOf(
  { rows, rounds }: GameDetail,
  round: number,
): { question: Extract<TimelineRow, { kind: 'question' }> | undefined; from: number; to: number } {
  const places = rows.flatMap((row, index) => (row.kind === 'question' ? index : []));
  const to = places[round] ?? rows.length;
  const row = rows[to];
  const from = (places[(rounds[round]?.start ?? 0) - 1] ?? -1) + 1;
  return { question: row?.kind === 'question' ? row : undefined, from, to };
}

/** What happened before a round's question, numbered as its steps cite it. Events that do not decide it are folded. */
export function eventsOf(detail: GameDetail, round: number): HTMLElement {
  const { question, from, to } = storyOf(detail, round);
  const { item, decisive = [] } = question ?? {};
  const line = (kind: string, number: string, label: string, slots: HTMLElement[]): HTMLElement =>
    element(
      'div',
      `row ${kind}`,
      element('span', 'number', number),
      element('span', 'label', label),
      element('span', 'slots', ...slots),
    );

  let widest = 2;
  function draw(row: TimelineRow, number: string, marked: boolean): HTMLElement {
    if (row.kind === 'question') return line('note', number, `${row.label} ${row.answer ?? ''}`, []);
    const slots = (row.cells ?? []).map((cell, slot) => {
      widest = Math.max(widest, cell.length);
      const own = item === undefined ? slot === row.own : cell === item;
      return element('span', own ? 'slot own' : 'slot', cell);
    });
    return line(marked ? `${row.kind} decisive` : row.kind, number, row.label, slots);
  }

  const numbers = Array.from({ length: detail.rounds[round]?.choices ?? 0 }, (_, slot) =>
    Object.assign(element('span', 'slot', String(slot)), { title: `Slot ${slot}` }),
  );
  const caption = decisive.length > 0 ? 'Events. The marked ones decide the answer.' : 'Events';
  const events = element('div', 'events', line('head', '', caption, numbers));
  let stretch: HTMLElement[] = [];
  function endStretch(): void {
    // A fold would take as much room as one event, and a short story is best read whole.
    if (decisive.length === 0 || stretch.length < 2 || to - from <= 5) events.append(...stretch);
    else events.append(fold('stretch', counted(stretch.length, 'other event'), ...stretch));
    stretch = [];
  }
  for (const [offset, row] of detail.rows.slice(from, to).entries()) {
    if (decisive.includes(from + offset)) {
      endStretch();
      events.append(draw(row, String(offset + 1), true));
    } else stretch.push(draw(row, String(offset + 1), false));
  }
  endStretch();
  events.style.setProperty('--letters', String(widest));
  return events;
}
