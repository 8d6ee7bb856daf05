// The oracle's second opinion: it reads a message's text, and shares no code with the oracle.
import type { Tracker } from '../../family.js';
import { type Contact, lookBehind } from '../../nested/tracker/hearsay.js';
import { type Sentence, sentenceReader, type Templates } from './sentences.js';

const SLOTS = 5;

interface Notes {
  /** For each thing, its slot at the start and after each of its moves. */
  places: Map<string | undefined, { slot: number; counter: number }[]>;
  shifts: Map<string | undefined, number>;
  contacts: Contact[];
  question?: Sentence;
}

function takeNotes(sentences: readonly Sentence[]): Notes {
  const notes: Notes = { places: new Map(), shifts: new Map(), contacts: [] };
  let moves = 0;
  for (const sentence of sentences) {
    const {
      thing,
      slot,
      counter = 0,
      people = '',
      by,
      person = '',
      n,
      nth,
      a = '',
      b = '',
      listener,
    } = sentence.values;
    const place = { slot: Number(slot), counter: Number(counter) };
    switch (sentence.kind) {
      case 'Put':
      case 'Start':
      case 'CrowdStart':
        notes.places.set(thing, [place]);
        break;
      case 'Move':
      case 'CountedMove':
        notes.places.get(thing)?.push(place);
        moves++;
        break;
      case 'Theory':
        for (const name of people.split(/, | and /)) notes.shifts.set(name, Number(by));
        break;
      case 'Look':
      case 'NewestPhoto':
      case 'OlderPhoto':
        notes.contacts.push({ looker: person, shown: moves + 1 - Number(n ?? nth ?? 1), monitor: moves });
        break;
      case 'Talk':
      case 'Overheard':
        notes.contacts.push({ talkers: [a, b], listener });
        break;
      default:
        notes.question = sentence;
    }
  }
  return notes;
}

function answersFrom({ places, shifts, contacts, question }: Notes): ReturnType<Tracker['answers']> {
  if (!question) return undefined;
  const history =
    places.get(question.values.thing) ?? (places.size === 1 ? [...places.values()][0] : undefined);
  const [first, last] = [history?.[0], history?.at(-1)];
  if (!history || !first || !last) return undefined;
  const { person } = question.values;
  const chain = question.chain ?? (person ? [person] : []);

  const behind = (names: string[], key: 'shown' | 'monitor', deaf = false): typeof first =>
    history[lookBehind(names, contacts, deaf)[key]] ?? first;
  const believed = (names: string[], deaf = false): number => {
    const { slot, counter } = behind(names, 'shown', deaf);
    return (slot + (shifts.get(names.at(-1)) ?? 0) * (last.counter - counter)) % SLOTS;
  };
  const of = (player: string): number => {
    if (player === 'first-slot') return first.slot;
    if (player === 'true-slot') return last.slot;
    if (chain.length === 0) return (question.kind === 'FirstQuestion' ? first : last).slot;
    if (player === 'ignore-age') return behind(chain, 'monitor').slot;
    if (player === 'ignore-theory') return behind(chain, 'shown').slot;
    if (player === 'own-belief') return believed(chain.slice(0, 1));
    if (player === 'shorter-chain') return believed(chain.slice(0, Math.max(1, chain.length - 1)));
    if (player === 'inner-belief') return believed(chain.slice(-1));
    return believed(chain, player === 'ignore-overhearing');
  };
  return { choices: SLOTS, of };
}

/** A message is read in whichever of the phrasings makes sense of most of its lines. */
export function makeTracker(phrasings: readonly Templates[]): () => Tracker {
  const readers = phrasings.map(sentenceReader);
  return () => {
    let sentences: Sentence[] = [];
    return {
      read(message) {
        const lines = message.split('\n');
        sentences = readers
          .map((read) => read(lines))
          .reduce((best, other) => (other.length > best.length ? other : best));
      },
      answers: () => answersFrom(takeNotes(sentences)),
    };
  };
}
