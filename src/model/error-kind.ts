import type { ErrorKind, Vendor } from './vendors/vendor.js';

export type Meaning =
  | ErrorKind
  /** A 429 that speaks of money. */
  | 'no credit'
  /** A 403 or 404 that names no cause. */
  | 'denied'
  | 'rejected'
  | 'unreachable'
  | 'unknown';

/** Words that mean the same with any vendor. */
const COMMON: Vendor['errors'] = {
  fatal:
    /api[ _-]?key (?:is )?(?:not|invalid|expired|missing)|(?:invalid|incorrect|missing)[ _](?:x-)?api[ _-]?key|\b(?:api[ _-]?key|your key|account|organi[sz]ation)\b[^."]{0,40}\b(?:leaked|flagged|revoked|disabled|suspended|deactivated|blocked|banned)|unauthori[sz]ed|^Quota exceeded: HTTP/i,
  'too long':
    /maximum (?:context|prompt) length|exceed(?:s|ed)? (?:the )?(?:model's )?context (?:length|window)/i,
  'too large': /\bE2BIG\b/,
};

type Rule = [words: ErrorKind[], otherwise: Meaning];

const SIZE: ErrorKind[] = ['context full', 'too long'];
const ANY: ErrorKind[] = [...SIZE, 'too large', 'rate limit', 'cut off', 'fatal', 'refused', 'transient'];
const TRY_AGAIN: Rule = [[], 'transient'];

/** What each status means, and the only causes whose words can overrule it, in order. */
const STATUSES: Record<number, Rule> = {
  401: [[], 'fatal'],
  402: [['rate limit'], 'fatal'],
  403: [['too long', 'rate limit', 'fatal', 'moderated', 'refused', 'transient'], 'denied'],
  404: [['fatal'], 'denied'],
  408: TRY_AGAIN,
  409: TRY_AGAIN,
  413: [['too long'], 'too large'],
  425: TRY_AGAIN,
  429: [['too large', 'fatal'], 'rate limit'],
  // Groq's, for a tier that is full, and nginx's, for a connection that closed.
  498: TRY_AGAIN,
  499: TRY_AGAIN,
};

const UNREACHABLE = /ECONNREFUSED|ENOTFOUND|EHOSTUNREACH/;
const RATE_LIMIT = /rate.?limit|too many requests|throttl|\b429\b/i;
const TRANSIENT =
  /ECONN|ETIMEDOUT|EPIPE|EAI_AGAIN|UND_ERR|fetch failed|socket|network|connection|terminated|timed? ?out|overloaded|unavailable|\b5(?:0[0234]|29)\b/i;

function ruleFor(status: number, detail: string): Rule {
  if (status >= 500) return [[...SIZE, 'rate limit'], 'transient'];
  if (status >= 400) return STATUSES[status] ?? [ANY, 'rejected'];
  if (UNREACHABLE.test(detail)) return [[], 'unreachable'];
  const otherwise = RATE_LIMIT.test(detail) ? 'rate limit' : TRANSIENT.test(detail) ? 'transient' : 'unknown';
  return [[...ANY, 'moderated'], otherwise];
}

/** `status` is NaN if there is none. `vendors` are those that may have answered. */
export function interpretError(status: number, detail: string, vendors: readonly Vendor[]): Meaning {
  const [words, otherwise] = ruleFor(status, detail);
  const patterns = [COMMON, ...vendors.map(({ errors }) => errors)];
  const named = words.find((kind) => patterns.some((errors) => errors?.[kind]?.test(detail)));
  return status === 429 && named === 'fatal' ? 'no credit' : (named ?? otherwise);
}
