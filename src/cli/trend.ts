import { numberOption, parseOptions, switchOption, textOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput, write } from '../io/write-file.js';
import { trendBlocks } from '../report/trend-blocks.js';
import { PRICE } from '../scoring/prices.js';
import { readHistory } from '../trend/read-runs.js';
import { keepSince } from '../trend/since.js';
import { buildTrend, type Trend } from '../trend/trend.js';
import { chooseFormat, isFile, listOutputs, OUTPUTS, present } from './output.js';
import { withoutStaleVerdict } from './stale-verdict.js';

const FLAGS = { ...OUTPUTS, ...PRICE, since: textOption, maxErrors: numberOption(0, 100), all: switchOption };
const EXIT_CODES: Record<Trend['outcome'], number> = { 'no drop': 0, drop: 1, 'not measured': 2 };

export async function run(flags: Fields, names: string[]): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  const { since, price, maxErrors, all = false } = options;
  const outputs = listOutputs(options);
  for (const { out } of outputs) checkOutput(out);
  return withoutStaleVerdict(outputs, async () => {
    const history = await readHistory(names, price);
    const trend = buildTrend(since ? keepSince(history, since) : history, maxErrors);
    // A job's log says why the job failed, even where every format goes to a file.
    if (outputs.every(isFile)) outputs.push({});
    for (const output of outputs) {
      const format = chooseFormat(output);
      if (format === 'html')
        await write([(await import('../report/html/trend-page.js')).trendPage(trend)], output.out);
      else await present(output, trend, trendBlocks(trend, all || format === 'markdown'));
    }
    return EXIT_CODES[trend.outcome];
  });
}
