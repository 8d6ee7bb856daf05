import type { WordingChanges } from '../../../text/wording.js';
import type { Tracker } from '../../family.js';
import { LineReader } from '../../locker/tracker/line-reader.js';
import { type Look, Notes } from '../../locker/tracker/notes.js';
import { lastName, lastTwoNames } from './chain-ends.js';
import { type Contact, lookBehind } from './hearsay.js';

/** The players that answer for another chain than the one asked about. */
const CHAINS: Record<string, (chain: string[]) => string[]> = {
  'own-belief': (chain) => chain.slice(0, 1),
  'shorter-chain': (chain) => chain.slice(0, Math.max(1, chain.length - 1)),
  'inner-belief': (chain) => chain.slice(-1),
};

class NestedNotes extends Notes {
  private readonly contacts: Contact[] = [];
  private chain: string[] = [];

  protected override noteLook(looker: string, look: Look): void {
    this.contacts.push({ looker, ...look });
  }

  protected override readOther(line: string): void {
    const { reader } = this;
    const talk = reader.match('overheard', line) ?? reader.match('talk', line);
    if (talk) this.contacts.push({ talkers: [talk.a ?? '', talk.b ?? ''], listener: talk.listener });
    const question = talk ? undefined : reader.match('nestedQuestion', line);
    const chain = reader.matchAll('link', question?.chain ?? '').map(({ user = '' }) => user);
    if (chain.length > 0) [this.asked, this.chain] = [question?.user, chain];
  }

  protected override lookFor(player: string): Look {
    if (player === 'last-name') return lastName(this.chain, this.contacts);
    if (player === 'last-two-names') return lastTwoNames(this.chain, this.contacts);
    return lookBehind(
      CHAINS[player]?.(this.chain) ?? this.chain,
      this.contacts,
      player === 'ignore-overhearing',
    );
  }
}

export function makeTracker(wording: WordingChanges | undefined): () => Tracker {
  const reader = new LineReader(wording);
  return () => new NestedNotes(reader);
}
