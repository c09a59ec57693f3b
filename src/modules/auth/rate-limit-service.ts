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
  guestEdit: { what: 'changes to comments', max: 10, minutes: 1 },
  anyReset: { what: 'password resets', max: 10, minutes: 15 },
  reset: { what: 'password resets for this e-mail address', max: 3, minutes: 60 },
} as const;

/**
 * Counts in PostgreSQL, so that all instances share one limit. Services call it for each use case,
 * so GraphQL aliases cannot bypass it. Keys are digests, so the table contains no address.
 */
export class RateLimitService {
  /** The end of the queue of sign-ins for each pair of IP address and e-mail address. */
  readonly #lastAttempts = new Map<string, Promise<unknown>>();

  constructor(
    private readonly rateLimits: RateLimitRepository,
    private readonly enabled: boolean,
  ) {}

  /** Counts an attempt by an IP address or an account. Throws RATE_LIMITED over the limit. */
  async count(
    rule: Exclude<keyof typeof RULES, 'signIn' | 'anySignIn'>,
    client: string,
  ): Promise<void> {
    if (this.enabled) await this.#countOrThrow(rule, deriveUid(rule, client));
  }

  /**
   * Runs a password check, and counts it if the password is wrong. Attempts for one e-mail address
   * are serialized, so that concurrent correct passwords do not exceed the limit together.
   */
  async limitSignIn(ip: string, email: string, check: () => Promise<boolean>): Promise<boolean> {
    if (!this.enabled) return check();
    const key = deriveUid('signIn', ip, emailKey(email));
    const attempt = () => this.#attemptSignIn(deriveUid('anySignIn', ip), key, check);
    // If an attempt throws (rate limit or database error), so do all that are queued behind it.
    const queued = this.#lastAttempts.get(key)?.then(attempt) ?? attempt();
    this.#lastAttempts.set(key, queued);
    try {
      return await queued;
    } finally {
      if (this.#lastAttempts.get(key) === queued) this.#lastAttempts.delete(key);
    }
  }

  /** Counts first and subtracts on success, so that concurrent guesses cannot exceed the limit. */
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
