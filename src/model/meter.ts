import { messageOf } from '../io/input-error.js';
import type { RawResponse } from './raw-response.js';
import type { Reply } from './reply.js';
import { TurnError } from './turn-error.js';

/** Sees every try that goes to a model, failed ones too. It may hold a request back, or throw to refuse it. */
export interface Meter {
  send(request: () => Promise<RawResponse>, promptCharacters: number): Promise<RawResponse>;
  /** Gets each reply that a game takes, and the name of the model that was asked for it. */
  see(reply: Reply, asked: string | undefined): void;
}

/** A meter's refusal ends the game, since asking again would only be refused again. */
export async function sendThrough(
  meter: Meter,
  request: () => Promise<RawResponse>,
  promptCharacters: number,
): Promise<RawResponse> {
  let requestError: unknown;
  const watched = (): Promise<RawResponse> =>
    request().catch((error: unknown) => {
      requestError = error;
      throw error;
    });
  try {
    return await meter.send(watched, promptCharacters);
  } catch (error) {
    throw error === requestError ? error : new TurnError(messageOf(error), { lasting: true });
  }
}
