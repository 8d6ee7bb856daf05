import { InputError } from '../../io/input-error.js';
import { switchOption } from '../../io/option-schemas.js';
import type { Family, GameParameters, GameSpec } from '../family.js';
import { CLIMB } from '../scoring-rules.js';
import { explain } from './explain.js';
import { solve } from './legal.js';
import { FORMAT, PARAMETERS, parseLine, toLine } from './line.js';
import { MISTAKES } from './mistakes.js';
import { narrate } from './narrate.js';
import { findRung, packClimb, parseStory, unpackClimb } from './packed.js';
import { KINDS, LadderRound } from './round.js';
import { ALL_RUNGS, parseRange, rungsOption } from './rungs.js';
import { SHORTCUTS } from './shortcuts.js';
import type { Climb } from './story.js';
import { suite } from './suite.js';
import { buildTimeline } from './timeline.js';
import { makeTracker } from './tracker/notes.js';
import { listPhrasings, storePresentation, TEMPLATES } from './wording.js';

export function narrow({ header, script }: GameSpec<Climb>, { rungs }: GameParameters): Climb {
  const [wanted, held] = [parseRange(rungs), parseRange(header.knobs.rungs)];
  if (wanted.first < held.first || wanted.end > held.end) {
    throw new InputError(
      `Option "rungs" asks for ${rungs}, but game ${header.id} of the dataset has only rungs ${header.knobs.rungs}. Ask for some of those, or remove "rungs".`,
    );
  }
  const stories = script.stories.filter(
    (_, round) => script.first + round >= wanted.first && script.first + round < wanted.end,
  );
  return { ...script, first: Math.max(script.first, wanted.first), stories };
}

const OPTIONS = {
  rungs: {
    schema: rungsOption,
    flag: '--rungs <range>',
    help: `for ladder: the rungs to play, like 1-6 or seen-order3 (default: ${ALL_RUNGS})`,
  },
  climb: {
    schema: switchOption,
    flag: '--climb [true|false]',
    help: 'for ladder: end each game at its first miss (default: true)',
    negation: { flag: '--no-climb', help: 'for ladder: ask every rung, as single questions' },
  },
};

export const ladder: Family<Climb> = {
  format: FORMAT,
  drawing: { suites: [suite], options: OPTIONS, narrow: (game, parameters) => [narrow(game, parameters)] },
  presenting: {
    templates: TEMPLATES,
    hasControl: true,
    toStored: storePresentation,
    phrasing: ({ phrasing }) => phrasing,
    texts: ({ header, script }) =>
      script.stories.map((_, round) =>
        narrate(parseStory(script, round, header.mode), findRung(script, round), script.phrasing, header),
      ),
  },
  grading: {
    rule: CLIMB,
    hasRungs: true,
    rounds: ({ header, script }) => script.stories.map((_, round) => new LadderRound(script, round, header)),
    roundCount: ({ script }) => script.stories.length,
    mistakes: MISTAKES,
  },
  storing: {
    parametersSchema: PARAMETERS,
    pack: packClimb,
    unpack: unpackClimb,
    line: toLine,
    parse: parseLine,
  },
  explaining: {
    explainer:
      ({ header, script }) =>
      (round) =>
        explain(solve(parseStory(script, round, header.mode)), findRung(script, round), header.control),
    timeline: buildTimeline,
  },
  auditing: { shortcuts: SHORTCUTS, kinds: KINDS, tracker: (wording) => makeTracker(listPhrasings(wording)) },
};
