// What everybody believes at the end of a story, by forward simulation.
import { depthOf } from '../../rules/looks.js';
import {
  afterLook,
  afterTalk,
  listPictures,
  type Mind,
  type Minds,
  mindsAtDeposit,
  type Overhearing,
} from '../../rules/minds.js';
import { advance } from '../../rules/theory.js';
import { at } from '../../util/lists.js';
import type { Rung } from './rungs.js';
import type { Locker, Story } from './story.js';

export interface State {
  locker: Locker;
  counter: number;
  /** When it arose. Event i happens at time i + 1, and the start at 0. */
  time: number;
}

export interface Sighting {
  user: number;
  time: number;
  state: number;
}

export class Oracle {
  readonly states: State[];
  readonly sightings: Sighting[] = [];
  private readonly minds: Minds;

  /** The story must be legal. Any other `rule` than the default gives the beliefs of a mistaken reader. */
  constructor(
    readonly story: Story,
    rule: Overhearing = 'unnoticed',
  ) {
    this.states = [{ locker: story.start, counter: 0, time: 0 }];
    let minds = mindsAtDeposit(story.people.length);
    let time = 0;
    for (const event of story.events) {
      time++;
      if (event.type === 'talk') minds = afterTalk(minds, time, event, rule);
      else if (event.type === 'shuffle') {
        const counter = at(this.states, -1).counter + (event.cycles ?? 0);
        this.states.push({ locker: event.locker, counter, time });
      } else {
        const state = this.states.length - depthOf(event);
        this.sightings.push({ user: event.user, time, state });
        minds = afterLook(minds, time, event.user, state, this.states.length - 1);
      }
    }
    this.minds = minds;
  }

  /** Where the thing that is asked about is in a state. -1 is the present one. */
  findSlot(state: number): number {
    return at(this.states, state).locker.indexOf(this.story.thing);
  }

  ticksSince(state: number): number {
    return at(this.states, -1).counter - at(this.states, state).counter;
  }

  /** Where a person who goes by a state takes the thing to be now. */
  beliefFrom(state: number, person: number): number {
    const theory = this.story.theories?.[person];
    return theory ? advance(theory, this.findSlot(state), this.ticksSince(state)) : this.findSlot(state);
  }

  pictures(chain = this.story.chain): Mind[] {
    return listPictures(this.minds, chain);
  }

  believed(chain = this.story.chain): number {
    const { state, user } = at(this.pictures(chain), -1);
    return this.beliefFrom(state, user);
  }

  gold({ asks }: Rung): number {
    if (asks === 'belief') return this.believed();
    return this.findSlot(asks === 'start' ? 0 : -1);
  }
}
