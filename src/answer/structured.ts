import { type Fields, isFields, tryJson } from '../io/plain-data.js';

/** Keys that hold the answer, best first, compared without case or punctuation. */
const ANSWER_KEYS = [
  /^finalanswer$/,
  /^answer(?:slot)?$/,
  /^(?:believed|belief|predicted|prediction)(?:slot|position)?$/,
  /^(?:slot|position)(?:number|index|id)?$/,
];
/** Keys under which vendors and tool calls nest a reply. */
const WRAPPERS = [
  ...['tool_calls', 'function_call', 'functionCall', 'function', 'arguments', 'args', 'input', 'parameters'],
  ...[
    'choices',
    'message',
    'content',
    'parts',
    'text',
    'output',
    'response',
    'reply',
    'result',
    'value',
    'data',
  ],
];
const MAX_DEPTH = 12;

export function isReasoningPart(part: unknown): boolean {
  return isFields(part) && (part.thought === true || /thinking|reasoning/.test(String(part.type)));
}

function answerFields(fields: Fields): unknown[] {
  for (const pattern of ANSWER_KEYS) {
    const found = Object.keys(fields).filter((key) => pattern.test(key.toLowerCase().replace(/[^a-z]/g, '')));
    if (found.length > 0) return found.map((key) => fields[key]);
  }
  return [];
}

export interface Contents {
  /** Values of answer fields. */
  answers: string[];
  /** Free text. */
  texts: string[];
}

/** Digs through an object, a list of parts or tool calls. */
export function contentsOf(output: unknown): Contents {
  const contents: Contents = { answers: [], texts: [] };
  function walk(value: unknown, into: string[], depth: number): void {
    if (depth > MAX_DEPTH || isReasoningPart(value)) return;
    if (typeof value === 'number') into.push(String(value));
    else if (typeof value === 'string') {
      const nested = /^\s*[{[]/.test(value) ? tryJson(value) : undefined;
      if (nested) walk(nested, into, depth + 1);
      else into.push(value);
    } else if (Array.isArray(value)) for (const item of value) walk(item, into, depth + 1);
    else if (isFields(value)) {
      const answers = answerFields(value);
      // An answer field that is null still is the answer: it names no slot.
      for (const answer of answers) walk(answer ?? '', contents.answers, depth + 1);
      if (answers.length === 0) for (const key of WRAPPERS) walk(value[key], into, depth + 1);
    }
  }
  walk(output, contents.texts, 0);
  return contents;
}

/** The JSON that a text is, or ends with, in a code fence or not. */
export function trailingJson(text: string): unknown {
  const body = text.trimEnd().replace(/```$/, '').trimEnd();
  if (!/[}\]]$/.test(body)) return undefined;
  const fence = body.lastIndexOf('```');
  const starts = [
    0,
    body.indexOf('{', fence),
    body.lastIndexOf('\n{'),
    body.lastIndexOf('\n['),
    body.lastIndexOf('{'),
  ];
  for (const start of starts) {
    const value = start < 0 ? undefined : tryJson(body.slice(start));
    if (value && (start === 0 || contentsOf(value).answers.length > 0)) return value;
  }
  return undefined;
}

/** A field such as `slot: 3` in `plainText` that is not quite JSON. */
const LOOSE_FIELD = /[{(,] ?["']?(?:believed ?|predicted ?)?slot["']? ?[:=] ?["']?(\d+)["']? ?(?=[,})])/g;

export function findLooseFields(text: string): number[] | undefined {
  const slots = Array.from(text.matchAll(LOOSE_FIELD), (match) => Number(match[1]));
  return /[{=]/.test(text) && slots.length > 0 ? slots : undefined;
}
