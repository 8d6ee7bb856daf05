import { cpus, totalmem } from 'node:os';
import { unknownName } from '../src/io/input-error.js';
import type { Block } from '../src/report/blocks.js';
import { toMarkdown } from '../src/report/markdown.js';
import { Workspace } from '../tests/support/workspace.js';
import { budget } from './budget.js';
import { commands } from './commands.js';
import { gate, gateErrors, gateLadder, gateQuestions } from './gate.js';
import { gateStart, gateWaiting } from './gate-speed.js';
import { ladder } from './ladder.js';
import { narration } from './narration.js';
import { horizon, nested } from './nested.js';
import { overhead } from './overhead.js';
import { plan } from './plan.js';
import { ratios } from './ratios.js';
import { shortcuts } from './shortcuts.js';
import { statistics } from './statistics.js';
import { trend } from './trend.js';
import { trendYear } from './trend-year.js';
import { waiting } from './waiting.js';

const PARTS: Record<string, (project: Workspace) => Promise<Block>> = {
  narration,
  waiting,
  overhead,
  commands,
  shortcuts,
  statistics,
  gate,
  'gate-errors': gateErrors,
  'gate-ladder': gateLadder,
  'gate-questions': gateQuestions,
  'gate-waiting': gateWaiting,
  'gate-start': gateStart,
  nested,
  horizon,
  ladder,
  ratios,
  plan,
  budget,
  trend,
  'trend-year': trendYear,
};

const asked = process.argv.slice(2);
console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
for (const title of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const part = PARTS[title];
  if (!part) throw new Error(unknownName('benchmark', title, Object.keys(PARTS)));
  const project = new Workspace();
  try {
    console.log(toMarkdown([{ title, ...(await part(project)) }]));
  } finally {
    project.remove();
  }
}
