// The plot of a chain of three names or more.
//
// News travels outwards, one member of the chain at a time. In each of their turns, a member takes in news of
// the member inside them, and hands it to a bystander, who keeps it until the next member comes. So:
//
// - A chain that lacks any name has one answer for all five askers, and scores chance. Before their turns, each
//   member has news of a later state than any answer's, and talks to the member two further in, who has finished.
// - What a carrier knows of the member inside does not replace a name. After a turn, the carrier hears of one
//   that is 0 to 2 turns later, by a lead that is drawn for each member.
// - The clock does not replace a link, since the member inside has finished.
// - Counting does not replace a link. Seven threads of news pass through every member, at an offset among their
//   turns that is drawn anew for each, and the askers get five in a row of those seven.
// - The order of a member's talks does not replace a link. The talk that took the news in is as likely to be
//   the one that hands it on as either of the two before, and some news comes at third hand.
// - An asker's three partners have talked equally often and lately, but only one has heard from the carrier.
import type { Mode } from '../../../rules/modes.js';
import { at, range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { ASKERS, SLOTS } from '../story.js';
import { Crowd } from './crowd.js';
import { Handover } from './handover.js';
import { listPaces } from './pace.js';
import type { Plot } from './plot.js';

const SLACK = 2;
const THREADS = ASKERS + SLACK;
const TURNS = THREADS + SLACK;
const FIRST_OVERHEARD_ORDER = 4;
/** The talks among which the one that counts is hidden. */
const CANDIDATE_TALKS = 3;
/** A carrier's news of the member inside leads by 0, 1 or 2 turns. */
const LEADS = 3;
/** The turns whose news changes hands once more, for a member whose carriers have no lead. */
const PASSED_ON = 2;
/** They look and talk, but never hear the innermost member. Without them, a new face would mark a turn with no news. */
const ONLOOKERS = 6;

class Relay {
  private readonly crowd: Crowd;
  private readonly innermost: number;
  private readonly handovers: Handover[];
  /** For each member, the turn of the first of the seven threads. */
  private readonly offsets: number[];
  /** The first of the seven threads that reaches an asker. */
  private readonly firstAsked: number;
  /** For each member, by how many turns their carriers' news of the member inside comes to lead their own. */
  private readonly leads: number[];

  constructor(
    order: number,
    private readonly mode: Mode,
    private readonly random: Random,
  ) {
    const members = range(order - 1);
    this.crowd = new Crowd(members.length, random);
    this.innermost = members.length - 1;
    const overheard =
      order < FIRST_OVERHEARD_ORDER ? [] : random.shuffled(members).slice(0, Math.ceil(order / 5));
    this.handovers = members.map((member) => new Handover(this.crowd, member, overheard.includes(member)));
    this.offsets = members.map((member) => random.between(0, this.listTurns(member).length - THREADS));
    this.firstAsked = random.between(0, SLACK);
    const lead = random.below(LEADS);
    this.leads = [...random.shuffled(members.slice(1).map((member) => (lead + member) % LEADS)), 0];
  }

  plot(): Plot {
    const { crowd, innermost } = this;
    const seen = this.observe();
    for (let member = innermost - 1; member >= 0; member--) {
      this.passOn(member + 1);
      this.prepare(member);
      this.relay(member);
    }
    const askers = this.ask();
    crowd.move();
    const states = this.askedTurns(innermost).map((turn) => at(seen, turn));
    return { people: crowd.size, steps: crowd.steps, askers, shared: range(crowd.members), states };
  }

  /** To keep a climb short, every other member between the ends of a long chain has no spare turns. */
  private listTurns(member: number): number[] {
    const { innermost } = this;
    return range(innermost > 4 && member % 2 === 1 && member < innermost ? THREADS : TURNS);
  }

  /** The five turns of a member that reach the askers. */
  private askedTurns(member: number): number[] {
    return range(ASKERS).map((asker) => at(this.offsets, member) + this.firstAsked + asker);
  }

  /** The innermost member's turns. Moves and other people's looks come between a look and its telling. */
  private observe(): number[] {
    const { crowd, random, innermost } = this;
    const onlookers = range(ONLOOKERS).map(() => crowd.newcomer());
    for (let first = 0; first < ONLOOKERS; first += 2)
      crowd.talk(at(onlookers, first), at(onlookers, first + 1));
    for (let moves = random.between(1, this.mode === 'zero' ? SLOTS : 3); moves > 0; moves--) crowd.move();
    return listPaces(TURNS, this.mode, random).map(({ stride, delay }, turn) => {
      const seen = crowd.state;
      crowd.look(innermost, true);
      const lookers = random.shuffled(onlookers);
      for (const move of range(delay)) {
        crowd.move();
        crowd.look(at(lookers, move));
      }
      // Without this, the look before last would be right too often.
      if (delay === 1 && random.chance(0.3)) crowd.look(at(lookers, 1));
      at(this.handovers, innermost).takeTurn(undefined, 0, (person) => !onlookers.includes(person));
      while (turn < TURNS - 1 && crowd.state < seen + stride) crowd.move();
      return seen;
    });
  }

  private passOn(member: number): void {
    if (at(this.leads, member) > 0) return;
    for (const turn of this.random.shuffled(this.listTurns(member)).slice(0, PASSED_ON))
      at(this.handovers, member).passOn(turn);
  }

  /** Cuts every shorter chain through this member off from the threads. */
  private prepare(member: number): void {
    const { crowd, innermost } = this;
    if (member + 1 === innermost) {
      // Those further out hear of this look.
      crowd.move();
      crowd.look(member);
      return;
    }
    // Overheard the wrong way round: the member learns nothing of the one inside.
    const overheard = member + 2 === innermost || this.random.chance(0.25);
    crowd.talk(member, member + 2, overheard ? member + 1 : undefined);
  }

  /** The turn of the member inside that feeds a turn. There may be no such turn. */
  private source(member: number, turn: number): number {
    return turn + at(this.offsets, member + 1) - at(this.offsets, member);
  }

  private relay(member: number): void {
    const { random } = this;
    const [own, inner] = [at(this.handovers, member), at(this.handovers, member + 1)];
    const first = random.below(CANDIDATE_TALKS);
    const lengths = random.shuffled(this.listTurns(member).map((turn) => (first + turn) % CANDIDATE_TALKS));
    for (const [turn, more] of lengths.entries()) {
      const source = this.source(member, turn);
      own.takeTurn(inner.carriers[source], more, (person) => inner.mayTell(person, source));
      const later = Math.min(source + at(this.leads, member), inner.carriers.length - 1);
      if (later <= source || later < 0) continue;
      const pair = [at(own.carriers, turn), at(inner.carriers, later)] as const;
      this.crowd.talk(...pair);
      for (const handover of [own, inner]) handover.share(...pair);
    }
  }

  /**
   * Three partners for each asker, drawn alike. In any order, each then has one more talk: one of the three with the
   * asker's carrier, and the other two with partners of other askers.
   */
  private partners(): number[][] {
    const { crowd, random } = this;
    const [handover, turns] = [at(this.handovers, 0), this.askedTurns(0)];
    const drawn: number[] = [];
    const fits = (person: number): boolean =>
      !drawn.includes(person) &&
      !handover.carriers.includes(person) &&
      handover.mayTell(person, at(turns, 0) - 1);
    while (drawn.length < ASKERS * CANDIDATE_TALKS) drawn.push(crowd.bystander(fits));
    const people = random.shuffled(drawn);
    const partners = turns.map(() => people.splice(0, CANDIDATE_TALKS));
    const ring = random.shuffled(partners);
    const talks = turns.flatMap((turn, asker): [number, number][] => [
      [at(handover.carriers, turn), at(at(partners, asker), 0)],
      [at(at(ring, asker), 1), at(at(ring, asker - 1), 2)],
    ]);
    for (const pair of random.shuffled(talks)) crowd.talk(...pair);
    return partners.map((own) => random.shuffled(own));
  }

  private ask(): number[] {
    const { crowd, random } = this;
    const partners = this.partners();
    const askers = partners.map(() => crowd.newcomer());
    crowd.move();
    crowd.look(1);
    for (const asker of random.shuffled(askers)) crowd.talk(asker, 1);
    for (const index of random.shuffled(range(ASKERS)))
      for (const partner of at(partners, index)) crowd.talk(at(askers, index), partner);
    return askers;
  }
}

export const relayPlot = (order: number, mode: Mode, random: Random): Plot =>
  new Relay(order, mode, random).plot();
