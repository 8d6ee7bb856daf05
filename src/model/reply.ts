import { readAnswer, readReply } from '../answer/read-answer.js';
import { foldedReply, withoutReasoning } from '../answer/reasoning.js';
import { contentsOf, isReasoningPart } from '../answer/structured.js';
import type { Subject } from '../answer/subject.js';
import { dig } from '../io/plain-data.js';
import type { CallContext, Provider } from '../promptfoo/types.js';
import type { Answer } from '../scoring/play.js';
import { adviceOn } from './advice.js';
import type { Fault } from './faults.js';
import type { Routing } from './gateways.js';
import { findServersBody, type RawResponse } from './raw-response.js';
import { extractReasoning, FOLDED } from './reasoning.js';
import { listFinishReasons, readStopReason } from './stop-reason.js';
import { measureUsage, type RequestUsage } from './usage.js';
import { type Vendor, viewOf } from './vendors/vendor.js';

export interface Turn {
  context: CallContext;
  slots: number;
  /** Who is asked about. */
  user: Subject;
  /** The text that the model was sent. */
  asked?: string;
  transform?: ((output: unknown) => Promise<unknown>) | undefined;
}

export interface Reply extends RequestUsage {
  answer: Answer;
  /** What goes back to the model as its own turn. */
  visible: string;
  /** As the provider gave it. */
  output: unknown;
  /** The slot was read from prose, not from the asked form. */
  prose?: boolean | undefined;
  hiddenReasoning: boolean;
  /** Neither a finish reason nor a count of tokens could have shown a cut. */
  mayBeCut: boolean;
  /** How long the request that answered took. Undefined for a reply from a cache, or after a gateway's own retries. */
  ms?: number | undefined;
  advice?: string | undefined;
  sessionId?: string | undefined;
  /** The model was not asked: it came from promptfoo's cache or a gateway's, or from another column's request. */
  cached?: boolean | undefined;
  /** The model that the server named for this turn. */
  servedModel?: string | undefined;
  routing?: Routing | undefined;
  /** The whole reasoning, which never goes back to the model. */
  reasoning?: string | undefined;
  /** For a turn that a resumed gate had stored: when it was first answered, in ms. */
  resumedFrom?: number | undefined;
}

function visibleText(output: unknown, answer: Answer, slots: number): string {
  if (typeof output !== 'string') {
    const { answers, texts } = contentsOf(output);
    if (answers.length === 0) return visibleText(texts.join('\n'), answer, slots);
    return JSON.stringify(output, (key, value) => {
      if (key === 'reasoning_content' || (key === 'reasoning' && dig(output, 'role'))) return undefined;
      if (isReasoningPart(value)) return undefined;
      return typeof value === 'string' ? withoutReasoning(value).text : value;
    });
  }
  const { text } = withoutReasoning(output);
  const folded = foldedReply(text === output.trim() ? output : text);
  if (answer === 'cut off' && FOLDED.test(text)) return '';
  if (folded === undefined) return text;
  // The reply may have begun before the last paragraph; the model's own answer must stay in its turn.
  return typeof answer === 'number' && readAnswer(folded, slots).slot !== answer
    ? `Answer: ${answer}`
    : folded;
}

/** Half a surrogate pair is no text, and servers refuse a request that holds one. */
const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, '\uFFFD');

/** Reasoning in tags, or folded in by promptfoo. An empty block is none. */
function holdsReasoning(output: unknown): boolean {
  if (typeof output !== 'string') return false;
  return FOLDED.test(output) || output.trim().length - withoutReasoning(output).text.length > 30;
}

const MODEL_KEYS = ['model', 'modelVersion', 'model_name', 'modelName', 'model_id', 'modelId'];

function findServedModel(raw: RawResponse): string | undefined {
  const { parsed, response, exchange } = raw;
  const places = [findServersBody(raw), exchange.body === undefined && response.metadata];
  const names = [parsed.model, ...places.flatMap((place) => MODEL_KEYS.map((key) => dig(place, key)))];
  return names.find((name): name is string => typeof name === 'string' && name.trim() !== '');
}

/** A reply that was cut off or refused is unanswered whatever it holds: it may have gone on otherwise. */
export async function toReply(
  raw: RawResponse,
  stated: 'cut off' | 'refused' | undefined,
  { model, vendor }: { model: Provider; vendor: Vendor | undefined },
  { context, slots, user, asked = '', transform }: Turn,
): Promise<Reply> {
  const { response, parsed } = raw;
  const usage = measureUsage(raw);
  const { outputTokens } = usage;
  // promptfoo lets a prompt's settings override the provider's.
  const config = { ...model.config, ...context.prompt?.config };
  const limit = vendor?.limit?.(viewOf(model, { config }));
  const most = Number(limit?.tokens ?? config.max_tokens ?? config.maxTokens);
  const unstated = listFinishReasons(raw).length === 0;
  const counted = most > 0 && outputTokens !== undefined;
  const stop = stated ?? (unstated && counted && outputTokens >= most ? 'cut off' : undefined);

  // Several providers run reasoning and reply together, but the body keeps them apart.
  const apart =
    parsed.reasoning && typeof parsed.text === 'string' && typeof (response.output ?? '') === 'string';
  const own = apart && !model.config?.transformResponse ? parsed.text : response.output;
  const output = own && transform && !stop ? await transform(own) : own;
  const { answer, prose } = stop ? { answer: stop, prose: false } : readReply(output, slots, user);
  const reasoning = extractReasoning(raw);
  return {
    answer,
    visible: wellFormed(visibleText(output, answer, slots)),
    output: response.output,
    prose,
    hiddenReasoning: Boolean(
      parsed.reasoning || dig(response.tokenUsage, 'completionDetails', 'reasoning') || holdsReasoning(own),
    ),
    mayBeCut: unstated && !counted,
    ...usage,
    ms: raw.ms,
    advice: adviceOn(answer, {
      asked,
      output,
      parsed,
      limit,
      outputTokens,
      configs: { prompt: context.prompt?.config, provider: model.config },
    }),
    sessionId: response.sessionId,
    cached: response.cached,
    servedModel: findServedModel(raw),
    routing: raw.routing,
    reasoning,
  };
}

/** Why a reply that shows no fault may still be an outage. */
export function findDoubt(raw: RawResponse, reply: Reply): Fault | undefined {
  const written =
    reply.outputTokens ||
    reply.hiddenReasoning ||
    reply.reasoning ||
    (typeof reply.output === 'string' && reply.output.trim());
  if (reply.answer === 'empty' && !written)
    return { kind: 'empty', message: '', detail: '', retryAfterMs: 0 };
  // A finish reason that we do not know may mean a failure, so only an answer in the asked form counts.
  const finishReasons = listFinishReasons(raw);
  if (readStopReason(finishReasons) !== 'unknown' || (typeof reply.answer === 'number' && !reply.prose))
    return undefined;
  const message = `The reply ended without an answer, for the unknown reason "${finishReasons[0]}".`;
  return { kind: 'unknown', message, detail: message };
}
