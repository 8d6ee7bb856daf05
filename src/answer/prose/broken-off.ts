// Working that stops before its end: a slot that it names on the way is no answer. This takes `plainText`.
import { findSlots } from '../slots.js';

const DANGLES =
  /(?:[,([+×=→–—]| -|\([^()\n]*\d ?[+×-][^()\n]*|\b(?:the|a|an|and|or|but|because|so|however|then|which|where|when|at|by|into|after|with|to|in|of|from|they|their|(?:in|to|at|from) slot)|(?<!answer ?):|[a-z]\.\.\.)\s*$/;
/** The mark of a list item, a step or a table's cell, with nothing after it. */
const EMPTY_ITEM = /\n ?(?:[-•](?: slot)?|\d{1,2}\)|\(\d{1,2}|step \d{1,2}\.?)$|\|$/;
const NUMBERED_ITEM = /(?<!\n)\n ?(\d{1,2})$|\n ?(\d{1,2})\.$/;
/** A sentence that leads up to a list and not to a slot, and the number of an item. */
const ANNOUNCES_LIST =
  /(?:^|[.\n])(?![^.\n]*\b(?:slot|answer|believe|think|expect|go|is:))[^.\n]*\b(?:steps?|these|follow(?:s|ed|ing)|events|states|moves|in order|happened|next|then)\b[^.\n]*(?::\s*\n ?\d\.?|\.\s*\n ?1\.)$/;

export const dangles = (text: string): boolean => DANGLES.test(text.trimEnd().slice(-200));

/** A last line of "2." may be a slot. It is an item's number where a list has reached 1, or is about to start. */
function opensItem(text: string, end: string): boolean {
  const [, adjoining, dotted] = NUMBERED_ITEM.exec(end) ?? [];
  const item = Number(adjoining ?? dotted);
  if (EMPTY_ITEM.test(end) || ANNOUNCES_LIST.test(end)) return true;
  return item > 0 && new RegExp(String.raw`^ ?${item - 1}[.)] \S`, 'm').test(text);
}

export function breaksOff(text: string): boolean {
  const end = text.trimEnd().slice(-200);
  if (dangles(end) || opensItem(text, end)) return true;
  const lastWords = end.split(/[.,!?\n]/).at(-1) ?? '';
  return (
    (end.length > 50 || /[.;!]\s/.test(end)) && /[a-z\d]$/.test(end) && findSlots(lastWords).length === 0
  );
}
