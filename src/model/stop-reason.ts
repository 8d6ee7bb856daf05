import type { RawResponse } from './raw-response.js';
import { VENDORS } from './vendors/index.js';
import type { StopReason } from './vendors/vendor.js';

/** Worst first. */
const STOP_REASONS = ['failed', 'refused', 'cut off', 'unknown', 'finished'] as const;

const KNOWN = new Map(
  VENDORS.flatMap(({ finishReasons = {} }) =>
    Object.entries(finishReasons).flatMap(([stop, words]) => words.map((word) => [word, stop as StopReason])),
  ),
);

/** For a vendor that we have never met. */
const STEMS: [StopReason, RegExp][] = [
  [
    'failed',
    /err|fail|abort|cancel|time.?out|interrupt|resource|overload|unavail|internal|exception|crash|disconnect|capacity|busy|\brate.?limit|server|kill/,
  ],
  ['refused', /filter|safe|block|refus|guard|moderat|sensitive|toxic|policy|prohibit|recit/],
  ['cut off', /length|max|limit|truncat|incomplete|context/],
  ['finished', /stop|\bend|eos|eot|complete|finish|done|success|normal|tool|function/],
];

export function listFinishReasons({ response, parsed }: RawResponse): string[] {
  return [
    parsed.finishReason,
    response.finishReason,
    response.metadata?.stopReason,
    response.metadata?.finishReason,
  ]
    .filter((word) => typeof word === 'string')
    .map((word) => word.trim().toLowerCase())
    .filter(Boolean);
}

/** What the finish reasons say; undefined if there is none. */
export function readStopReason(finishReasons: readonly string[]): StopReason | 'unknown' | undefined {
  const found = finishReasons.map(
    (word) => KNOWN.get(word) ?? STEMS.find(([, stem]) => stem.test(word))?.[0] ?? 'unknown',
  );
  return STOP_REASONS.find((stopReason) => found.includes(stopReason));
}
