import { estimateTokens } from '../text/tokens.js';
import type { Fault } from './faults.js';
import { TurnError } from './turn-error.js';

/** The window, the tokens sent, and those set aside for the reply, in the words of each vendor and server. */
const WINDOW =
  /(?:"n_ctx":\s*|context (?:length|size)(?: is only| is| of)? \(?|tokens > |\d \+ \d+ > |must be <= |max_model_len=(?:\w+=)?|allowed \(|model with )(\d+)/i;
const SENT =
  /(?:"n_prompt_tokens":\s*|resulted in |too long: |token count \(|request (?:has |\()|prompt contains |context limit: |Given: |You passed |(?=\d+ (?:in (?:the messages|your prompt)|of text input|tokens from the input)))(\d+)/i;
const RESERVED =
  /(?:is too large: |max_(?:completion_)?tokens=|context limit: \d+ \+ |(?=\d+ (?:output tokens|(?:tokens )?(?:in|for) the (?:completion|output)|`max_new_tokens`)))(\d+)/i;
const SLACK = 1.05;
/** Until a server counts the tokens for us: its chat template and its tokenizer add to our estimate. */
const USUAL_RATIO = 1.2;
const TOO_LARGE =
  "The server takes no request this large. Lower the provider's max tokens, which some vendors count in, or raise the limit of the account or proxy.";

const CONTEXT_SETTINGS =
  "the context: -c on llama-server, max_model_len on vLLM, num_ctx with ollama:chat, or else OLLAMA_CONTEXT_LENGTH on Ollama's server.";

const format = (tokens: number): string => tokens.toLocaleString('en-US');

export class TooLong extends TurnError {
  /** `needs` is an estimate of the context that the game's last turn takes, with what the server `reserved` for the reply. */
  constructor(
    readonly needs: number,
    window: number | undefined,
    reserved = 0,
  ) {
    const context = `the model's context${window ? ` of ${format(window)} tokens` : ''}`;
    super(
      reserved > 0
        ? `The prompt and the provider's max tokens (${format(reserved)}) must fit together in ${context}; this game needs about ${format(needs)} for both. Lower the max tokens, or raise ${CONTEXT_SETTINGS}`
        : `The conversation outgrows ${context}; this game needs about ${format(needs)}. Raise ${CONTEXT_SETTINGS}`,
      { lasting: true },
    );
  }
}

/** What a model's refusals of long conversations teach. Lengths are in characters. */
export class ContextWindow {
  private tokens: number | undefined;
  /** The part of the context that the server sets aside for the reply. */
  private reserved = 0;
  private refusals = 0;
  /** The server's words, where the limit is not the model's context but its own. */
  private tooLarge: string | undefined;
  /** No longer conversation fits. */
  private bound = 0;
  private longestAnswered = 0;
  /** The server's count of tokens over ours. */
  private ratio = USUAL_RATIO;

  answered(length: number): void {
    this.longestAnswered = Math.max(this.longestAnswered, length);
  }

  /** `rest` is the narration that the game has yet to send. */
  refused({ kind, message, detail }: Fault, sent: string, rest: string): TurnError {
    this.tooLarge = kind === 'too large' ? message : undefined;
    const [window, count, reserved] = [WINDOW, SENT, RESERVED].map((pattern) =>
      Number(pattern.exec(detail)?.[1]),
    );
    this.tokens = window || this.tokens;
    this.reserved = reserved || 0;
    if (count) this.ratio = count / estimateTokens(sent);
    this.bound = Math.max(
      this.bound,
      SLACK * sent.length * (window && count ? (window - this.reserved) / count : 1),
    );
    this.refusals++;
    return this.tooLong(sent + rest);
  }

  /** Spares the early turns of a game that cannot end. One refusal proves nothing: a router may have erred. */
  check(narration: () => string): void {
    if (this.refusals < 2 || this.longestAnswered > this.bound) return;
    if (narration().length > this.bound) throw this.tooLong(narration());
  }

  private tooLong(text: string): TurnError {
    if (this.tooLarge) return new TurnError(`${TOO_LARGE} Cause: ${this.tooLarge}`, { lasting: true });
    const needs = SLACK * this.ratio * estimateTokens(text) + this.reserved;
    return new TooLong(100 * Math.ceil(needs / 100 + 0.5), this.tokens, this.reserved);
  }
}
