/**
 * A clock that divides each millisecond between the queries that are running. A query's cost is
 * what this clock gains while it runs, so a cheap query stays cheap however busy the server is.
 */
export class SharedTime {
  /** How many queries are running. */
  queries = 0;
  #value = 0;
  #readAt = 0;

  now(): number {
    const realTime = performance.now();
    if (this.queries > 0) this.#value += (realTime - this.#readAt) / this.queries;
    this.#readAt = realTime;
    return this.#value;
  }

  /** Returns the time at which the new query starts. */
  join(): number {
    const time = this.now();
    this.queries++;
    return time;
  }

  leave(): void {
    this.now();
    this.queries--;
  }
}
