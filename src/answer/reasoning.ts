const TAG = '(?:[a-z]{1,10}:)?(?:think|thinking|thought|reasoning|scratchpad)';
/** How each family of models opens and closes its reasoning. */
const DELIMITERS = [
  [`<${TAG}>`, String.raw`</ ?${TAG} ?(?:>|(?=\n))`],
  [String.raw`\[THINK\]`, String.raw`\[/THINK\]`],
  ['◁think▷', '◁/think▷'],
  [String.raw`<\|begin_of_thought\|>`, String.raw`<\|end_of_thought\|>`],
  [String.raw`<\|START_THINKING\|>`, String.raw`<\|END_THINKING\|>`],
  [String.raw`<\|channel>thought`, String.raw`<channel\|>`],
  [String.raw`<\|channel\|>analysis`, String.raw`<\|channel\|>final<\|message\|>|assistantfinal`],
  [String.raw`^Thinking\.\.\.\n`, String.raw`\.\.\.done thinking\.`],
];
const OPENS = new RegExp(DELIMITERS.map(([open]) => open).join('|'), 'i');
const CLOSES = new RegExp(DELIMITERS.map(([, close]) => close).join('|'), 'gi');
/** Anthropic's and Bedrock's thinking blocks end in one of these lines. */
const SIGNED = /^(?:Signature|Redacted Thinking): \S*$/gm;
const END_OF_TURN = /<\|(?:end|return|im_end|eot_id|endoftext|end_of_solution)\|>|<end_of_turn>|<turn\|>/;
/** Harmony's analysis channel, when a server strips the delimiters. */
const BARE_ANALYSIS = /^analysis[A-Z0-9]/;

export interface Visible {
  text: string;
  /** The reply ends inside its reasoning. */
  unfinished: boolean;
}

const afterLast = (text: string, pattern: RegExp): string => text.split(pattern).at(-1) ?? '';
const beforeOpening = (text: string): string => text.slice(0, Math.max(0, text.search(OPENS)));

/** Removes reasoning whose end is marked. The opening tag may be missing: chat templates eat it. */
export function withoutReasoning(reply: string): Visible {
  let text = afterLast(afterLast(reply, CLOSES), SIGNED);
  // Some models answer first, and explain in a tagged block afterwards.
  if (!text.trim()) text = reply.split(CLOSES).map(beforeOpening).join('');
  const open = BARE_ANALYSIS.test(text) ? 0 : text.search(OPENS);
  const [turn = ''] = (open < 0 ? text : text.slice(0, open)).split(END_OF_TURN, 1);
  return {
    text: turn.replace(/<\|(?:begin_of_solution|START_RESPONSE|END_RESPONSE)\|>|<\/s>/g, '').trim(),
    unfinished: open >= 0,
  };
}

/**
 * promptfoo folds some vendors' reasoning in as "Thinking: R", a blank line, then the reply. R may hold
 * blank lines too, so only the last paragraph is sure to be the reply. Undefined for other text.
 */
export function foldedReply(text: string): string | undefined {
  const separator = text.startsWith('Thinking: ')
    ? '\n\n'
    : text.startsWith('Reasoning: ')
      ? '\n'
      : undefined;
  if (!separator) return undefined;
  if (text.endsWith('\n\n') && !text.trimEnd().includes(separator)) return '';
  const whole = text.trimEnd();
  return whole.includes(separator) ? whole.slice(whole.lastIndexOf(separator)).trim() : undefined;
}

const ANY_DELIMITER = new RegExp(
  [CLOSES, OPENS, SIGNED, END_OF_TURN].map(({ source }) => source).join('|'),
  'gim',
);

/** Reasoning as a person would read it: without its delimiters, signatures and end-of-turn tokens. */
export const withoutDelimiters = (text: string): string => text.replace(ANY_DELIMITER, '').trim();
