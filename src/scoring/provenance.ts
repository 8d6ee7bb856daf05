// Where replies came from: which model the server named, and whether it was asked in this run.
import { z } from '../io/zod.js';

const turns = z.number().int().min(0);

export const provenanceSchema = z.object({
  /** Turns by the model that the server named. A server that names none is in no count. */
  served: z.record(turns),
  live: turns,
  /** From promptfoo's cache. */
  cached: turns,
  /** From an earlier run of an unfinished gate. */
  resumed: turns,
});
export type Provenance = z.infer<typeof provenanceSchema>;

export const countTurns = ({ live, cached, resumed }: Provenance): number => live + cached + resumed;

/** The sum, with the commonest served model first. Undefined if none of them has any, as in older results. */
export function sumProvenance(
  parts: readonly { provenance?: Provenance | undefined }[],
): Provenance | undefined {
  const known = parts.flatMap(({ provenance }) => provenance ?? []);
  if (known.length === 0) return undefined;
  const served = new Map<string, number>();
  const total = { live: 0, cached: 0, resumed: 0 };
  for (const part of known) {
    for (const source of ['live', 'cached', 'resumed'] as const) total[source] += part[source];
    for (const [name, count] of Object.entries(part.served))
      served.set(name, (served.get(name) ?? 0) + count);
  }
  return {
    served: Object.fromEntries([...served].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1))),
    ...total,
  };
}
