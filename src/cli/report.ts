import { parseOptions, switchOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { plural, printable } from '../io/printable.js';
import { checkOutput, write } from '../io/write-file.js';
import { loadScorecard } from '../library/scorecard.js';
import { reportBlocks } from '../report/report-blocks.js';
import { PRICE } from '../scoring/prices.js';
import { chooseFormat, isFile, listOutputs, OUTPUTS, present } from './output.js';

export async function run(flags: Fields, paths: string[]): Promise<number> {
  const options = parseOptions({ ...OUTPUTS, ...PRICE, details: switchOption }, flags);
  const outputs = listOutputs(options);
  for (const { out } of outputs) checkOutput(out);
  const keepMessages = outputs.map(chooseFormat).some((format) => format === 'html' || format === 'csv');
  const { plays, card, recommendations, data } = await loadScorecard(paths, { ...options, keepMessages });
  const models = plural(new Set(plays.map(({ model }) => model.key)).size, 'model');
  for (const output of outputs) {
    const format = chooseFormat(output);
    if (format === 'html')
      await write((await import('../report/html/page.js')).pagePieces(card, plays), output.out);
    else if (format === 'csv')
      await write((await import('../report/question-rows.js')).writeQuestionRows(plays), output.out);
    else {
      const details = options.details ?? format === 'markdown';
      await present(output, data, reportBlocks(card, { details, recommendations }));
    }
    if (isFile(output))
      console.error(printable(`Wrote ${output.out}: the report on ${models}, as ${format}.`));
  }
  return 0;
}
