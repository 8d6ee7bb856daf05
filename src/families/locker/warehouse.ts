// What the plain and the nested game share: one warehouse, one conversation, and a question at each retrieval.
import { checkShape } from '../../io/check-shape.js';
import type { z } from '../../io/zod.js';
import { listVisits, type Visit } from '../../rules/reducer.js';
import type { Script } from '../../rules/types.js';
import { at } from '../../util/lists.js';
import type { Family } from '../family.js';
import { told } from './answer-only.js';
import { type Informed, learnedRule } from './learned-rule.js';
import type { Line } from './line.js';
import type { LockerMistake } from './mistakes.js';
import { packScript, unpackScript } from './packed.js';
import { KNOBS } from './parameters.js';
import { buildRound, type Question } from './question.js';
import { buildTimeline, type Reasons } from './timeline.js';

type Own =
  | 'suites'
  | 'options'
  | 'templates'
  | 'shortcuts'
  | 'players'
  | 'storePresentation'
  | 'stratum'
  | 'texts'
  | 'tracker';

interface Variant extends Pick<Family<Script>, Own>, Reasons {
  format: Line['format'];
  mistakes: readonly LockerMistake[];
  schema: z.ZodType<Omit<Script, 'mode'>>;
  informed: Informed;
  buildQuestion(visit: Visit): Question;
}

export function warehouseFamily({
  schema,
  buildQuestion,
  explain,
  decisive,
  informed,
  ...own
}: Variant): Family<Script> {
  return {
    ...own,
    parametersSchema: KNOBS,
    kinds: ['true-belief', 'never-looked', 'updated'],
    facets: [
      { name: 'depth', title: 'snapshot depth', at: 'at' },
      { name: 'round', title: 'round', at: 'in' },
    ],
    readPresentation: told,
    rounds: ({ script }) =>
      listVisits(script).map((visit, index) => buildRound(visit, index, buildQuestion(visit), own.mistakes)),
    roundCount: ({ script }) => script.start.length,
    explainer({ script }) {
      const visits = listVisits(script);
      return (round) => explain(at(visits, round));
    },
    timeline: ({ script }) => buildTimeline(script, { explain, decisive }),
    pack: packScript,
    unpack: unpackScript,
    line(game): Line {
      const { wording, ...header } = game.header;
      const { start, theories, people, events } = game.script;
      const [visits, texts] = [listVisits(game.script), own.texts(game)];
      return {
        format: own.format,
        ...(header as typeof header & Pick<Line, 'knobs'>),
        ...(wording && { wording }),
        start,
        ...(theories && { theories }),
        ...(people && { people, order: own.stratum?.(game.script).value }),
        events,
        rounds: visits.map((visit, round) => Object.assign(buildQuestion(visit), { text: at(texts, round) })),
      };
    },
    parse: (stored, { mode }, place) => ({ mode, ...checkShape(schema, stored, place) }),
    learn: (like) => learnedRule(like, own.suites, own.stratum?.(like.script).value, informed),
  };
}
