// The ladder with every rung asked as a game of its own. A question's script is a climb of one story.
import { IllegalGame } from '../../rules/illegal-game.js';
import { at, range } from '../../util/lists.js';
import type { Bar, Family, GameHeader, GameParameters, Suite } from '../family.js';
import { EVERY_ROUND } from '../scoring-rules.js';
import { ladder, narrow } from './family.js';
import { parseQuestionLine, QUESTION_FORMAT, toQuestionLine } from './line.js';
import { unpackClimb } from './packed.js';
import { parseRange, RUNGS, type Rung } from './rungs.js';
import { type Climb, SLOTS } from './story.js';
import { suite as climbs, REAL_SLOT_RULE, selectRungs } from './suite.js';

/**
 * Without beliefs, `seen` and `unseen` look alike, so a rule that passes the one fails the other. On each higher
 * rung the five people who could be asked have five answers, so it scores chance. `npm run bench ladder` measures it.
 */
function findBar(parameters: GameParameters, { name, hasAskers }: Rung): Bar {
  const hasTwins = at(selectRungs(parameters), 0).name !== 'unseen';
  const rule = hasTwins ? REAL_SLOT_RULE : 'answer as if nobody had seen a move';
  if (hasAskers) return { rule, score: 100 / SLOTS };
  return { rule, score: name === 'unseen' && hasTwins ? 0 : 100 };
}

const suite: Suite<Climb> = {
  ...climbs,
  variant: { option: 'climb', value: false, label: 'single questions' },
  games: 10,
  strata: {
    facet: 'rung',
    values({ rungs }) {
      const { first, end } = parseRange(rungs);
      return range(end - first).map((step) => first + step + 1);
    },
  },
  interleaved: true,
  bar: (_mode, parameters, rung = 1) => findBar(parameters, at(RUNGS, rung - 1)),
  size(parameters) {
    const { first, end } = parseRange(parameters.rungs);
    const { bytes, work } = climbs.size(parameters);
    return { bytes: 2000 + bytes / (end - first), work: work / (end - first) };
  },
  scripts: (mode, _parameters, seed, rung) => climbs.scripts(mode, { rungs: `${rung}-${rung}` }, seed),
};

function unpackQuestion(packed: string, { knobs }: GameHeader): Climb {
  const script = unpackClimb(packed);
  const { first, end } = parseRange(knobs.rungs);
  if (script.stories.length > 1 || script.first < first || script.first >= end)
    throw new IllegalGame(`it is not one question of rungs ${knobs.rungs}`);
  return script;
}

export const singleQuestions: Family<Climb> = {
  ...ladder,
  format: QUESTION_FORMAT,
  drawing: {
    ...ladder.drawing,
    suites: [suite],
    narrow(game, parameters) {
      const { phrasing, first, stories } = narrow(game, parameters);
      return stories.map((story, round) => ({ phrasing, first: first + round, stories: [story] }));
    },
    stratum: ({ first }) => ({ facet: 'rung', value: first + 1 }),
  },
  grading: { ...ladder.grading, rule: EVERY_ROUND },
  storing: { ...ladder.storing, unpack: unpackQuestion, line: toQuestionLine, parse: parseQuestionLine },
};
