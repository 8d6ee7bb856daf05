import type { Overall } from '../scoring/overall.js';
import { countTurns, type Provenance } from '../scoring/provenance.js';
import { GATEWAY_CACHE_REMEDY } from '../scoring/remedies.js';
import { aliasOf, isFallback, isPlaceholderFor } from '../scoring/served-names.js';
import { count } from './blocks.js';

/** A share that is neither none nor all never reads as either. */
const percent = (share: number): string =>
  `${share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100}%`;

/** Each served model, or each of `names`, with its share of the replies. */
export function servedText(provenance: Provenance, names = provenance.served): string {
  return Object.entries(names)
    .map(([name, turns]) => `${name} (${percent(turns / countTurns(provenance))})`)
    .join(', ');
}

/** Nothing for a model that was asked in this run, and answered under that name. */
export function provenanceNotes({ asked, provenance }: Overall, model: string): (string | false)[] {
  if (!provenance) return [];
  const { served, hosts = {}, cached, gatewayCached = 0, resumed } = provenance;
  const of = (part: number): string => `${model}: ${count(part)} of ${count(countTurns(provenance))} replies`;
  const [first, second] = Object.keys(served);
  const other =
    first &&
    !second &&
    (asked ? !aliasOf(asked, first) && !isPlaceholderFor(asked, first) : isFallback(first));
  const remedy = Object.keys(served).some(isFallback)
    ? " Turn the gateway's fallbacks off, and run again."
    : '';
  return [
    !!other &&
      `${model} was asked for${asked ? ` as ${asked}` : ''}, but the server answered as ${servedText(provenance)}.${remedy}`,
    !!second &&
      `${model} was served by several models, so its score is a mix: ${servedText(provenance)}.${remedy}`,
    Object.keys(hosts).length > 1 &&
      `${model} was run by several hosts, whose builds of it may differ: ${servedText(provenance, hosts)}. To measure one, pin it at the gateway.`,
    gatewayCached > 0 &&
      `${of(gatewayCached)} came from a gateway's cache, and never reached the model. ${GATEWAY_CACHE_REMEDY}`,
    cached > gatewayCached &&
      `${of(cached - gatewayCached)} came from promptfoo's cache, and show the model as it was then. To ask it again, pass --no-cache.`,
    resumed > 0 && `${of(resumed)} were kept from an earlier, unfinished run of the gate.`,
  ];
}
