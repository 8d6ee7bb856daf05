// What the plain and the nested game share: one warehouse, one conversation, and a question at each retrieval.
import { checkShape } from '../../io/check-shape.js';
import type { z } from '../../io/zod.js';
import { listVisits, type Visit } from '../../rules/reducer.js';
import type { Script } from '../../rules/types.js';
import { at } from '../../util/lists.js';
import type { Auditing, Drawing, Family, GameSpec, Presenting } from '../family.js';
import { EVERY_ROUND } from '../scoring-rules.js';
import { readPresentation } from './answer-only.js';
import { type Informed, learnedRule } from './learned-rule.js';
import type { Line } from './line.js';
import type { LockerMistake } from './mistakes.js';
import { packScript, unpackScript } from './packed.js';
import { PARAMETERS } from './parameters.js';
import { buildRound, type Question } from './question.js';
import { buildTimeline, type Reasons } from './timeline.js';

interface Variant
  extends Drawing<Script>,
    Pick<Presenting<Script>, 'templates' | 'toStored' | 'texts'>,
    Pick<Auditing<Script>, 'shortcuts' | 'players' | 'tracker'>,
    Reasons {
  format: Line['format'];
  mistakes: readonly LockerMistake[];
  schema: z.ZodType<Omit<Script, 'mode'>>;
  informed: Informed;
  buildQuestion(visit: Visit): Question;
}

function toLine({ format, texts, stratum, buildQuestion }: Variant, game: GameSpec<Script>): Line {
  const { wording, ...header } = game.header;
  const { start, theories, people, events } = game.script;
  const [visits, messages] = [listVisits(game.script), texts(game)];
  return {
    format,
    ...(header as typeof header & Pick<Line, 'knobs'>),
    ...(wording && { wording }),
    start,
    ...(theories && { theories }),
    ...(people && { people, order: stratum?.(game.script).value }),
    events,
    rounds: visits.map((visit, round) => Object.assign(buildQuestion(visit), { text: at(messages, round) })),
  };
}

export function warehouseFamily(variant: Variant): Family<Script> {
  const { suites, options, stratum, mistakes, buildQuestion, explain, decisive } = variant;
  return {
    format: variant.format,
    drawing: { suites, options, ...(stratum && { stratum }) },
    presenting: {
      templates: variant.templates,
      toStored: variant.toStored,
      fromStored: readPresentation,
      texts: variant.texts,
    },
    grading: {
      rule: EVERY_ROUND,
      rounds: ({ script }) =>
        listVisits(script).map((visit, index) => buildRound(visit, index, buildQuestion(visit), mistakes)),
      roundCount: ({ script }) => script.start.length,
      facets: [
        { name: 'depth', title: 'snapshot depth', at: 'at' },
        { name: 'round', title: 'round', at: 'in' },
      ],
      mistakes,
    },
    storing: {
      parametersSchema: PARAMETERS,
      pack: packScript,
      unpack: unpackScript,
      line: (game) => toLine(variant, game),
      parse: (stored, { mode }, place) => ({ mode, ...checkShape(variant.schema, stored, place) }),
    },
    explaining: {
      explainer({ script }) {
        const visits = listVisits(script);
        return (round) => explain(at(visits, round));
      },
      timeline: ({ script }) => buildTimeline(script, { explain, decisive }),
    },
    auditing: {
      shortcuts: variant.shortcuts,
      players: variant.players,
      kinds: ['true-belief', 'never-looked', 'updated'],
      tracker: variant.tracker,
      learn: (like) => learnedRule(like, suites, stratum?.(like.script).value, variant.informed),
    },
  };
}
