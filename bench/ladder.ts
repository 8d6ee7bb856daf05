import { devNull } from 'node:os';
import { type Block, count, points } from '../src/report/blocks.js';
import { MODES } from '../src/rules/modes.js';
import { at, sum } from '../src/util/lists.js';
import { measureQuestionBar, surveyOf } from '../tests/families/ladder/survey.js';
import { gamesOf } from '../tests/support/games.js';
import type { Workspace } from '../tests/support/workspace.js';
import { measure, medians } from './measure.js';

const GAMES = 1000;

const share = (hits: number): string => points((100 * hits) / GAMES);
const span = (hits: number[]): string => `${share(Math.min(...hits))} to ${share(Math.max(...hits))}`;

/** Of the command as a user runs it, start-up included. */
async function gamesASecond(project: Workspace): Promise<number[]> {
  const words = ['generate', '--suite', 'ladder', '--games', String(GAMES), '--out', devNull];
  const jobs = MODES.map((mode) => () => measure(project, () => project.cli(...words, '--modes', mode)));
  return (await medians(3, jobs)).map(({ seconds }) => GAMES / seconds);
}

export async function ladder(project: Workspace): Promise<Block> {
  const speeds = await gamesASecond(project);
  const columns = MODES.map((modes, column) => {
    const { rungs, bar, longest } = surveyOf(gamesOf({ suite: 'ladder', modes, games: GAMES }));
    const all = [...rungs.values()];
    const asked = [...rungs].filter(([, { rivals }]) => rivals.size > 0);
    const best = asked.map(([rung, { rivals }]) => {
      const [name, hits] = [...rivals].reduce((most, other) => (other[1] > most[1] ? other : most));
      return [`Best of the written rules on ${rung}`, `${share(hits)}: ${name}`];
    });
    return [
      ['tracker', share(sum(all.map(({ trackerRight }) => trackerRight)) / all.length)],
      ['Stories with five answers', share(sum(all.map(({ fiveAnswers }) => fiveAnswers)) / asked.length)],
      ['Share of a slot in gold', span(all.flatMap(({ golds }) => [...golds.values()]))],
      ['Shortcuts, from last-look', span(all.flatMap(({ shortcuts }) => [...shortcuts.values()]))],
      ...best,
      ['The bar, over the whole climb', points(bar)],
      [
        'The bar, on single questions',
        points(measureQuestionBar(gamesOf({ suite: 'ladder', climb: false, modes, games: GAMES }))),
      ],
      ['Most characters in two rungs', count(longest.twoRungs)],
      ['Most characters in a climb', count(longest.climb)],
      ['Games that generate makes a second', count(at(speeds, column))],
    ];
  });
  const rows = (columns[0] ?? []).map(([title = ''], row) => [
    title,
    ...columns.map((column) => column[row]?.[1] ?? ''),
  ]);
  return { table: { head: [`Of ${count(GAMES)} games`, ...MODES], rows } };
}
