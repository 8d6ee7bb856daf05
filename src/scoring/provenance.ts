// Where replies came from: which model the server named, and whether it was asked in this run.
import { z } from '../io/zod.js';
import { sum } from '../util/lists.js';

const turns = z.number().int().min(0);

export const provenanceSchema = z.object({
  /** Turns by the model that the server named. A server that names none is in no count. */
  served: z.record(turns),
  live: turns,
  /** Turns by who ran the model, where a gateway says so. */
  hosts: z.record(turns).optional(),
  /** From promptfoo's cache, or a gateway's. */
  cached: turns,
  /** Those of `cached` that came from a gateway's. */
  gatewayCached: turns.optional(),
  /** From an earlier run of an unfinished gate. */
  resumed: turns,
});
export type Provenance = z.infer<typeof provenanceSchema>;

export const countTurns = ({ live, cached, resumed }: Provenance): number => live + cached + resumed;

function sumByName(parts: readonly Record<string, number>[]): Record<string, number> {
  const totals = new Map<string, number>();
  for (const [name, count] of parts.flatMap((part) => Object.entries(part)))
    totals.set(name, (totals.get(name) ?? 0) + count);
  return Object.fromEntries([...totals].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1)));
}

/** The sum, with the commonest served model first. Undefined if none of them has any, as in older results. */
export function sumProvenance(
  parts: readonly { provenance?: Provenance | undefined }[],
): Provenance | undefined {
  const known = parts.flatMap(({ provenance }) => provenance ?? []);
  if (known.length === 0) return undefined;
  const total = (source: 'live' | 'cached' | 'gatewayCached' | 'resumed'): number =>
    sum(known.map((part) => part[source] ?? 0));
  const hosts = known.flatMap((part) => (part.hosts ? [part.hosts] : []));
  const gatewayCached = total('gatewayCached');
  return {
    served: sumByName(known.map((part) => part.served)),
    ...(hosts.length > 0 && { hosts: sumByName(hosts) }),
    live: total('live'),
    cached: total('cached'),
    ...(gatewayCached > 0 && { gatewayCached }),
    resumed: total('resumed'),
  };
}

/** A smaller share of cached replies thins out a drop by little. */
export const FEW_CACHED = 0.1;
