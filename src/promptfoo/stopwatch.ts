/**
 * Times the part of a provider's call that got the answer. promptfoo and vendors' clients retry inside one call,
 * and promptfoo writes its cache before it returns, so the whole call's time would be too long.
 */
export class Stopwatch {
  private start = performance.now();
  private end: number | undefined;
  private asked = false;
  private lastFailed = false;

  /** A request goes out. `isQuestion` is false for one that fetches a token, say, or whose purpose is unknown. */
  sent(isQuestion: boolean): void {
    if (this.lastFailed || (isQuestion && !this.asked)) this.start = performance.now();
    this.asked ||= isQuestion;
    this.lastFailed = false;
    this.end = undefined;
  }

  failed(): void {
    this.lastFailed = true;
  }

  /** The whole body of the last request has come. */
  received(): void {
    this.end ??= performance.now();
  }

  /** In milliseconds. Where no body was seen, the time runs until now. */
  read(): number {
    return (this.end ?? performance.now()) - this.start;
  }
}
