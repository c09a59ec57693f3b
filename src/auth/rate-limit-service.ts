import { emailKey } from '../domain/email.ts';
import { Refusal } from '../domain/errors.ts';
import { deriveUid } from '../domain/uid.ts';
import type { Store } from '../store.ts';

const RULES = {
  signIn: { what: 'failed sign-ins for this e-mail address', max: 10, minutes: 15 },
  anySignIn: { what: 'failed sign-ins', max: 100, minutes: 15 },
  signUp: { what: 'sign-ups', max: 10, minutes: 1 },
  comment: { what: 'comments', max: 10, minutes: 1 },
} as const;

/**
 * Counts in PostgreSQL, so instances share one allowance. Services call it once a use case, so
 * aliases do not get round it. Keys are digests: the table holds no address.
 */
export class RateLimitService {
  constructor(
    private readonly store: Store,
    private readonly enabled: boolean,
  ) {}

  /** Counts one attempt from `address`, and throws RATE_LIMITED if it is one too many. */
  async count(rule: 'signUp' | 'comment', address: string): Promise<void> {
    if (this.enabled) await this.#take(rule, deriveUid(rule, address));
  }

  /**
   * Runs a password check. The attempt is counted first and forgiven if it succeeds, or else a
   * thousand guesses sent at once would all start under the limit.
   */
  async guardSignIn(
    address: string,
    email: string,
    check: () => Promise<boolean>,
  ): Promise<boolean> {
    if (!this.enabled) return check();
    const anyKey = deriveUid('anySignIn', address);
    const key = deriveUid('signIn', address, emailKey(email));
    await this.#take('anySignIn', anyKey);
    await this.#take('signIn', key);
    if (!(await check())) return false;
    await Promise.all([anyKey, key].map((each) => this.store.rateLimits.subtract(each)));
    return true;
  }

  async #take(rule: keyof typeof RULES, key: string): Promise<void> {
    const { what, max, minutes } = RULES[rule];
    const { count, secondsLeft } = await this.store.rateLimits.add(key, minutes * 60);
    if (count <= max) return;
    await this.store.rateLimits.subtract(key);
    const retryAfterSeconds = Math.min(Math.max(secondsLeft, 1), minutes * 60);
    const window = minutes === 1 ? 'a minute' : `in ${minutes} minutes`;
    throw new Refusal(
      'RATE_LIMITED',
      `The limit is ${max} ${what} ${window}. Try again in ${retryAfterSeconds} seconds.`,
      { retryAfterSeconds },
    );
  }
}
