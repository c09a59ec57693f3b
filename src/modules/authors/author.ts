import type { Email } from '../../domain/email.ts';
import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { Role } from '../../domain/enums.ts';
import type { Image } from '../../domain/image.ts';
import type { Slug } from '../../domain/slug.ts';
import type { WebUrl } from '../../domain/web-url.ts';

export interface Profile {
  readonly slug: Slug;
  readonly name: string;
  /** Null only for an imported author. */
  readonly email: Email | null;
  readonly role: Role;
  readonly bio: string | null;
  readonly website: WebUrl | null;
  readonly avatar: Image | null;
  readonly notifyOfReplies: boolean;
  readonly notifyOfComments: boolean;
}

export interface AuthorFields extends EntityFields, Profile {}

/** Anyone with an account, from a member who comments to an admin. */
export class Author extends Entity<AuthorFields> {
  edit(profile: Profile, now: Date): Author {
    return new Author(this.changed(profile, now));
  }
}

/** The range of each ranking: at least `from` published posts, and fewer than `below`. */
export const RANKINGS = {
  LOW: { from: 0, below: 10 },
  MEDIUM: { from: 10, below: 50 },
  HIGH: { from: 50, below: 2 ** 31 - 1 },
} as const;

export type Ranking = keyof typeof RANKINGS;

export function rankingOf(postCount: number): Ranking {
  if (postCount >= RANKINGS.HIGH.from) return 'HIGH';
  return postCount >= RANKINGS.MEDIUM.from ? 'MEDIUM' : 'LOW';
}
