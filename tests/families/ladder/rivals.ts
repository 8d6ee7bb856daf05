// Rules that skip a step of the reasoning, as a sceptic would write them. Each is given all else for free:
// the true ages of snapshots, the right theory, and the steps that it does not skip.
import { Oracle } from '../../../src/families/ladder/oracle.js';
import { isOverheard, type Story, type StoryEvent } from '../../../src/families/ladder/story.js';
import { at, range } from '../../../src/util/lists.js';

/** Each rule's answer by its name. A rule that finds nothing answers with the first state. */
export type Guesses = Map<string, number>;

const BACK = range(6);

class Sceptic {
  readonly guesses: Guesses = new Map();
  private readonly oracle: Oracle;
  private readonly chain: readonly number[];
  private readonly asker: number;
  private readonly last: number;

  constructor(private readonly story: Story) {
    this.oracle = new Oracle(story);
    this.chain = story.chain;
    [this.asker, this.last] = [at(story.chain, 0), at(story.chain, -1)];
  }

  private guess(name: string, state: number | undefined): void {
    const known = state !== undefined && this.oracle.states[state] ? state : 0;
    this.guesses.set(name, this.oracle.beliefFrom(known, this.last));
  }

  private talksOf(person: number, end = Infinity): { time: number; partner: number }[] {
    return this.story.events.flatMap((event, index) =>
      event.type === 'talk' && event.users.includes(person) && index < end
        ? { time: index + 1, partner: at(event.users, event.users[0] === person ? 1 : 0) }
        : [],
    );
  }

  private looksBy(people: readonly number[] | undefined, end = Infinity): number[] {
    const { sightings } = this.oracle;
    return sightings
      .filter(({ user, time }) => time <= end && (people?.includes(user) ?? true))
      .map(({ state }) => state);
  }

  private newestLook(people: readonly number[], end = 0): number {
    return Math.max(0, ...this.looksBy(people, end));
  }

  /** The time that an asker's first step leads to. */
  private firstStep(asker: number): number {
    return at(this.oracle.pictures([asker, ...this.chain.slice(1, 2)]), -1).time;
  }

  otherChains(): void {
    const { chain, oracle } = this;
    const add = (name: string, other: number[]): void => {
      if (other.length > 0 && other.length < chain.length)
        this.guess(name, at(oracle.pictures(other), -1).state);
    };
    for (const cut of range(chain.length)) {
      add(`drop name ${cut + 1}`, chain.toSpliced(cut, 1));
      add(`drop names ${cut + 1} and ${cut + 2}`, chain.toSpliced(cut, 2));
      add(`only the first ${cut} names`, chain.slice(0, cut));
      add(`only the names from ${cut + 1}`, chain.slice(cut));
      add(`the first name, and those from ${cut + 2}`, [this.asker, ...chain.slice(cut + 1)]);
      add(`the first ${cut} names, and the last`, [...chain.slice(0, cut), this.last]);
    }
  }

  /** A name is dropped by a reader who passes over talks within the chain, and follows all other hearsay. */
  hearsay(): void {
    const { chain, story } = this;
    if (chain.length < 3) return;
    const events = story.events.filter(
      (event) => event.type !== 'talk' || !event.users.every((person) => chain.includes(person)),
    );
    const oracle = new Oracle({ ...story, events });
    for (const cut of range(chain.length))
      this.guess(`drop name ${cut + 1}, by hearsay`, at(oracle.pictures(chain.toSpliced(cut, 1)), -1).state);
  }

  /** Some links, and then a look back from where they lead. */
  recency(): void {
    const { chain, oracle, last } = this;
    const own = this.talksOf(this.asker);
    const starts: [string, number | undefined, boolean][] = [
      ["the asker's first talk", own[0]?.time, true],
      ...[1, 2, 3].map((back): [string, number | undefined, boolean] => [
        `the asker's talk ${back} from last`,
        own.at(-back)?.time,
        true,
      ]),
      ...oracle
        .pictures()
        .slice(1)
        .map(({ time }, link): [string, number, boolean] => [
          `${link + 1} links`,
          time,
          link + 2 < chain.length,
        ]),
    ];
    for (const [start, time = 0, early] of chain.length > 1 ? starts : []) {
      const now = oracle.states.findLastIndex((state) => state.time <= time);
      const talks = this.talksOf(last, time);
      for (const back of BACK) {
        this.guess(`${start}, then state ${back} back`, now - back);
        this.guess(`${start}, then anybody's look ${back} back`, this.looksBy(undefined, time).at(-1 - back));
        if (!early) continue;
        this.guess(
          `${start}, then the last name's look ${back} back`,
          this.looksBy([last], time).at(-1 - back),
        );
        this.guess(
          `${start}, then the last name's talk ${back} back`,
          this.newestLook([last], talks.at(-1 - back)?.time),
        );
      }
    }
  }

  /** From talk to partner to an earlier talk, whatever the names, until somebody has looked. */
  walks(): void {
    if (this.chain.length < 2) return;
    for (const [first, back] of [1, 2, 3].flatMap((one) => [1, 2].map((other) => [one, other] as const))) {
      let talk = this.talksOf(this.asker).at(-first);
      for (let hops = 1; hops <= 2 * this.chain.length; hops++) {
        const name = `walk ${hops} talks, from the asker's talk ${first} from last, ${back} back each`;
        this.guess(name, talk && this.newestLook([talk.partner], talk.time));
        talk = talk && this.talksOf(talk.partner, talk.time - 1).at(-back);
      }
    }
  }

  /** The rest of the chain, followed rightly from a person's talk. */
  private onwards(place: number, time = 0): number {
    const earlier = { ...this.story, events: this.story.events.slice(0, time) };
    return at(new Oracle(earlier).pictures(this.chain.slice(place)), -1).state;
  }

  /** Every link but one is followed rightly. That one goes by the order of talks, and not by who knows what. */
  oneLink(): void {
    const { chain, oracle, story } = this;
    const times = oracle.pictures().map(({ time }) => time);
    const links = new Set([0, 1, Math.floor(chain.length / 2), chain.length - 2]);
    for (const link of [...links].filter((place) => place >= 0 && place + 1 < chain.length)) {
      const [outer, inner] = [at(chain, link), at(chain, link + 1)];
      const own = this.talksOf(outer, at(times, link));
      const theirs = this.talksOf(inner);
      const states = new Map<number | undefined, number>();
      const from = (name: string, time: number | undefined): void => {
        const state = states.get(time) ?? this.onwards(link + 1, time);
        states.set(time, state);
        this.guess(`link ${link + 1}: ${name}`, state);
      };
      const heardAt = (person: number, end: number): number =>
        story.events.findLastIndex(
          (event, index) =>
            index < end &&
            event.type === 'talk' &&
            (event.users.includes(person) || event.listener === person),
        ) + 1;
      for (const back of range(4)) {
        const talk = own.at(-1 - back);
        from(`the inner name at the outer's talk ${back} back`, talk?.time);
        from(`the talk before, of the partner ${back} back`, talk && heardAt(talk.partner, talk.time - 1));
        from(`the inner name's talk ${back} back`, this.talksOf(inner, at(times, link)).at(-1 - back)?.time);
        from(`the inner name at the outer's talk ${back + 1}`, own[back]?.time);
      }
      const share = own.length / this.talksOf(outer).length;
      for (const shift of [-2, -1, 0, 1, 2])
        from(
          `as far into their talks, ${shift} on`,
          theirs[Math.round(share * theirs.length) - 1 + shift]?.time,
        );
    }
  }

  /** The first link is guessed from when the asker's partners last talked, or passed over for their news. */
  partners(): void {
    const { chain, story } = this;
    if (chain.length < 3) return;
    const talks = this.talksOf(this.asker);
    const arrival = Math.min(...(story.askers ?? []).map((asker) => at(this.talksOf(asker), 0).time));
    const before = new Oracle({ ...story, events: story.events.slice(0, arrival - 1) });
    const partners = talks.map(({ partner }) => partner).filter((person) => !chain.includes(person));
    const times = partners.map((person) => this.talksOf(person, arrival - 1).at(-1)?.time ?? 0);
    const news = partners.map((person) => at(before.pictures([person, ...chain.slice(2)]), -1).state);
    for (const rank of range(partners.length)) {
      const ranked = (list: number[]): number | undefined => list.toSorted((a, b) => b - a)[rank];
      this.guess(`the partners' talks before, ${rank} from the latest`, this.onwards(1, ranked(times)));
      this.guess(`the partners' news without the second name, ${rank} from the latest`, ranked(news));
    }
  }

  /** The asker's place in some order, against the order of states, looks or talks. */
  ranks(): void {
    const { story, oracle, asker, last, chain } = this;
    const present = (event: StoryEvent, person: number): boolean =>
      event.type === 'talk'
        ? event.users.includes(person)
        : event.type !== 'shuffle' && event.user === person;
    const rankBy = (time: (person: number) => number): number =>
      (story.askers ?? []).filter((other) => time(other) < time(asker)).length;
    const places: Record<string, number> = {
      'first appearance': rankBy((person) => story.events.findIndex((event) => present(event, person))),
      'last appearance': rankBy((person) => story.events.findLastIndex((event) => present(event, person))),
      'first step': rankBy((person) => this.firstStep(person)),
    };
    const lists: Record<string, number[]> = {
      states: range(oracle.states.length),
      'states that were seen': [...new Set(this.looksBy(undefined))].sort((a, b) => a - b),
    };
    if (chain.length > 1)
      lists["the last name's looks"] = [...new Set(this.looksBy([last]))].sort((a, b) => a - b);
    if (chain.length > 1)
      lists["the last name's talks"] = this.talksOf(last).map(({ time }) => this.newestLook([last], time));
    if (chain.length > 2) {
      const second = this.talksOf(at(chain, 1), this.firstStep(asker)).length;
      for (const step of [1, 2, 3])
        places[`talks of the second name / ${step}`] = Math.floor(second / step) - 2;
    }
    for (const [by, rank] of Object.entries(places))
      for (const [among, list] of Object.entries(lists))
        for (const offset of range(8)) {
          this.guess(`rank by ${by} + ${offset}, in ${among}`, list[rank + offset]);
          this.guess(`rank by ${by} - ${offset} from the end, in ${among}`, list.at(rank - 5 - offset));
          if (among === 'states')
            for (const stride of [2, 3])
              this.guess(`${stride} x rank by ${by} + ${offset}`, stride * rank + offset);
        }
  }

  private retold(name: string, change: (event: StoryEvent) => StoryEvent[]): void {
    this.guesses.set(
      name,
      new Oracle({ ...this.story, events: this.story.events.flatMap(change) }).believed(),
    );
  }

  overhearing(): void {
    if (!this.story.events.some(isOverheard)) return;
    this.guesses.set('overhearing is noticed', new Oracle(this.story, 'noticed').believed());
    const overheard =
      (change: (a: number, b: number, listener: number) => StoryEvent[]) =>
      (event: StoryEvent): StoryEvent[] =>
        event.type === 'talk' && event.listener !== undefined
          ? change(...event.users, event.listener)
          : [event];
    const talk = (a: number, b: number): StoryEvent => ({ type: 'talk', users: [a, b] });
    this.retold(
      'an overheard talk is skipped',
      overheard(() => []),
    );
    this.retold(
      'the listener joins in',
      overheard((a, b, c) => [talk(a, b), talk(b, c), talk(a, c)]),
    );
    this.retold(
      'the talkers overhear the listener',
      overheard((a, b, c) => [{ type: 'talk', users: [c, c], listener: a }, talk(a, b)]),
    );
  }

  looks(): void {
    const { oracle, last, story } = this;
    const own = this.looksBy([last], at(oracle.pictures(), -1).time);
    this.guess("the last name's first look", own[0]);
    this.guess("the last name's look before last", own.at(-2));
    this.guess("the last name's first look, and a state for each since", (own[0] ?? 0) + own.length - 1);
    const [from = 0, to = 0] = this.talksOf(last, at(oracle.pictures(), -1).time)
      .slice(-2)
      .map(({ time }) => oracle.states.findLastIndex((state) => state.time <= time));
    this.guess("halfway between the last name's talks", Math.floor((from + to) / 2));
    if (!story.events.some(({ type }) => type === 'snapshot')) return;
    this.guess('the last snapshot counts, however old', own.at(-1));
    const { time } = at(oracle.pictures(), -1);
    const sinceTalk = this.looksBy([last], this.talksOf(last, time - 1).at(-1)?.time ?? 0).length;
    for (const place of range(3)) {
      this.guess(`snapshot ${place + 1} since the last name's talk before`, own[sinceTalk + place]);
      this.guess(`the snapshot ${place} back`, own.at(-1 - place));
    }
    for (const back of BACK)
      this.guess(`${back} before the state at the look`, at(oracle.pictures(), -1).monitor - back);
    this.retold('every snapshot is the newest', (event) => [
      event.type === 'snapshot' ? { ...event, nthToLast: 1 } : event,
    ]);
  }

  theories(): void {
    const { oracle, story, last } = this;
    if (!story.theories) return;
    const { state, monitor } = at(oracle.pictures(), -1);
    const moved = (shift: number, ticks: number): number => (oracle.findSlot(state) + shift * ticks) % 5;
    for (const shift of range(5))
      this.guesses.set(`every theory is +${shift}`, moved(shift, oracle.ticksSince(state)));
    const own = at(at(story.theories, last), 0);
    this.guesses.set('the theory applies once', moved(own, 1));
    this.guesses.set('ticks count from the start', moved(own, oracle.ticksSince(0)));
    this.guesses.set('ticks count from the look', moved(own, oracle.ticksSince(monitor)));
    this.guesses.set('a move is one tick', moved(own, oracle.states.length - 1 - state));
    this.guesses.set("another person's theory", oracle.beliefFrom(state, last === 0 ? 1 : 0));
    for (const [place, person] of this.chain.slice(0, -1).entries())
      this.guesses.set(`the theory of name ${place + 1}`, oracle.beliefFrom(state, person));
  }
}

/** For a story with askers. */
export function rivalGuesses(story: Story): Guesses {
  const sceptic = new Sceptic(story);
  sceptic.otherChains();
  sceptic.hearsay();
  sceptic.recency();
  sceptic.walks();
  sceptic.oneLink();
  sceptic.partners();
  sceptic.ranks();
  sceptic.overhearing();
  sceptic.looks();
  sceptic.theories();
  return sceptic.guesses;
}
