// What a family of games gives the rest. Only the family knows what its `Script` holds.
import type { Subject } from '../answer/subject.js';
import type { Option } from '../io/option-schemas.js';
import type { z } from '../io/zod.js';
import type { Mode } from '../rules/modes.js';
import type { TemplateShape, WordingChanges } from '../text/wording.js';

/** The options that shape a game, such as `users`. Those that are not at their default go into its id. */
export type GameParameters = Readonly<Record<string, number | string | undefined>>;

/** What scores are grouped by, such as `{ depth: 3 }`. */
export type Facets = Readonly<Record<string, number | string | undefined>>;

/** A facet that the diagnosis gives scores by: "Score {at} {title} 3". */
export interface Facet {
  name: string;
  title: string;
  at: string;
}

/** A part of a mode that has its own run of games, such as `{ facet: 'order', value: 3 }`. */
export interface Stratum {
  facet: string;
  value: number;
}

/** How a game is presented. */
export interface Presentation {
  feedback: boolean;
  wording?: WordingChanges | undefined;
  answerOnly?: boolean | undefined;
  /** The same events, with devices in place of minds. */
  control?: boolean | undefined;
}

/** Names a game and says how it is presented, in the form that datasets and results store. */
export interface GameHeader extends Presentation {
  id: string;
  suite: string;
  version: number;
  mode: Mode;
  seed: number | string;
  index: number;
  /** Its parameters. */
  knobs: GameParameters;
}

export interface GameSpec<Script> {
  header: GameHeader;
  script: Script;
}

/** One question. It is plain data, since a report keeps the rounds of all its games. */
export interface Round {
  /** Names it in a cell of the viewer. */
  label: string;
  /** Whom or what it asks about, for the reader of replies. */
  subject: Subject;
  /** It is sent alone, without the rounds before it. */
  newConversation?: boolean;
  /** What a right answer shows, as a clause: "follows a move". */
  skill?: string;
  /** The sentence that asks it, where that makes sense without the rest. */
  question?: string;
  /** False if it asks about the locker, and not about a mind. */
  belief?: boolean;
  /** The answers are 0 to `choices` - 1. */
  choices: number;
  gold: number;
  /** Where the item really is. */
  real: number;
  kind: string;
  facets: Facets;
  /** What each shortcut that applies would answer. */
  shortcuts: Readonly<Record<string, number | undefined>>;
  /** The answer after each step of the reasoning, ending in gold, if it has several. */
  prefixes?: readonly number[] | undefined;
  /** For each choice, bit i is set if the family's `mistakes[i]` leads to it. */
  mistakes: readonly number[];
}

export interface Mistake {
  name: string;
  /** Completes "48% of its wrong answers ...". */
  phrase: string;
  /** Those that leave room for it. The default is all. */
  modes?: readonly Mode[];
}

export interface Explanation {
  /** The right answer as a clause: "User 1 believes slot 3". */
  answer: string;
  /** Clauses that lead to it. */
  steps: string[];
}

/**
 * A game as the report draws it. `cells` are the slots, and `own` is the one to pick out.
 * Steps cite a row as an event by its place in its conversation, from 1.
 */
export type TimelineRow =
  | { kind: 'state' | 'look' | 'note'; label: string; cells?: string[]; own?: number }
  /**
   * `label` is the question, `answer` the right answer as a sentence, and `item` the cell that it asks about.
   * `decisive` holds the indexes of the few rows that decide the answer.
   */
  | { kind: 'question'; label: string; answer?: string; item?: string; steps: string[]; decisive?: number[] };

/** Reads a conversation's text, and shares no code with the oracle. */
export interface Tracker {
  read(message: string): void;
  /** For the question last read; undefined if there is none. A player of another family answers rightly. */
  answers(): { choices: number; of(player: string): number } | undefined;
}

export interface LearnedRule<Script> {
  /** One for each round. */
  answers(script: Script): number[];
  /** A second rule from the same training games, which is told more and still skips the reasoning. */
  informed?: { rule: string; answers(script: Script): number[] } | undefined;
}

export interface Bar {
  /** In a few plain words. */
  rule: string;
  score: number;
}

export interface Suite<Script> {
  name: string;
  version: number;
  modes: readonly Mode[];
  defaults: GameParameters;
  /** Those of its family's options that it takes. */
  options: readonly string[];
  /** The default, in each mode and stratum. */
  games: number;
  /** Set if this is a second way to play the suite of the same name, which an option's value chooses. */
  variant?: { option: string; value: unknown; label: string } | undefined;
  /** `values` gives those that are played, unless an option of their own, such as `orders`, chooses others. */
  strata?: { facet: string; option?: string; values(parameters: GameParameters): readonly number[] };
  /** Its games come index by index, and not mode by mode, so that any start of a run is a fair sample. */
  interleaved?: boolean;
  /** What to try for a model at the ceiling. */
  harder?: string;
  /** The best rule that we know that tracks no beliefs. Undefined for parameters at which none was measured. */
  bar?(mode: Mode, parameters: GameParameters, stratum?: number): Bar | undefined;
  /** About the memory that one game takes, and the time to draw it as a multiple of a `core` question's. */
  size(parameters: GameParameters, stratum?: number): { bytes: number; work: number };
  /** Starts a run. The function it returns is called with rising indexes, and may skip some. */
  scripts(mode: Mode, parameters: GameParameters, seed: string, stratum?: number): (index: number) => Script;
}

export interface FamilyOption {
  schema: Option<unknown>;
  /** As commander takes it: `--users <n>`. */
  flag: string;
  help: string;
  /** For a switch: the flag that turns it off. */
  negation?: { flag: string; help: string };
}

/** How a game is scored. scoring-rules.ts holds the rules. */
export interface ScoringRule {
  /** Whether a game of that many rounds is over, after answers that were right or not. */
  isOver(right: readonly boolean[], rounds: number): boolean;
  /** What guessing scores, in points. */
  chance(rounds: readonly Round[]): number;
  /** The highest level, if the score also reads as a level. */
  topLevel(rounds: number): number | undefined;
}

/** For choosing games, from a suite or a dataset. */
export interface Drawing<Script> {
  suites: readonly Suite<Script>[];
  options: Record<string, FamilyOption>;
  /** The games that these parameters choose out of one of a dataset. Throws an InputError if it lacks a part. */
  narrow?(game: GameSpec<Script>, parameters: GameParameters): Script[];
  stratum?(script: Script): Stratum;
}

/** For putting a game into words. */
export interface Presenting<Script> {
  /** The templates that it adds to the `wording` option. */
  templates: Record<string, TemplateShape>;
  /** Its games can be presented as a control. */
  hasControl?: boolean;
  /** The stored form of a presentation. Throws an InputError for wording that would go unused. */
  toStored(presentation: Presentation): Presentation;
  /** The reverse of `toStored`, where the stored form has no typed fields. */
  fromStored?(stored: Presentation): Presentation;
  /** Where a game is drawn in one of several phrasings: its number, from 1. */
  phrasing?(script: Script): number;
  /** The user message of each round. */
  texts(game: GameSpec<Script>): readonly string[];
}

/** For scores and their diagnosis. */
export interface Grading<Script> {
  rule: ScoringRule;
  /** Each round is a rung: a conversation of its own that tests one skill, and that its `label` names. */
  hasRungs?: boolean;
  /** Throws an `IllegalGame` if the script breaks the rules. */
  rounds(game: GameSpec<Script>): readonly Round[];
  roundCount(game: GameSpec<Script>): number;
  facets?: readonly Facet[];
  mistakes: readonly Mistake[];
}

/** For datasets and result rows. */
export interface Storing<Script> {
  parametersSchema: z.ZodType<GameParameters>;
  /** One short string for a result row: promptfoo copies, scans and pretty-prints nested lists at great cost. */
  pack(script: Script): string;
  /** Throws an `IllegalGame` for a string that `pack` cannot have made. */
  unpack(packed: string, header: GameHeader): Script;
  /** One line of a dataset. */
  line(game: GameSpec<Script>): { rounds: object[] };
  /** The script in a stored line. Its labels and texts are then checked against `line`. */
  parse(stored: unknown, header: GameHeader, place: string): Script;
}

/** For the reason beside a verdict, and the report's picture of a game. */
export interface Explaining<Script> {
  /** The function it returns is called for each round, so what the rounds share is worked out here. */
  explainer(game: GameSpec<Script>): (round: number) => Explanation;
  /** Up to the end of the first `rounds` rounds. */
  timeline(game: GameSpec<Script>, rounds: number): TimelineRow[];
}

/** For `audit` and the baseline players. */
export interface Auditing<Script> {
  shortcuts: readonly string[];
  /** The baseline players that its tracker has beside the shortcuts. */
  players?: readonly string[] | undefined;
  kinds: readonly string[];
  tracker(wording: WordingChanges | undefined): () => Tracker;
  /** Trains a rule that tracks no beliefs on games like this one. */
  learn?(like: GameSpec<Script>): LearnedRule<Script> | undefined;
}

export interface Family<Script = unknown> {
  /** Of its dataset lines and result rows. It tells which family a stored game is of. */
  format: number;
  drawing: Drawing<Script>;
  presenting: Presenting<Script>;
  grading: Grading<Script>;
  storing: Storing<Script>;
  explaining: Explaining<Script>;
  auditing: Auditing<Script>;
}
