import { z } from '../io/zod.js';
import { provenanceSchema } from './provenance.js';

const count = z.number().min(0).optional();
/** One entry for each reply, null where it is unknown. Absent if all are unknown. */
const perQuestion = z.array(z.number().min(0).nullable()).optional();

/** What a run noticed in one game, beside the answers. Counts are of replies, and absent when 0. */
export const remarksSchema = z.object({
  /** Reasoning included. Absent if the provider gave no count for some turn. */
  outputTokens: count,
  /** The time of the request that answered, without retries or queueing. Null for a reply from a cache, or after a gateway's own retries. */
  questionMs: perQuestion,
  questionInputTokens: perQuestion,
  /** Hidden reasoning included. */
  questionOutputTokens: perQuestion,
  /** In dollars, for the request that answered: promptfoo's own figure, or else what `price` gives. */
  questionCost: perQuestion,
  /** From the provider's config, in dollars per million tokens. */
  price: z.object({ input: z.number().min(0), output: z.number().min(0) }).optional(),
  /** The slot was read from prose, not from the asked form. */
  prose: count,
  /** Those of `prose` that may be cut off, since nothing could have shown a cut at the token limit. */
  blind: count,
  /** Under `answerOnly`: the model wrote more than the answer. */
  reasoned: count,
  /** Those of `reasoned` that did so apart from the reply. */
  hidden: count,
  /** A remedy that fits this provider, by reason. */
  advice: z.record(z.string().optional()).optional(),
  /** For each unanswered question in turn, the start of its reply. Absent if replies may not be stored. */
  unansweredReplies: z.array(z.string()).optional(),
  /** The provider took one text; this one takes messages. */
  chatForm: z.string().optional(),
  /** The game outgrew the model's context, and needs about this many tokens. */
  needsContext: count,
  /** The model's name in the request, where the provider has one. */
  asked: z.string().optional(),
  /** A `model` in the config that promptfoo did not send. */
  ignoredModel: z.string().optional(),
  provenance: provenanceSchema.optional(),
  /** Of an errored game: its cause without advice, and whether playing it again cannot help. */
  cause: z.string().optional(),
  lasting: z.boolean().optional(),
});
export type Remarks = z.infer<typeof remarksSchema>;
