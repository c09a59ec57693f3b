import { hash, randomBytes } from 'node:crypto';

const DAY = 24 * 60 * 60 * 1000;
export const SESSION_LIFE_MS = 30 * DAY;
export const PREVIEW_LIFE_MS = DAY;

/** A secret as it is handed out, once. */
export interface Grant {
  readonly token: string;
  readonly expiresAt: Date;
}

export interface ApiToken {
  readonly id: number;
  readonly name: string;
  readonly readOnly: boolean;
  readonly createdAt: Date;
}

/** The prefix lets a secret scanner spot one. */
export function makeToken(): string {
  return `ink_${randomBytes(32).toString('base64url')}`;
}

export function makeGrant(now: Date, lifeMs: number): Grant {
  return { token: makeToken(), expiresAt: new Date(now.getTime() + lifeMs) };
}

export function looksLikeToken(text: string): boolean {
  return /^ink_[\w-]{43}$/.test(text);
}

/** The only form in which a token is stored. 256 random bits need no salt and no slow hash. */
export function hashToken(token: string): string {
  return hash('sha256', token, 'base64url');
}
