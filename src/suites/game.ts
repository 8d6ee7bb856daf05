import type {
  Bar,
  Explanation,
  Family,
  GameHeader,
  GameSpec,
  Round,
  Stratum,
  TimelineRow,
} from '../families/family.js';
import type { Mode } from '../rules/modes.js';
import { at, mean } from '../util/lists.js';
import { describeSetup, type Setup, suiteOf } from './setup.js';

/** A game of any family, as providers, scoring, results, reports and commands see it. */
export class Game {
  readonly id: string;
  readonly mode: Mode;
  #setup: Setup | undefined;
  #key: string | undefined;
  #explain: ((round: number) => Explanation) | undefined;
  #read: { rounds: readonly Round[]; stratum: Stratum | undefined } | undefined;

  /** A packed script is unpacked for each use, since a report holds thousands of games. */
  constructor(
    readonly family: Family,
    readonly header: GameHeader,
    private readonly source: { script: unknown } | { packed: string },
  ) {
    this.id = header.id;
    this.mode = header.mode;
  }

  get spec(): GameSpec<unknown> {
    const { family, header, source } = this;
    return { header, script: 'script' in source ? source.script : family.unpack(source.packed, header) };
  }

  get packed(): string {
    return 'packed' in this.source ? this.source.packed : this.family.pack(this.source.script);
  }

  get setup(): Setup {
    this.#setup ??= describeSetup(this.family, this.header);
    return this.#setup;
  }

  /** The id, and how the game is told. */
  get name(): string {
    return this.id + this.setup.presentationLabel;
  }

  /** Equal for the same game in the same words. */
  get key(): string {
    this.#key ??= `${this.name} ${this.packed}`;
    return this.#key;
  }

  get rounds(): readonly Round[] {
    if (!this.#read) {
      const { family, spec } = this;
      this.#read = { rounds: family.rounds(spec), stratum: family.stratum?.(spec.script) };
    }
    return this.#read.rounds;
  }

  get roundCount(): number {
    return this.#read?.rounds.length ?? this.family.roundCount(this.spec);
  }

  get stratum(): Stratum | undefined {
    return this.#read ? this.#read.stratum : this.family.stratum?.(this.spec.script);
  }

  get endsAtMiss(): boolean {
    return this.family.endsAtMiss ?? false;
  }

  /** Whether the game is over, after answers that were right or not. */
  isOver(right: readonly boolean[]): boolean {
    return right.length >= this.roundCount || (this.endsAtMiss && right.includes(false));
  }

  /** Whether a player can end the game before its last round. */
  get canEndEarly(): boolean {
    return this.roundCount > 1 && this.isOver([false]);
  }

  /** Set if its score also reads as a level, which runs from 0 to this. */
  get topLevel(): number | undefined {
    return this.endsAtMiss ? this.roundCount : undefined;
  }

  /** What guessing scores, in points. */
  get chance(): number {
    const { rounds } = this;
    const { choices } = at(rounds, 0);
    // In a climb, the nth round is right only after n lucky guesses.
    return this.endsAtMiss ? 100 * mean(rounds.map((_, index) => choices ** -(index + 1))) : 100 / choices;
  }

  /** Undefined where no rule was measured. */
  get bar(): Bar | undefined {
    return suiteOf(this.family, this.header)?.bar?.(this.mode, this.header.knobs, this.stratum?.value);
  }

  texts(): readonly string[] {
    return this.family.texts(this.spec);
  }

  explain(round: number): Explanation {
    this.#explain ??= this.family.explainer(this.spec);
    return this.#explain(round);
  }

  timeline(rounds = this.roundCount): TimelineRow[] {
    return this.family.timeline(this.spec, rounds);
  }

  line(): { rounds: object[] } {
    return this.family.line(this.spec);
  }
}
