/**
 * Says which events a step rests on, for a reader who has the report's numbered events. `Place` is whatever names
 * an event in a family.
 */
export type Cite<Place> = (...places: Place[]) => string;

/** " (event 3)" or " (events 3 and 5)". `findRow` gives the index of an event's row in its conversation. */
export function citeBy<Place>(findRow: (place: Place) => number): Cite<Place> {
  return (...places) => {
    const numbers = [...new Set(places.map(findRow))].sort((a, b) => a - b).map((row) => row + 1);
    const last = numbers.pop();
    if (last === undefined) return '';
    return numbers.length > 0 ? ` (events ${numbers.join(', ')} and ${last})` : ` (event ${last})`;
  };
}

/** For promptfoo's table, where no events are shown. */
export const citeNothing = (): string => '';
