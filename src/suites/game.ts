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
import { describeSetup, findKnownSuite, type Setup } from './setup.js';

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
    return {
      header,
      script: 'script' in source ? source.script : family.storing.unpack(source.packed, header),
    };
  }

  get packed(): string {
    return 'packed' in this.source ? this.source.packed : this.family.storing.pack(this.source.script);
  }

  get setup(): Setup {
    this.#setup ??= describeSetup(this.family, this.header);
    return this.#setup;
  }

  /** The id, and how the game is presented. */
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
      this.#read = { rounds: family.grading.rounds(spec), stratum: family.drawing.stratum?.(spec.script) };
    }
    return this.#read.rounds;
  }

  get roundCount(): number {
    return this.#read?.rounds.length ?? this.family.grading.roundCount(this.spec);
  }

  get stratum(): Stratum | undefined {
    return this.#read ? this.#read.stratum : this.family.drawing.stratum?.(this.spec.script);
  }

  /** Whether each round is a rung: a conversation of its own that tests one skill, and that its `label` names. */
  get hasRungs(): boolean {
    return this.family.grading.hasRungs ?? false;
  }

  /** Whether it is one rung, asked apart from the rest of its ladder. */
  get isSingleQuestion(): boolean {
    return this.hasRungs && !this.topLevel;
  }

  /** What the output calls it. */
  get unit(): 'game' | 'question' {
    return this.isSingleQuestion ? 'question' : 'game';
  }

  /** Where games are drawn in one of several phrasings: its number, from 1. */
  get phrasing(): number | undefined {
    return this.family.presenting.phrasing?.(this.spec.script);
  }

  /** Whether the game is over, after answers that were right or not. */
  isOver(right: readonly boolean[]): boolean {
    return this.family.grading.rule.isOver(right, this.roundCount);
  }

  /** Whether a player can end the game before its last round. */
  get canEndEarly(): boolean {
    return this.roundCount > 1 && this.isOver([false]);
  }

  /** Set if its score also reads as a level, which runs from 0 to this. */
  get topLevel(): number | undefined {
    return this.family.grading.rule.topLevel(this.roundCount);
  }

  /** What guessing scores, in points. */
  get chance(): number {
    return this.family.grading.rule.chance(this.rounds);
  }

  /** Undefined where no rule was measured. */
  get bar(): Bar | undefined {
    return findKnownSuite(this.family, this.header)?.bar?.(this.mode, this.header.knobs, this.stratum?.value);
  }

  texts(): readonly string[] {
    return this.family.presenting.texts(this.spec);
  }

  explain(round: number): Explanation {
    this.#explain ??= this.family.explaining.explainer(this.spec);
    return this.#explain(round);
  }

  timeline(rounds = this.roundCount): TimelineRow[] {
    return this.family.explaining.timeline(this.spec, rounds);
  }

  line(): { rounds: object[] } {
    return this.family.storing.line(this.spec);
  }
}
