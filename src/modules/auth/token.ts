import { hash, randomBytes } from 'node:crypto';
import { DAY_MS, HOUR_MS } from '../../domain/time.ts';

/** A new secret token. It is shown once, and cannot be read again. */
export interface ExpiringToken {
  readonly token: string;
  readonly expiresAt: Date;
}

export interface ApiToken {
  readonly id: number;
  readonly name: string;
  readonly readOnly: boolean;
  readonly createdAt: Date;
}

export interface NewApiToken {
  readonly token: string;
  readonly apiToken: ApiToken;
}

/** The prefix lets secret scanners recognize a leaked token. */
export function makeToken(): string {
  return `ink_${randomBytes(32).toString('base64url')}`;
}

function makeExpiringToken(now: Date, ms: number): ExpiringToken {
  return { token: makeToken(), expiresAt: new Date(now.getTime() + ms) };
}

export const makeSessionToken = (now: Date): ExpiringToken => makeExpiringToken(now, 30 * DAY_MS);
export const makePreviewToken = (now: Date): ExpiringToken => makeExpiringToken(now, DAY_MS);
export const makeSetupToken = (now: Date): ExpiringToken => makeExpiringToken(now, DAY_MS);
export const makeInvitationToken = (now: Date): ExpiringToken => makeExpiringToken(now, 7 * DAY_MS);
export const makeResetToken = (now: Date): ExpiringToken => makeExpiringToken(now, HOUR_MS);

export function looksLikeToken(text: string): boolean {
  return /^ink_[\w-]{43}$/.test(text);
}

/** Tokens are stored only as this hash. 256 random bits need no salt and no slow hash. */
export function hashToken(token: string): string {
  return hash('sha256', token, 'base64url');
}
