import { option } from '../../io/option-schemas.js';
import { z } from '../../io/zod.js';
import { MAX_ORDER } from '../../rules/nested.js';
import { range } from '../../util/lists.js';
import { storePresentation } from '../locker/answer-only.js';
import { count, EVENTS, MAX_EVENTS, RETRIEVE, SCRIPT } from '../locker/line.js';
import { MAX_USERS } from '../locker/parameters.js';
import { warehouseFamily } from '../locker/warehouse.js';
import { decisive } from './decisive.js';
import { explain } from './explain.js';
import { fromLastName } from './learned-rule.js';
import { MISTAKES } from './mistakes.js';
import { checkFits, TEMPLATES, texts } from './narrate.js';
import { buildQuestion, SHORTCUTS } from './question.js';
import { suite } from './suite.js';
import { makeTracker } from './tracker/notes.js';

function readOrders(value: unknown): number[] | undefined {
  const spans = String(value)
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => {
      const [, from, to = from] = /^(\d{1,2})(?:-(\d{1,2}))?$/.exec(word) ?? [];
      return [Number(from), Number(to)] as const;
    });
  if (spans.length === 0 || !spans.every(([from, to]) => from >= 1 && from <= to && to <= MAX_ORDER))
    return undefined;
  return range(MAX_ORDER + 1).filter((order) => spans.some(([from, to]) => from <= order && order <= to));
}

const EVENT = z.discriminatedUnion('type', [
  ...EVENTS,
  z.object({ type: z.literal('talk'), users: z.tuple([count, count]), listener: count.optional() }),
  RETRIEVE.extend({ chain: z.array(count).min(1).max(MAX_ORDER) }),
]);

export const nested = warehouseFamily({
  format: 2,
  suites: [suite],
  options: {
    orders: {
      schema: option(`one or more whole numbers from 1 to ${MAX_ORDER}, like 1,2,4 or 1-4`, readOrders),
      flag: '--orders <list...>',
      help: `for nested: lengths of chain, 1 to ${MAX_ORDER} (default: ${suite.strata?.values(suite.defaults)})`,
    },
  },
  templates: TEMPLATES,
  shortcuts: SHORTCUTS,
  players: ['ignore-overhearing', 'last-name', 'last-two-names'],
  mistakes: MISTAKES,
  schema: SCRIPT.extend({ people: count.min(2).max(MAX_USERS), events: z.array(EVENT).max(MAX_EVENTS) }),
  toStored(presentation) {
    checkFits(presentation.wording);
    return storePresentation(presentation, 'nestedTask');
  },
  stratum({ events }) {
    const last = events.at(-1);
    return { facet: 'order', value: (last?.type === 'retrieve' && last.chain?.length) || 0 };
  },
  buildQuestion,
  explain,
  decisive,
  informed: fromLastName,
  texts,
  tracker: makeTracker,
});
