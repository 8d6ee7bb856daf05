import { storePresentation } from './answer-only.js';
import { core, hard } from './balanced/suites.js';
import { decisive } from './decisive.js';
import { explain } from './explain.js';
import { withTheory } from './learned-rule.js';
import { SCRIPT } from './line.js';
import { MISTAKES } from './mistakes.js';
import { narrator } from './narrate.js';
import { paper } from './paper.js';
import { OPTIONS } from './parameters.js';
import { buildQuestion, SHORTCUTS } from './question.js';
import { TEMPLATES } from './templates.js';
import { makeTracker } from './tracker/notes.js';
import { warehouseFamily } from './warehouse.js';

export const locker = warehouseFamily({
  format: 1,
  suites: [paper, core, hard],
  options: OPTIONS,
  templates: TEMPLATES,
  shortcuts: SHORTCUTS,
  mistakes: MISTAKES,
  schema: SCRIPT,
  toStored: (presentation) => storePresentation(presentation, 'task'),
  buildQuestion,
  explain,
  decisive,
  informed: withTheory,
  texts: narrator((say) => ({
    rules: ({ mode }, size) => [say[mode](size), say.task(size)],
    question: ({ user }) => say.question({ user }),
    reveal: say.reveal,
  })),
  tracker: makeTracker,
});
