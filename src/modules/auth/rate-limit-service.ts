import { emailKey } from '../../domain/email.ts';
import { RequestError } from '../../domain/errors.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { RateLimitRepository } from './rate-limit-repository.ts';

const RULES = {
  signIn: { what: 'failed sign-ins for this e-mail address', max: 10, minutes: 15 },
  anySignIn: { what: 'failed sign-ins', max: 100, minutes: 15 },
  signUp: { what: 'sign-ups', max: 10, minutes: 1 },
  emailChange: { what: 'attempts to change your e-mail address', max: 10, minutes: 15 },
  comment: { what: 'comments', max: 10, minutes: 1 },
} as const;

/**
 * Counts in PostgreSQL, so instances share one allowance. Services call it once a use case, so
 * aliases do not get round it. Keys are digests: the table holds no address.
 */
export class RateLimitService {
  /** The last sign-in in line, for each address and e-mail. */
  readonly #lastAttempts = new Map<string, Promise<unknown>>();

  constructor(
    private readonly rateLimits: RateLimitRepository,
    private readonly enabled: boolean,
  ) {}

  /** Counts one attempt by `client`, an address or an account. Throws RATE_LIMITED past the limit. */
  async count(rule: 'signUp' | 'comment' | 'emailChange', client: string): Promise<void> {
    if (this.enabled) await this.#countOrThrow(rule, deriveUid(rule, client));
  }

  /**
   * Runs a password check, and counts it if the password is wrong. Attempts for one e-mail take
   * turns, so that right passwords sent at once do not use up each other's allowance.
   */
  async limitSignIn(ip: string, email: string, check: () => Promise<boolean>): Promise<boolean> {
    if (!this.enabled) return check();
    const key = deriveUid('signIn', ip, emailKey(email));
    const attempt = () => this.#attemptSignIn(deriveUid('anySignIn', ip), key, check);
    // If the one ahead is refused, by the limit or for the database, so are all behind it.
    const queued = this.#lastAttempts.get(key)?.then(attempt) ?? attempt();
    this.#lastAttempts.set(key, queued);
    try {
      return await queued;
    } finally {
      if (this.#lastAttempts.get(key) === queued) this.#lastAttempts.delete(key);
    }
  }

  /** Counted first and forgiven after, or guesses sent at once would all start under the limit. */
  async #attemptSignIn(ipKey: string, key: string, check: () => Promise<boolean>) {
    await this.#countOrThrow('anySignIn', ipKey);
    try {
      await this.#countOrThrow('signIn', key);
    } catch (error) {
      await this.rateLimits.subtract(ipKey);
      throw error;
    }
    if (!(await check())) return false;
    await Promise.all([this.rateLimits.subtract(ipKey), this.rateLimits.subtract(key)]);
    return true;
  }

  async #countOrThrow(rule: keyof typeof RULES, key: string): Promise<void> {
    const { what, max, minutes } = RULES[rule];
    const { count, secondsLeft } = await this.rateLimits.add(key, minutes * 60);
    if (count <= max) return;
    await this.rateLimits.subtract(key);
    const retryAfterSeconds = Math.min(Math.max(secondsLeft, 1), minutes * 60);
    const window = minutes === 1 ? 'a minute' : `in ${minutes} minutes`;
    const message = `The limit is ${max} ${what} ${window}. Try again in ${retryAfterSeconds} seconds.`;
    throw new RequestError('RATE_LIMITED', message, { retryAfterSeconds });
  }
}
