import { auditGames } from '../audit/audit.js';
import { parseOptions, switchOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput } from '../io/write-file.js';
import { auditBlocks } from '../report/audit-blocks.js';
import { selectGames } from '../suites/games.js';
import { OPTIONS } from '../suites/options.js';
import { gamesWithProgress } from '../suites/progress.js';
import { chooseFormat, OUTPUT, present } from './output.js';

export async function run(flags: Fields, [dataset]: string[]): Promise<number> {
  const options = parseOptions({ ...OPTIONS, ...OUTPUT, details: switchOption }, { dataset, ...flags });
  checkOutput(options.out);
  const audits = auditGames(gamesWithProgress(selectGames(options)), { learn: true });
  await present(
    options,
    { audits },
    auditBlocks(audits, options.details ?? chooseFormat(options) === 'markdown'),
  );
  return audits.every(({ tracker, questions }) => tracker.agreed === questions) ? 0 : 1;
}
