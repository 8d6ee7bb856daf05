// Tells whether a piece of `plainText` is about the subject of the question.
import { plainText } from './numbers.js';
import { PERSON } from './slots.js';
import type { Asks, NamedSubject, Subject } from './subject.js';

/** `part` is some of the people asked about, but not all of them in their order. */
export type Match = 'asked' | 'part' | 'other';

export interface Topic {
  asks: Asks;
  /** People and things have names, not numbers. */
  named: boolean;
  /** Both give undefined for a text that names none. */
  who(text: string): Match | undefined;
  what(text: string): Match | undefined;
}

const NUMBERED = new RegExp(String.raw`\b(?:${PERSON} ?|u)(\d+)`, 'g');

function numberedTopic(user: number | undefined): Topic {
  function who(text: string): Match | undefined {
    const users = user === undefined ? [] : Array.from(text.matchAll(NUMBERED), (match) => Number(match[1]));
    if (users.length === 0) return undefined;
    return users.some((named) => named === Number(user)) ? 'asked' : 'other';
  }
  return { asks: 'belief', named: false, who, what: () => undefined };
}

const PRONOUNS = ['he', 'she', 'they', 'his', 'her', 'their'];
/** The words after and before a name that make it a link of a chain. */
const HOLDS =
  /^(?:'s?)?(?: [\w']+){0,2}? (?:thinks?|thought|believe[sd]?|expects?|assumes?|supposes?|knows?|(?:will|would) (?:look|go)|imagines?|pictures?|belief|view|mind|perspective|point of view|model|cop(?:y|ies)|backup|clone|image|tablet|phone|device|files?|shows?|displays?|lists?|reports?)\b/;
const VIEWPOINT = /(?:\baccording to|^\W*(?:so,? )?(?:to|for)) $/;

/** Matches any of the names as a whole word, the longest first. */
function anyOf(names: readonly string[]): RegExp {
  const sources = names
    .filter(Boolean)
    .toSorted((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(String.raw`(?<![\p{L}\d])(${sources.join('|') || '(?!)'})s?(?![\p{L}\d])`, 'gu');
}

/** The names that lead up to the first slot, or else those that follow it. */
function namesAtSlot(text: string, names: RegExp): { found: RegExpExecArray[]; before: boolean } {
  const all = [...text.matchAll(names)];
  const slot = text.search(/\bslot \w|\d/);
  const before = all.filter(({ index }) => slot < 0 || index < slot);
  return before.length > 0 ? { found: before, before: true } : { found: all, before: false };
}

function namedTopic(subject: NamedSubject): Topic {
  const plain = (name: string): string => plainText(name).trim();
  const [chain, thing] = [subject.people.map(plain), plain(subject.thing)];
  const people = anyOf([...chain, ...subject.otherPeople.map(plain), ...PRONOUNS]);
  const things = anyOf([thing, ...subject.otherThings.map(plain)]);
  const asks = subject.asks ?? (chain.length > 0 ? 'belief' : 'now');

  function who(text: string): Match | undefined {
    const mentions = namesAtSlot(text, people).found.map(({ index, 0: whole, 1: name = '' }, nth, all) => {
      const after = text.slice(index + whole.length, all[nth + 1]?.index);
      const holds = HOLDS.test(after) || VIEWPOINT.test(text.slice(Math.max(0, index - 20), index));
      return { name, holds, acts: !PRONOUNS.includes(name) && !after.startsWith("'s") };
    });
    const links = mentions.filter(({ holds }) => holds).map(({ name }) => name);
    if (asks !== 'belief') return links.length > 0 ? 'other' : undefined;
    const names = links.filter((name) => !PRONOUNS.includes(name));
    const fits = links.every((name, nth) => name === chain[nth] || PRONOUNS.includes(name));
    // In "Ann knows that Bob saw slot 4", the slot is Bob's.
    const ends = !mentions.at(-1)?.acts || mentions.at(-1)?.holds;
    if (fits && ends && links.length === chain.length && (names.length > 0 || chain.length > 1))
      return 'asked';
    if (names.length > 0) return names.every((name) => chain.includes(name)) ? 'part' : 'other';
    const actors = mentions.filter(({ acts }) => acts).map(({ name }) => name);
    if (actors.length === 0) return links.length > 0 && chain.length > 1 ? 'part' : undefined;
    if (!actors.some((name) => chain.includes(name))) return 'other';
    return chain.length > 1 ? 'part' : 'asked';
  }

  function what(text: string): Match | undefined {
    const { found, before } = namesAtSlot(text, things);
    const nearest = found.at(before ? -1 : 0)?.[1];
    return nearest === undefined ? undefined : nearest === thing ? 'asked' : 'other';
  }
  return { asks, named: true, who, what };
}

export const createTopic = (subject?: Subject): Topic =>
  typeof subject === 'object' && subject ? namedTopic(subject) : numberedTopic(subject ?? undefined);
