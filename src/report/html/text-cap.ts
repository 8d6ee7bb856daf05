// A model that reasons at length would make a page of hundreds of megabytes, which nobody can send or open.
import { plural } from '../../io/printable.js';
import type { Play } from '../../scoring/play.js';
import { sum } from '../../util/lists.js';
import { count } from '../blocks.js';
import { listReplies } from './turns.js';

/** In characters, over all the replies and reasoning of a page. Prompts repeat, pack well, and stay whole. */
const CAP = 25_000_000;
/** Readers come for the misses, so those may take this share, and any that the right answers leave. */
const SHARE_OF_MISSES = 0.8;

export interface TextCap {
  /** A reply or its reasoning, without its middle if it is too long. */
  shorten(text: string, right: boolean): string;
  /** What was left out, if anything was. */
  note?: string;
}

/** The greatest length at which texts can be cut so that together they fit. Infinity if they fit whole. */
function findLimit(lengths: readonly number[], room: number): number {
  let left = room;
  for (const [index, length] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (lengths.length - index));
    if (length > share) return share;
    left -= length;
  }
  return Infinity;
}

/** Keeps more of the end, where the answer is. */
function cutMiddle(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const head = text.slice(0, Math.floor(limit / 3)).replace(/[\uD800-\uDBFF]$/, '');
  const tail = text.slice(text.length - Math.ceil((2 * limit) / 3)).replace(/^[\uDC00-\uDFFF]/, '');
  const gap = plural(text.length - head.length - tail.length, 'character');
  return `${head}\n[${gap} left out of this page]\n${tail}`;
}

export function capTexts(plays: readonly Play[], cap = CAP): TextCap {
  const whole: TextCap = { shorten: (text) => text };
  const stored = plays.map(
    ({ messages = '', reasoning = [] }) => messages.length + sum(reasoning.map(({ length }) => length)),
  );
  if (sum(stored) <= cap) return whole;

  const [rights, misses]: [number[], number[]] = [[], []];
  for (const play of plays) {
    const { reasoning = [], right } = play;
    for (const texts of [listReplies(play), reasoning])
      for (const [round, text = ''] of texts.entries()) (right[round] ? rights : misses).push(text.length);
  }
  const ofMiss = findLimit(misses, Math.max(SHARE_OF_MISSES * cap, cap - sum(rights)));
  const ofRight = findLimit(rights, cap - sum(misses.map((length) => Math.min(length, ofMiss))));
  const cut =
    misses.filter((length) => length > ofMiss).length + rights.filter((length) => length > ofRight).length;
  if (cut === 0) return whole;
  const keeps = (limit: number): string =>
    limit === Infinity ? 'all of its text' : `up to ${plural(limit, 'character')} of each text`;
  return {
    shorten: (text, right) => cutMiddle(text, right ? ofRight : ofMiss),
    note: `A page holds at most ${plural(cap, 'character')} of replies and reasoning, and these results have ${count(sum(rights) + sum(misses))}. So this page leaves out the middle of ${plural(cut, 'long text')}. A miss keeps ${keeps(ofMiss)}, and a right answer keeps ${keeps(ofRight)}. The scores are not affected, and the results files hold what is left out.`,
  };
}
