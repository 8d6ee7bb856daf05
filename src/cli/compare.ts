import { COMPARE_OPTIONS } from '../comparison/options.js';
import { parseOptions, switchOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput } from '../io/write-file.js';
import { judgeRuns } from '../library/judge-runs.js';
import { splitPaths } from '../results/load-results.js';
import { chooseFormat, listOutputs, OUTPUTS } from './output.js';
import { withoutStaleVerdict } from './stale-verdict.js';
import { presentVerdict } from './verdict.js';

const FLAGS = { ...COMPARE_OPTIONS, ...OUTPUTS, strict: switchOption };

export async function run(flags: Fields, [base = '', next]: string[]): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  const outputs = listOutputs(options);
  for (const { out } of outputs) checkOutput(out);
  return withoutStaleVerdict(outputs, async () => {
    const keepMessages = outputs.some((output) => chooseFormat(output) === 'html');
    const newSources = next === undefined ? undefined : splitPaths(next);
    const { comparison, matches } = await judgeRuns(splitPaths(base), newSources, options, { keepMessages });
    await presentVerdict(options, comparison, matches);
    if (comparison.outcome === 'fail') return 1;
    return comparison.outcome === 'inconclusive' && options.strict ? 3 : 0;
  });
}
