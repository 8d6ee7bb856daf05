import { compare } from '../comparison/comparison.js';
import { matchModels, noteBareLabel } from '../comparison/matching.js';
import { Refusal } from '../comparison/refusal.js';
import { InputError } from '../io/input-error.js';
import { type Parsed, parseOptions, switchOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput } from '../io/write-file.js';
import { loadResults, splitPaths } from '../results/load-results.js';
import type { Play } from '../scoring/play.js';
import { CRITERIA_FLAGS, listOutputs, parseChoice, parseCriteria, presentVerdict } from './criteria.js';
import { chooseFormat } from './output.js';
import { withoutStaleVerdict } from './stale-verdict.js';

const FLAGS = { ...CRITERIA_FLAGS, strict: switchOption, overall: switchOption };

async function judge(options: Parsed<typeof FLAGS>, [basePath = '', newPath]: string[]): Promise<number> {
  const outputs = listOutputs(options);
  const bareLabels = new Set<string>();
  const load = (path: string): Promise<Play[]> =>
    loadResults(splitPaths(path), undefined, {
      keepMessages: outputs.some((output) => chooseFormat(output) === 'html'),
      onRow: (row, play) => noteBareLabel(bareLabels, row, play),
    });
  const matches = matchModels(await load(basePath), newPath === undefined ? undefined : await load(newPath), {
    ...parseChoice(options),
    bareLabels,
    needsBase: options.margin !== undefined || options.overall === true || !options.min,
  });
  if (!options.min && !matches[0]?.base) {
    throw new Refusal(
      'there is one model only. Give NEW too, name the base with --base-model or --base-prompt, or check floors alone with --min.',
    );
  }
  const criteria = parseCriteria(options);
  const comparison = compare(matches, options.overall ? criteria : { ...criteria, modeMargin: undefined });
  await presentVerdict(options, comparison, matches);
  if (comparison.outcome === 'fail') return 1;
  return comparison.outcome === 'inconclusive' && options.strict ? 3 : 0;
}

export async function run(flags: Fields, paths: string[]): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  if (options.modeMargin !== undefined && !options.overall)
    throw new InputError('--mode-margin needs --overall. Without that, --margin holds for each mode.');
  for (const { out } of listOutputs(options)) checkOutput(out);
  return withoutStaleVerdict(listOutputs(options), () => judge(options, paths));
}
