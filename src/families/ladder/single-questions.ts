// The ladder with every rung asked as a game of its own. A question's script is a climb of one story.
import { IllegalGame } from '../../rules/illegal-game.js';
import { range } from '../../util/lists.js';
import type { Family, GameHeader, Suite } from '../family.js';
import { EVERY_ROUND } from '../scoring-rules.js';
import { ladder, narrow } from './family.js';
import { parseQuestionLine, QUESTION_FORMAT, toQuestionLine } from './line.js';
import { unpackClimb } from './packed.js';
import { parseRange } from './rungs.js';
import type { Climb } from './story.js';
import { suite as climbs } from './suite.js';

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
  bar: () => undefined,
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
