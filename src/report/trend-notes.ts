// The sentences of a trend.
import { quote } from '../io/input-error.js';
import { plural } from '../io/printable.js';
import type { Change } from '../trend/drop.js';
import type { Drop, ModelTrend, Trend, TrendRun } from '../trend/trend.js';
import { at } from '../util/lists.js';
import { points, signed } from './blocks.js';
import { listWords } from './usage-text.js';

/** To the minute, or to the second where two runs share a minute. */
export function formatRun({ time, file }: TrendRun, { runs }: ModelTrend): string {
  const minute = time?.slice(0, 16);
  if (!time || !minute) return file;
  const shared = runs.filter((run) => run.time?.startsWith(minute)).length > 1;
  return time.slice(0, shared ? 19 : 16).replace('T', ' ');
}

const formatId = (id: string, model: ModelTrend): string =>
  formatRun(model.runs.find(({ run }) => run === id) ?? at(model.runs, 0), model);

/** With its setup, if the model plays several. */
const nameSeries = ({ model, setup }: ModelTrend, { models }: Trend): string =>
  models.filter((other) => other.model === model).length > 1 ? `${model} (${setup})` : model;

export function writeHeadline(trend: Trend): string {
  const having = (status: ModelTrend['status']): ModelTrend[] =>
    trend.models.filter((model) => model.status === status);
  const sentences = [
    ...having('drop').flatMap((model) =>
      model.drop
        ? `${nameSeries(model, trend)} has been ${points(-model.drop.change.value)} points worse since ${formatId(model.drop.since, model)}.`
        : [],
    ),
    ...having('not measured').map(
      (model) =>
        `The latest run of ${nameSeries(model, trend)} cannot be used (${at(model.runs, -1).setAside?.reason}).`,
    ),
    ...trend.unreadable.flatMap(({ file, latest }) =>
      latest ? `The latest file, ${file}, cannot be read.` : [],
    ),
  ];
  if (sentences.length === 0)
    sentences.push(
      having('steady').length > 0
        ? 'No model is shown to be worse than in its earlier runs.'
        : 'There is no earlier run to compare with yet.',
    );
  return `Result: ${trend.outcome.toUpperCase()}. ${sentences.join(' ')}`;
}

/** Nothing where the games have only one such part. */
function describeParts<Part extends Change>(
  noun: string,
  parts: Part[],
  name: (part: Part) => string,
): string[] {
  if (parts.length < 2) return [];
  const shown = parts
    .filter((part) => part.shown)
    .map((part) => `${name(part)} (${signed(part.change.value)})`);
  return shown.length > 0
    ? [`The drop shows in ${noun}${shown.length > 1 ? 's' : ''} ${listWords(shown)}.`]
    : [`No single ${noun} shows the drop.`];
}

function describeDrop(drop: Drop, model: ModelTrend): string[] {
  const { before, after, change, runs, normalRuns } = drop;
  return [
    `It scored ${points(after)} in ${plural(runs, 'run')} since ${formatId(drop.since, model)}, and ${points(before)} in ${plural(normalRuns, 'run')} before: a drop of ${points(-change.value)} points (${points(-change.high)} to ${points(-change.low)}).`,
    [
      ...describeParts('mode', drop.modes, ({ mode }) => mode),
      ...describeParts('rung', drop.rungs, ({ rung, name }) => `${rung} "${name}"`),
      ...describeParts('order', drop.orders, ({ order }) => String(order)),
    ].join(' '),
    `To accept this as the new normal, pass --since ${drop.since}.`,
  ].filter(Boolean);
}

function describeSensitivity({ status, visibleDrop }: ModelTrend): string {
  if (visibleDrop === null)
    return 'One run could not show a drop, because the games are too few or the score is too low.';
  const drop = `a drop of about ${plural(visibleDrop, 'point')}`;
  return status === 'first run'
    ? `This is the first run that can be used. If there were ${drop}, the next run would catch it 9 times in 10.`
    : `Had there been ${drop}, the latest run would have caught it 9 times in 10. A smaller drop takes more runs to show.`;
}

/** What the model's status rests on, and what to do about it. */
export function describeStatus(model: ModelTrend): string[] {
  const latest = at(model.runs, -1);
  if (model.status === 'no longer played')
    return [`It has not been played since ${formatRun(latest, model)}, so it raises no alert.`];
  const drop = model.drop ? describeDrop(model.drop, model) : [];
  if (!latest.setAside) return model.drop ? drop : [describeSensitivity(model)];
  return [
    `The latest run cannot be used, because ${latest.setAside.cause}. ${latest.setAside.remedy}`,
    ...(model.drop ? [`An earlier drop has not ended. ${drop.join(' ')}`] : []),
  ];
}

const listNames = (names: readonly string[]): string => listWords(names.map(quote));

/** What happened along the way, earliest first. */
export function listEvents(model: ModelTrend): string[] {
  return model.runs.flatMap((run, index) => {
    const { served, servedBefore, provider, setAside } = run;
    const providerBefore = model.runs[index - 1]?.provider ?? provider;
    const isExplained = run === at(model.runs, -1) && model.status === 'not measured';
    const ended = model.endedDrops.find(({ until }) => until === run.run);
    const events = [
      provider !== providerBefore &&
        `the provider changed from ${quote(providerBefore)} to ${quote(provider)}`,
      servedBefore && `the served model changed from ${listNames(servedBefore)} to ${listNames(served)}`,
      setAside && !isExplained && `the run is set aside, because ${setAside.cause}`,
      ended &&
        `the score was back to normal, after a drop of ${points(-ended.change.value)} points that began ${formatId(ended.since, model)}`,
    ];
    return events.flatMap((event) => (event ? `${formatRun(run, model)}: ${event}.` : []));
  });
}

export const describeUnreadable = ({ unreadable }: Trend): string[] =>
  unreadable.map(({ cause, latest }) =>
    latest ? `${cause} Play the run again, or remove the file.` : `An earlier file is set aside. ${cause}`,
  );
