import { at } from '../../util/lists.js';
import type { Facets, GameHeader, Round } from '../family.js';
import { tabulateMistakes } from '../mistake-table.js';
import { solve } from './legal.js';
import { MISTAKES } from './mistakes.js';
import { questionText } from './narrate.js';
import { findRung, parseStory } from './packed.js';
import type { Rung } from './rungs.js';
import { answerByShortcuts } from './shortcuts.js';
import { type Climb, SLOTS, type Story } from './story.js';

export const KINDS = ['fact', 'true-belief', 'false-belief'] as const;

type Answers = Pick<Round, 'gold' | 'real' | 'shortcuts' | 'prefixes'>;

/** A story is worked out only when its round is read, and only the answers are kept. */
export class LadderRound implements Round {
  #answers: Answers | undefined;
  #mistakes: number[] | undefined;

  constructor(
    private readonly climb: Climb,
    private readonly index: number,
    private readonly header: GameHeader,
  ) {}

  private get rung(): Rung {
    return findRung(this.climb, this.index);
  }

  private get story(): Story {
    return parseStory(this.climb, this.index, this.header.mode);
  }

  private get answers(): Answers {
    if (this.#answers) return this.#answers;
    const oracle = solve(this.story);
    const minds = oracle.pictures();
    this.#answers = {
      gold: oracle.gold(this.rung),
      real: oracle.findSlot(-1),
      shortcuts: answerByShortcuts(oracle, this.header.mode),
      prefixes: minds.length > 1 ? minds.map(({ state, user }) => oracle.beliefFrom(state, user)) : undefined,
    };
    return this.#answers;
  }

  get label(): string {
    return this.rung.name;
  }

  get skill(): string {
    return (this.header.control && this.rung.controlSkill) || this.rung.skill;
  }

  get question(): string {
    return questionText(this.story, this.rung, this.climb.phrasing, this.header);
  }

  get belief(): boolean {
    return this.rung.asks === 'belief';
  }

  get newConversation(): boolean {
    return true;
  }

  get choices(): number {
    return SLOTS;
  }

  get facets(): Facets {
    return { rung: this.rung.name, phrasing: this.climb.phrasing };
  }

  get subject(): Round['subject'] {
    const { people, things, thing, chain } = this.story;
    return {
      people: chain.map((person) => at(people, person)),
      thing: at(things, thing),
      otherPeople: people.filter((_, person) => !chain.includes(person)),
      otherThings: things.toSpliced(thing, 1),
      asks: this.rung.asks,
    };
  }

  get gold(): number {
    return this.answers.gold;
  }

  get real(): number {
    return this.answers.real;
  }

  get kind(): (typeof KINDS)[number] {
    if (!this.belief) return 'fact';
    return this.gold === this.real ? 'true-belief' : 'false-belief';
  }

  get shortcuts(): Round['shortcuts'] {
    return this.answers.shortcuts;
  }

  get prefixes(): Round['prefixes'] {
    return this.answers.prefixes;
  }

  get mistakes(): readonly number[] {
    this.#mistakes ??= tabulateMistakes(MISTAKES, solve(this.story), {
      mode: this.header.mode,
      choices: SLOTS,
    });
    return this.#mistakes;
  }
}
